import type { OptionalKind, PropertySignatureStructure } from "ts-morph";
import { SPEC_FILE } from "../link/files.js";
import { tsMorph } from "../../../package.js";
import { declaredKeys } from "../../../spec/keys.js";
import type { Event, TypeScriptSpec } from "../model.js";
import { renamedKeys, withFormerKeys } from "./former-keys.js";
import {
  commented,
  typeAlias,
  type SpecSection,
  type Statement,
} from "./statements.js";
import { docComment, literal, propertyName } from "./text.js";
import type { UserTypes } from "./user-types.js";

type Property = OptionalKind<PropertySignatureStructure>;

export function typesSection(spec: TypeScriptSpec): SpecSection {
  return {
    file: SPEC_FILE,
    declares: [
      "type LogFields",
      "type LogKey",
      "type LogEvents",
      "type SpecTypes",
    ],
    uses: [],
    statements: (types) => declaredTypes(spec, types),
  };
}

function declaredTypes(spec: TypeScriptSpec, types: UserTypes): Statement[] {
  const keys = declaredKeys(withFormerKeys(spec));
  const renamed = renamedKeys(spec);
  const namesOf = (key: string): string[] => renamed.get(key) ?? [key];
  const typeOf = (key: string): string =>
    types.write(keys.get(key)?.type ?? { kind: "any" });
  const field = (key: string, isOptional: boolean): Property => ({
    name: propertyName(key),
    hasQuestionToken: isOptional,
    type: isOptional ? optionalType(key, typeOf(key)) : typeOf(key),
    leadingTrivia: docComment(keys.get(key) ?? {}),
  });
  const member = (
    key: string,
    isOptional: boolean,
    isFormer = false,
  ): string => {
    const { name, type } = field(key, isOptional);
    const comment = isFormer ? `\n${docComment(keys.get(key) ?? {})}` : "";
    return `${comment}${name}${isOptional ? "?" : ""}: ${String(type)};`;
  };
  const underEachName = (key: string, isOptional: boolean): string[] =>
    namesOf(key).map((name) => member(name, isOptional, name !== key));
  const event = (each: Event): Property => {
    const members = [
      ...each.required.flatMap((key) => underEachName(key, renamed.has(key))),
      ...each.optional.flatMap((key) => underEachName(key, true)),
    ];
    // A required key that was renamed has to be there under one of its names.
    const choices = each.required
      .filter((key) => renamed.has(key))
      .map((key) => underEachName(key, false).map((one) => `{ ${one} }`))
      .map((options) => ` & (${options.join(" | ")})`);
    return {
      name: propertyName(each.name),
      type:
        members.length > 0
          ? `{ ${members.join(" ")} }${choices.join("")}`
          : "object",
      leadingTrivia: docComment(each),
    };
  };

  const isClosed = keys.size > 0 && spec.logger?.strict !== false;
  return [
    shape(
      "LogFields",
      [...keys.keys()].map((key) => field(key, true)),
      "The keys that the spec declares, each with the type of its value.",
    ),
    typeAlias(
      "LogKey",
      isClosed ? "keyof LogFields" : "string",
      "The keys that a log call accepts.",
    ),
    shape(
      "LogEvents",
      spec.events.map(event),
      "The events that the spec declares, each with its fields.",
    ),
    shape(
      "SpecTypes",
      [
        { name: "fields", type: "LogFields", isReadonly: true },
        { name: "key", type: "LogKey", isReadonly: true },
        {
          name: "style",
          type: literal(spec.logger?.api ?? "attr"),
          isReadonly: true,
        },
      ],
      "What decides whether a log call compiles.",
    ),
  ];
}

function shape(
  name: string,
  properties: Property[],
  description: string,
): Statement {
  if (properties.length === 0) return typeAlias(name, "object", description);
  const kind = tsMorph().StructureKind.Interface;
  return {
    kind,
    name,
    isExported: true,
    properties,
    ...commented({ description }),
  };
}

function optionalType(key: string, type: string): string {
  if (type === "unknown") return type;
  // Every object seems to have a `toString`, so that type has to fit as well.
  const inherited =
    /^(constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(Locale)?String|valueOf)$/.test(
      key,
    )
      ? ` | (typeof Object.prototype)[${literal(key)}]`
      : "";
  const member = /=>|\bextends\b/.test(type) ? `(${type})` : type;
  return `${member}${inherited} | undefined`;
}
