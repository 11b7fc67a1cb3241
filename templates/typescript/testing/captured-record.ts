import { nameOfLevel, type SeverityScale } from "../../../src/rules/levels.js";
import { attrsOf, type Entry } from "../formats/entry.js";
import { flatten } from "../formats/flatten.js";
import { isError } from "../host/value-kinds.js";
import { dataOf, type LogData } from "../logger/data-handler.js";
import type { BaseLogger } from "../logger/hosts.js";
import { toPlain } from "../values/plain-data.js";
import type { Policy } from "../values/policy.js";

/** An error as it appears in a captured record. */
export interface LoggedError {
  readonly type: string;
  readonly message: string;
  readonly stack?: string;
  readonly code?: number | string;
  readonly cause?: unknown;
  readonly [other: string]: unknown;
}

/** A value as a record holds it. */
export type Logged<Value> = unknown extends Value
  ? unknown
  : Value extends Date | bigint | ((...args: never[]) => unknown)
    ? string
    : Value extends { logValue(): infer Data } | { toJSON(): infer Data }
      ? Logged<Data>
      : Value extends ReadonlyMap<unknown, infer Item>
        ? Readonly<Record<string, Logged<Item>>>
        : Value extends ReadonlySet<infer Item>
          ? readonly Logged<Item>[]
          : { readonly [Key in keyof Value]: Logged<Value[Key]> };

/** What the compiler knows of one spec, as far as the test kit needs it. */
export interface BaseKitTypes {
  readonly logger: BaseLogger;
  /** The declared keys, each with the type of its value in a record. */
  readonly logged: object;
  /** What a match may say of the attributes. */
  readonly expected: Readonly<Record<string, unknown>>;
  readonly event: PropertyKey;
}

/** A snapshot of a record, resolved and redacted as a handler writes it. */
export interface BaseCapturedRecord<
  Kit extends BaseKitTypes = BaseKitTypes,
> extends Omit<LogData, "attrs"> {
  /** The record's attributes, with groups as nested objects. */
  readonly attrs: Kit["logged"] & Readonly<Record<string, unknown>>;
  /** The record's attributes by dotted path, such as `flat["req.user_id"]`. */
  readonly flat: BaseCapturedRecord<Kit>["attrs"];
}

/** The policy of the handler that captured each record, by which an expected value is compared with it. */
export const capturePolicies: WeakMap<BaseCapturedRecord, Policy> =
  /* @__PURE__ */ new WeakMap();

export function snapshotOf(entry: Entry): BaseCapturedRecord {
  const attrs = attrsOf(entry);
  const leaves = flatten(attrs, Infinity, ["object", "error"]);
  const flat = Object.fromEntries(
    Array.from(leaves, ({ name, value }) => [name, toPlain(value)]),
  );
  return { ...dataOf(entry, attrs), flat };
}

/** For a record's data, which is plain and has no cycle. */
export function deepCopy<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(deepCopy) as Value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, deepCopy(each)]),
  ) as Value;
}

/** A record for a failure's message, with the place where it was logged. */
export function showRecord(
  scale: SeverityScale,
  record: BaseCapturedRecord,
): string {
  const { level, msg, event, attrs, source } = record;
  const parts = [nameOfLevel(scale, level), show(msg)];
  if (event !== undefined) parts.push(`event=${event}`);
  if (Object.keys(attrs).length > 0) parts.push(show(attrs));
  const place = source ? `\n    logged in ${source.file}:${source.line}` : "";
  return `  ${parts.join(" ")}${place}`;
}

/** A logged or an expected value, cut short where it is long. */
export function show(value: unknown): string {
  const label = (each: unknown): unknown => {
    if (each === undefined) return "<absent>";
    if (typeof each === "function" || "asymmetricMatch" in Object(each))
      return "<predicate>";
    if (isError(each)) return String(each);
    if (each instanceof RegExp || typeof each === "bigint") return String(each);
    return typeof each === "string" && each.length > 200
      ? each.slice(0, 200) + "…"
      : each;
  };
  if (value === undefined || value instanceof RegExp) return String(value);
  return JSON.stringify(value, (_, each) => label(each));
}
