import {
  didYouMean,
  quoted,
  type Diagnostics,
  type Place,
} from "./diagnostics.js";
import type { Scope } from "./imports.js";
import type { ImportedName, ScalarKind, ValueType } from "./model.js";
import { checkTypes, parseType, type WrittenType } from "./typescript.js";

const NAMES: Record<ScalarKind, string> = {
  string: "string",
  int: "int integer int8 int16 int32 uint uint8 uint16 uint32 byte rune",
  float: "float double number float32 float64",
  int64: "int64 uint64",
  bigint: "bigint",
  bool: "bool boolean",
  time: "time Date time.Time",
  duration: "duration time.Duration",
  error: "error Error",
  any: "any unknown interface{}",
};

const TYPESCRIPT: Record<ScalarKind, string> = {
  string: "string",
  int: "number",
  float: "number",
  int64: "number | bigint",
  bigint: "bigint",
  bool: "boolean",
  time: "Date",
  duration: "number",
  error: "unknown",
  any: "unknown",
};

const SPELLINGS = Object.values(NAMES).flatMap((names) => names.split(" "));
const KINDS = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) =>
    names
      .toLowerCase()
      .split(" ")
      .map((name) => [name, kind as ScalarKind]),
  ),
);

const MAX_TYPE_LENGTH = 4000;
const ANY: ValueType = { kind: "any" };

/** Reads the types of one spec. `finish` has the compiler check the free-form ones. */
export class TypeReader {
  readonly #diagnostics: Diagnostics;
  readonly #written: (WrittenType & { place: Place; scope: Scope })[] = [];

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  read(written: string, scope: Scope, place: Place): ValueType {
    const text = written.trim();
    if (text.length > MAX_TYPE_LENGTH || /^(true|false)$/i.test(text)) {
      this.#diagnostics.error(
        place,
        `${quoted(text)} cannot be a key's type`,
        "Name a type, such as bool or an imported one.",
      );
      return ANY;
    }
    const imported = scope.get(text);
    if (imported && !imported.isNamespace)
      return { kind: "custom", parts: [imported] };
    const kind = KINDS.get(text.toLowerCase().replace(/\s+(?=[{}])/g, ""));
    if (kind) return { kind };

    const item =
      /^\[\](.+)$/s.exec(text) ?? /^([\w.]+(?:\[\])*)\[\]$/.exec(text);
    if (item)
      return { kind: "array", item: this.read(item[1] ?? "", scope, place) };
    const record = /^map\[string\](.+)$/is.exec(text);
    if (record)
      return { kind: "record", item: this.read(record[1] ?? "", scope, place) };

    const parsed = parseType(text, scope, (name) => {
      // Inside a TypeScript type, `Error` is the class.
      const inner =
        name === "Error" ? undefined : KINDS.get(name.toLowerCase());
      return inner && `(${TYPESCRIPT[inner]})`;
    });
    if (typeof parsed === "string") {
      const fix =
        "Write one type and nothing more. Types from a module are listed under imports.";
      this.#diagnostics.error(
        place,
        `${quoted(text)} is not a type: ${parsed}`,
        fix,
      );
      return ANY;
    }
    this.#written.push({ ...parsed, place, scope });
    return { kind: "custom", parts: parsed.parts };
  }

  finish(): void {
    for (const { type, unknownName, message } of checkTypes(this.#written)) {
      if (unknownName === undefined) {
        this.#diagnostics.error(
          type.place,
          `this type does not compile: ${message}`,
          "Correct it, or import a type that does.",
        );
      } else {
        const known = [...SPELLINGS, ...type.scope.keys()];
        const fix = didYouMean(
          unknownName,
          known,
          "A type of your own must be listed under imports.",
        );
        this.#diagnostics.error(
          type.place,
          `unknown type ${quoted(unknownName)}`,
          fix,
        );
      }
    }
  }
}

/** A type as TypeScript. `local` names an import in the file being written. */
export function typeScriptOf(
  type: ValueType,
  local: (imported: ImportedName) => string,
  literal: (value: string) => string,
): string {
  switch (type.kind) {
    case "array":
      return `readonly (${typeScriptOf(type.item, local, literal)})[]`;
    case "record":
      return `Readonly<Record<string, ${typeScriptOf(type.item, local, literal)}>>`;
    case "enum":
      return type.values
        .map((value) =>
          typeof value === "string" ? literal(value) : String(value),
        )
        .join(" | ");
    case "custom":
      return type.parts
        .map((part) => (typeof part === "string" ? part : local(part)))
        .join("");
    default:
      return TYPESCRIPT[type.kind];
  }
}

/** A type as a person would write it in a spec. Equal types have equal labels. */
export function typeLabel(
  type: ValueType,
  nameOf = (imported: ImportedName): string => imported.name,
): string {
  switch (type.kind) {
    case "array":
      return `[]${typeLabel(type.item, nameOf)}`;
    case "record":
      return `map[string]${typeLabel(type.item, nameOf)}`;
    case "enum":
      return type.values
        .map((value) => JSON.stringify(value))
        .sort()
        .join(" | ");
    case "custom":
      return typeScriptOf(type, nameOf, JSON.stringify);
    default:
      return type.kind;
  }
}
