import type { Spec } from "../spec/model.js";
import { patternFlags } from "../spec/redaction.js";
import { maskCode } from "./keys.js";
import { constant, PURE, type Module } from "./module.js";
import { list, literal } from "./text.js";

export function settingsModule(spec: Spec): Module {
  return {
    imports: { key: ["type KeyKind"], redact: ["type RedactOptions"] },
    statements: [
      constant({
        description:
          "The keys whose declared type changes how a value is written.",
        name: "keyKinds",
        type: "ReadonlyMap<string, KeyKind>",
        value: `${PURE} new Map(${kindRows(spec)})`,
      }),
      constant({
        description: "What the spec hides, in every handler.",
        name: "specRedaction",
        type: "readonly RedactOptions[]",
        value: list(ruleSets(spec)),
      }),
    ],
  };
}

function kindRows({ attrs, include }: Spec): string {
  const kinds = new Map<string, string>(
    include.includes("http") ? [["duration", "duration"]] : [],
  );
  for (const { key, type } of attrs) {
    if (["duration", "error", "int64"].includes(type.kind))
      kinds.set(key, type.kind);
  }
  return kinds.size > 0
    ? list([...kinds].map((row) => list(row.map(literal))))
    : "";
}

/** The first set that matches decides, so those with a mask come first. */
function ruleSets({ attrs, redact }: Spec): string[] {
  const masked = attrs.flatMap(({ key, secret }) =>
    typeof secret === "boolean"
      ? []
      : `{ keys: [${literal(key)}], mask: ${maskCode(secret)} }`,
  );
  const keys = new Set([
    ...attrs.filter(({ secret }) => secret === true).map(({ key }) => key),
    ...redact.keys,
  ]);
  const lists = {
    keys: [...keys].map(literal),
    prefixes: redact.prefixes.map(literal),
    patterns: redact.patterns.map(regExpCode),
  };
  const members = Object.entries(lists).flatMap(([name, items]) =>
    items.length > 0 ? `${name}: ${list(items)}` : [],
  );
  if (!redact.defaults) members.push("defaults: false");
  return members.length > 0 ? [...masked, `{ ${members.join(", ")} }`] : masked;
}

// Not a literal, which the compiler would hold to stricter rules than the host's.
function regExpCode(pattern: string): string {
  const args = [pattern, patternFlags(pattern)].filter(Boolean).map(literal);
  return `${PURE} new RegExp(${args.join(", ")})`;
}
