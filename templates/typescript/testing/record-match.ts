import { nameOfLevel } from "../../../src/rules/levels.js";
import { tagOf } from "../host/value-kinds.js";
import type { Attr } from "../record/attr.js";
import { parseLevelName } from "../record/level.js";
import type { LogSpec } from "../spec/shapes.js";
import { specPolicy } from "../values/plain-fields.js";
import type { Policy } from "../values/policy.js";
import {
  capturePolicies,
  show,
  type BaseCapturedRecord,
  type BaseKitTypes,
  type LoggedError,
} from "./captured-record.js";
import {
  compareAttrs,
  compareValue,
  isMembers,
  lookUp,
  predicateOf,
  type AttrPath,
} from "./compare-attrs.js";

/** A function that returns true for a value that matches. */
type Predicate<Value> = (value: Value) => boolean;

/** An object is matched by the members that are named. */
export type Like<Value> =
  | RegExp
  | Predicate<Value>
  | (unknown extends Value
      ? NonNullable<unknown> | null
      : Value extends LoggedError
        ? Error | { readonly [Key in keyof Value]?: Like<Value[Key]> }
        : Value extends object
          ? { readonly [Key in keyof Value]?: Like<Value[Key]> }
          : Value);

/** A description of a record. A record matches if it fits every member that is set. */
export interface BaseRecordMatch<Kit extends BaseKitTypes = BaseKitTypes> {
  readonly msg?: string | RegExp | Predicate<string>;
  readonly level?: number | Predicate<number>;
  readonly event?: Kit["event"];
  /**
   * The expected attributes, as values, patterns or predicates. Write
   * `[attr(key, value)]` for an undeclared key.
   */
  readonly attrs?: Kit["expected"] | readonly Attr[];
  /** Whether the record must have no attributes other than those in `attrs`. */
  readonly exact?: boolean;
}

/** What `hasKey`, `lacksKey` and `inGroup` give. */
export interface BaseLogCheck<Kit extends BaseKitTypes = BaseKitTypes> {
  readonly description: string;
  differences(record: BaseCapturedRecord<Kit>): string[];
}

/** A message, a pattern for one, a predicate, a description or a check. */
export type BaseLogMatch<Kit extends BaseKitTypes = BaseKitTypes> =
  | string
  | RegExp
  | Predicate<BaseCapturedRecord<Kit>>
  | BaseRecordMatch<Kit>
  | BaseLogCheck<Kit>;

/** On a line, no attribute has these names. One may be `source` or `event`. */
const RECORD_KEYS = ["time", "level", "msg"] as const;

/** What `inGroup` shows its matches. A group has no built-in fields. */
const groupViews = /* @__PURE__ */ new WeakSet<BaseCapturedRecord>();

/** `optionalKeys` are the built-in fields that only some records have, unless the spec declares them. */
export function keyCheck(
  name: "hasKey" | "lacksKey",
  key: AttrPath | { readonly key: AttrPath },
  optionalKeys: readonly ("source" | "event")[],
): BaseLogCheck {
  const isWanted = name === "hasKey";
  const path = typeof key !== "string" && "key" in key ? key.key : key;
  const label = labelOfPath(path);
  const builtIn = [...RECORD_KEYS, ...optionalKeys].find(
    (each) => each === key,
  );
  const isIn = (record: BaseCapturedRecord): boolean =>
    (builtIn && !groupViews.has(record) && record[builtIn] !== undefined) ||
    lookUp(record.attrs, path) !== undefined;
  return {
    description: `${name}(${show(path)})`,
    differences: (record) =>
      isIn(record) === isWanted
        ? []
        : [`${label} is ${isWanted ? "missing" : "there"}`],
  };
}

function labelOfPath(path: AttrPath): string {
  if (typeof path === "string") return path;
  if (path.length === 0) throw new TypeError("a path needs at least one key");
  return show(path);
}

/** Checks the attributes inside a group against the matches. */
export function groupCheck(
  spec: LogSpec,
  name: AttrPath,
  matches: readonly BaseLogMatch[],
): BaseLogCheck {
  const inner = allOf(spec, matches);
  const label = labelOfPath(name);
  const prefix = [name].flat().join(".") + ".";
  return {
    description: `inGroup(${show(name)}, ${inner.description})`,
    differences(record) {
      const attrs = lookUp(record.attrs, name)?.value;
      if (!isMembers(attrs)) return [`the group ${label} is missing`];
      const flat = Object.fromEntries(
        Object.entries(record.flat)
          .filter(([path]) => path.startsWith(prefix))
          .map(([path, value]) => [path.slice(prefix.length), value]),
      );
      const view = { ...record, attrs, flat } as BaseCapturedRecord;
      groupViews.add(view);
      capturePolicies.set(view, policyOfRecord(spec, record));
      return inner
        .differences(view)
        .map((difference) => `in ${label}: ${difference}`);
    },
  };
}

export function allOf(
  spec: LogSpec,
  matches: readonly BaseLogMatch[],
): BaseLogCheck {
  const checks = matches.map((each) => toCheck(spec, each));
  return {
    description:
      checks.map((each) => each.description).join(" and ") || "anything",
    differences: (record) => checks.flatMap((each) => each.differences(record)),
  };
}

const MATCH_FIELDS = ["msg", "level", "event", "attrs", "exact"];

function toCheck(spec: LogSpec, match: BaseLogMatch): BaseLogCheck {
  const predicate = predicateOf(match);
  if (predicate) {
    return {
      description: "the predicate",
      differences: (record) =>
        predicate(record) ? [] : ["the predicate refuses it"],
    };
  }
  if (typeof match === "string" || tagOf(match) === "RegExp") {
    return {
      ...toCheck(spec, { msg: match as string | RegExp }),
      description: show(match),
    };
  }
  if ("differences" in Object(match)) return match as BaseLogCheck;
  // From JavaScript, `{ message }` would otherwise match every record.
  const stray = Object.keys(match).find((name) => !MATCH_FIELDS.includes(name));
  if (stray !== undefined) {
    throw new TypeError(
      `a match has no field "${stray}": it takes ${MATCH_FIELDS.join(", ")}`,
    );
  }
  const {
    msg,
    level,
    event,
    attrs = {},
    exact = false,
  } = match as BaseRecordMatch;
  if (predicateOf(attrs))
    throw new TypeError(
      "attrs takes a matcher for each value, but none for them all",
    );
  return {
    description: show(match),
    differences(record) {
      const policy = policyOfRecord(spec, record);
      return [
        ...(msg === undefined
          ? []
          : compareValue(policy, "msg", msg, record.msg)),
        ...(level === undefined
          ? []
          : compareLevel(policy, level, record.level)),
        ...(event === undefined
          ? []
          : compareValue(policy, "event", event, record.event)),
        ...compareAttrs(policy, attrs, record.attrs, exact),
      ];
    },
  };
}

/** A check may also be given a copy of a record, whose handler is not known. */
function policyOfRecord(spec: LogSpec, record: BaseCapturedRecord): Policy {
  return capturePolicies.get(record) ?? specPolicy(spec);
}

function compareLevel(
  policy: Policy,
  given: number | string | Predicate<number>,
  level: number,
): string[] {
  const { spec } = policy;
  // From JavaScript, a name would otherwise match nothing, and so pass `assertNone`.
  const wanted =
    typeof given === "string" ? parseLevelName(spec.levels, given) : given;
  if (typeof wanted !== "number")
    return compareValue(policy, "level", wanted, level);
  return wanted === level
    ? []
    : [
        `level is ${nameOfLevel(spec.levels, level)}, not ${nameOfLevel(spec.levels, wanted)}`,
      ];
}
