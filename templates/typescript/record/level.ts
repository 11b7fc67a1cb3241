import {
  levelOfName,
  nameOfLevel,
  type SeverityScale,
} from "../../../src/rules/levels.js";
import { printWarning } from "../host/failure-report.js";
import { attr, type Attr } from "./attr.js";

/**
 * A level as a number, or as a name in any letter case. An editor suggests the spec's
 * names, but any string compiles.
 */
export type GivenLevel<Name extends string = string> =
  number | Name | "silent" | "off" | (string & NonNullable<unknown>);

/** Above every level, so that nothing is written. */
export const SILENT: number = Infinity;

/** Like `levelOfName`, but throws on a text that names no level. */
export function parseLevelName(scale: SeverityScale, text: string): number {
  const level = levelOfName(scale, text);
  if (level !== undefined) return level;
  const names = scale.names.map(([each]) => each).join(", ");
  throw new RangeError(
    `unknown level ${JSON.stringify(text)}: expected one of ${names}`,
  );
}

/** Reads a level's name, and also "silent", "off" and "warning". */
export function knownLevel(
  scale: SeverityScale,
  text: string,
): number | undefined {
  const name = text.trim().toLowerCase();
  const level = levelOfName(scale, name);
  if (level !== undefined) return level;
  if (name === "silent" || name === "off") return SILENT;
  return name === "warning"
    ? (levelOfName(scale, "warn") ?? scale.warn)
    : undefined;
}

export function levelOrNumber(
  scale: SeverityScale,
  text: string,
): number | undefined {
  return /^\s*-?\d+\s*$/.test(text) ? Number(text) : knownLevel(scale, text);
}

const unknownLevels = /* @__PURE__ */ new Set<string>();

/** Warns once of each text but the empty one. */
export function warnOfLevel(text: string): void {
  const name = text.trim().toLowerCase();
  if (!name || unknownLevels.has(name)) return;
  printWarning(`unknown level "${text}", so the default applies`);
  if (unknownLevels.size > 256) unknownLevels.clear();
  unknownLevels.add(name);
}

/** Undefined if no level is given, or its name is unknown, so that a default applies. */
export function levelOf(
  scale: SeverityScale,
  given: GivenLevel | undefined,
): number | undefined {
  if (typeof given !== "string") return given;
  const level = levelOrNumber(scale, given);
  if (level === undefined) warnOfLevel(given);
  return level;
}

/** Gives the built-in `level` field its name in place of its number. */
export function withLevelName(
  scale: SeverityScale,
  groups: readonly string[],
  field: Attr,
): Attr {
  const { key, value } = field;
  return groups.length === 0 && key === "level" && typeof value === "number"
    ? attr(key, nameOfLevel(scale, value))
    : field;
}
