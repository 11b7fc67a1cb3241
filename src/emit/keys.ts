import type { Attribute, Mask, Spec } from "../spec/model.js";
import { constant, PURE, type Module } from "./module.js";
import { literal } from "./text.js";
import { UserTypes } from "./user-types.js";

export function keysModule({ consts }: Spec): Module {
  return {
    statements: consts.map((each) =>
      constant({ ...each, name: each.identifier, value: literal(each.key) }),
    ),
  };
}

export function attrsModule(spec: Spec): Module {
  const { attrs } = spec;
  const types = new UserTypes(spec, [
    "defineAttr",
    "defineSecretAttr",
    ...attrs.map((each) => each.identifier),
  ]);
  const statements = attrs.map((each) =>
    constant({
      ...each,
      name: each.identifier,
      type: `AttrConstructor<${literal(each.key)}, ${types.write(each.type)}>`,
      value: `${PURE} ${definition(each)}`,
    }),
  );
  return {
    imports: {
      attr: [
        ...(attrs.some(({ secret }) => !secret) ? ["defineAttr"] : []),
        "type AttrConstructor",
      ],
      secret: attrs.some(({ secret }) => secret) ? ["defineSecretAttr"] : [],
    },
    typeImports: types.declarations(),
    statements,
  };
}

function definition({ key, secret }: Attribute): string {
  if (!secret) return `defineAttr(${literal(key)})`;
  return `defineSecretAttr(${literal(key)}${secret === true ? "" : `, ${maskCode(secret)}`})`;
}

export function maskCode(mask: Mask): string {
  return mask === "last4"
    ? literal(mask)
    : `{ symbol: ${literal(mask.symbol)}, max: ${mask.max} }`;
}
