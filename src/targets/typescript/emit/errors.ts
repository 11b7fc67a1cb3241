import { SPEC_FILE } from "../link/files.js";
import { tsMorph } from "../../../package.js";
import type { Json } from "../../../spec/model.js";
import type { ErrorCode, TypeScriptSpec } from "../model.js";
import { checkedType, receivedType } from "./exposed-types.js";
import { KEEP_LAYOUT } from "./fill-lists.js";
import {
  commented,
  constant,
  PURE,
  typeAlias,
  type SpecSection,
  type Statement,
} from "./statements.js";
import { list, literal, propertyName } from "./text.js";
import type { UserTypes } from "./user-types.js";

export const codeName = ({ identifier }: ErrorCode): string =>
  `Code${identifier}`;
export const makerName = ({ identifier }: ErrorCode): string =>
  `Err${identifier}`;

export function errorsSection({ errors }: TypeScriptSpec): SpecSection {
  return {
    file: SPEC_FILE,
    declares: [
      ...errors.map(codeName),
      "type ErrorCode",
      "type ExposedError",
      "ErrorTable",
      "fallbackCode",
    ],
    uses: ["ErrorEntry", ...(errors.some(sendsParams) ? ["paramsCodec"] : [])],
    statements: (types) => errorTable(errors, types),
  };
}

export function errorConstructors(
  { errors }: TypeScriptSpec,
  types: UserTypes,
): Statement[] {
  return errors.map((each) => maker(each, types));
}

function errorTable(
  errors: readonly ErrorCode[],
  types: UserTypes,
): Statement[] {
  return [
    ...errors.map((each) =>
      constant({ ...each, name: codeName(each), value: literal(each.code) }),
    ),
    typeAlias(
      "ErrorCode",
      errors.map((each) => `typeof ${codeName(each)}`).join(" | "),
      "The code of any error that the spec declares.",
    ),
    typeAlias(
      "ExposedError",
      errors
        .filter(sendsParams)
        .map((each) => exposedMember(each, types))
        .join(" | ") || "never",
      "The errors whose parameters `parseError` reads.",
    ),
    [
      `\n${KEEP_LAYOUT}`,
      "/** Every error that the spec declares. The messages still contain their placeholders. */",
      `export const ErrorTable: readonly ErrorEntry<ErrorCode>[] = [\n${errors.map(row).join("")}];`,
    ].join("\n"),
    constant({
      description:
        "The code of the fallback error, which replaces any unknown error.",
      name: "fallbackCode",
      type: "ErrorCode",
      value: errors
        .filter(({ isFallback }) => isFallback)
        .map(codeName)
        .join(),
    }),
  ];
}

function row(error: ErrorCode): string {
  const { name, status, message, retryable, docs, meta, params } = error;
  const members = [
    `name: ${literal(name)}`,
    `code: ${codeName(error)}`,
    `status: ${status}`,
    `message: ${literal(message)}`,
    ...Object.entries({ retryable, docs, meta }).flatMap(([key, value]) =>
      value === undefined ? [] : `${key}: ${jsonCode(value)}`,
    ),
  ];
  if (sendsParams(error)) {
    const types = Object.fromEntries(
      params.map((each) => [each.name, checkedType(each.type)]),
    );
    members.push(`expose: ${PURE} paramsCodec(${jsonCode(types)})`);
  }
  return `  { ${members.join(", ")} },\n`;
}

function sendsParams({ expose, params }: ErrorCode): boolean {
  return expose && params.length > 0;
}

function jsonCode(value: Json): string {
  if (value === null) return "null";
  if (typeof value !== "object") return literal(value);
  if (Array.isArray(value)) return list(value.map(jsonCode));
  const members = Object.entries(value).map(([key, item]) => {
    // Unless it is computed, this key sets the object's prototype.
    const name = key === "__proto__" ? `[${literal(key)}]` : propertyName(key);
    return `${name}: ${jsonCode(item)}`;
  });
  return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
}

function exposedMember(error: ErrorCode, types: UserTypes): string {
  const members = error.params.map(
    ({ name, type }) =>
      `readonly ${propertyName(name)}: ${types.write(receivedType(type))}`,
  );
  return `{ readonly code: typeof ${codeName(error)}; readonly params?: { ${members.join("; ")} } }`;
}

function maker(error: ErrorCode, types: UserTypes): Statement {
  const members = error.params.map(
    ({ name, type }) => `${propertyName(name)}: ${types.write(type)}`,
  );
  const params =
    members.length > 0
      ? [{ name: "params", type: `{ ${members.join("; ")} }` }]
      : [];
  const args = [
    makerName(error),
    codeName(error),
    "options",
    ...params.map(({ name }) => name),
  ];
  return {
    kind: tsMorph().StructureKind.Function,
    name: makerName(error),
    isExported: true,
    parameters: [
      ...params,
      { name: "options", type: "AppErrorOptions", hasQuestionToken: true },
    ],
    returnType: `AppError<typeof ${codeName(error)}>`,
    statements: [`return raise(${args.join(", ")});`],
    ...commented(error),
  };
}
