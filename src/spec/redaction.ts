import { causeOf } from "../failure.js";
import { quoted, type Diagnostics, type Place } from "./diagnostics.js";
import { placesAt } from "./document.js";
import type { Layer } from "./layers.js";
import type { Attribute, Redaction } from "./model.js";

/** The same list as the runtime's, which a test holds it to. */
export const DEFAULT_SECRET_KEYS = [
  "password",
  "authorization",
  "cookie",
  "set-cookie",
  "api_key",
  "x-api-key",
  "access_token",
  "refresh_token",
  "client_secret",
  "private_key",
];

const rulePath = (key: string): string =>
  "." + key.toLowerCase().replace(/[-_]/g, "");

/** Unicode mode refuses escapes such as `\-`, so only `\p{…}` turns it on. */
export function patternFlags(pattern: string): string {
  return /\\[pPu]\{/.test(pattern) ? "u" : "";
}

/** Whether the rules hide the whole value under a key, as the runtime decides it. */
export function hiddenBy(
  redact: Redaction,
  attrs: readonly Attribute[],
): (key: string) => boolean {
  const keys = [
    ...attrs.filter(({ secret }) => secret).map(({ key }) => key),
    ...redact.keys,
    ...(redact.defaults ? DEFAULT_SECRET_KEYS : []),
  ];
  const needles = [
    ...keys.map((key) => rulePath(key) + "."),
    ...redact.prefixes.map(rulePath),
  ];
  return (key) => {
    const path = rulePath(key) + ".";
    return needles.some((needle) => path.includes(needle));
  };
}

/** The rules of all layers together. */
export function resolveRedaction(
  layers: readonly Layer[],
  diagnostics: Diagnostics,
): Redaction {
  const collect = (
    list: "keys" | "prefixes" | "patterns",
    fault: (rule: string) => string | undefined,
  ): string[] => {
    const rules = layers.flatMap(({ data, places }) =>
      (data.redact?.[list] ?? []).map((rule, index) => {
        const problem = fault(rule);
        if (problem)
          diagnostics.error(
            placesAt(places, "redact", list, index).value,
            `${quoted(rule)} ${problem}`,
            "Correct it, or remove it.",
          );
        return rule;
      }),
    );
    return [...new Set(rules)];
  };
  const keyFault = (rule: string): string | undefined => {
    if (rulePath(rule) === ".") return "is empty without its - and _";
    return rule.includes("*")
      ? "has a wildcard, which is not needed: a rule matches at any depth"
      : undefined;
  };

  let defaults = true;
  let insisted: Place | undefined;
  for (const { data, places } of layers) {
    const place = placesAt(places, "redact", "defaults").value;
    defaults = data.redact?.defaults ?? defaults;
    if (data.redact?.defaults === true) insisted = place;
    if (data.redact?.defaults === false && insisted) {
      diagnostics.error(
        place,
        "this would unhide the default keys, which a shared spec turns on",
        "Remove it.",
        insisted,
      );
    }
  }
  return {
    keys: collect("keys", keyFault),
    prefixes: collect("prefixes", keyFault),
    patterns: collect("patterns", patternFault),
    defaults,
  };
}

function patternFault(pattern: string): string | undefined {
  try {
    return new RegExp(pattern, patternFlags(pattern)).test("")
      ? "matches the empty text, so it could hide every value"
      : undefined;
  } catch (error) {
    return `is not a regular expression: ${causeOf(error)}`;
  }
}
