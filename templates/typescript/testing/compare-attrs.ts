// How a record's attributes differ from the ones that a test expects.

import { isError, tagOf } from "../host/value-kinds.js";
import { isGroup, type Attr } from "../record/attr.js";
import { namesOfKey } from "../record/renames.js";
import { toPlain } from "../values/plain-data.js";
import { specPolicy } from "../values/plain-fields.js";
import type { Policy } from "../values/policy.js";
import { TreeWriter } from "../values/tree-writer.js";
import { Walk } from "../values/walk.js";
import { show } from "./captured-record.js";

type Members = Readonly<Record<string, unknown>>;
type Pair = readonly [path: string, value: unknown];

/** A value in a record, with the keys that lead to it. */
export interface Found {
  readonly keys: readonly string[];
  readonly value: unknown;
}

export function isMembers(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * The path to an attribute. In a string, a dot may separate keys or be part of a key.
 * In an array, each item is one key.
 */
export type AttrPath = string | readonly string[];

export function lookUp(within: unknown, path: AttrPath): Found | undefined {
  if (typeof path !== "string") {
    let value = within;
    for (const key of path) {
      if (!isMembers(value) || !Object.hasOwn(value, key)) return undefined;
      value = value[key];
    }
    return { keys: path, value };
  }
  if (!isMembers(within)) return undefined;
  if (Object.hasOwn(within, path)) return { keys: [path], value: within[path] };
  for (const [key, value] of Object.entries(within)) {
    const inner =
      path.startsWith(key + ".") && lookUp(value, path.slice(key.length + 1));
    if (inner) return { keys: [key, ...inner.keys], value: inner.value };
  }
  return undefined;
}

/** Every value that has no members, and every item of an array. */
export function leavesOf(
  value: unknown,
  keys: readonly string[] = [],
): Found[] {
  const members = typeof value === "object" ? Object.entries(value ?? {}) : [];
  if (members.length === 0) return keys.length > 0 ? [{ keys, value }] : [];
  return members.flatMap(([key, each]) => leavesOf(each, [...keys, key]));
}

/** One line for each difference. With `exact`, an unexpected key is one too. */
export function compareAttrs(
  policy: Policy,
  expected: Members | readonly Attr[],
  attrs: Members,
  exact: boolean,
): string[] {
  const differences: string[] = [];
  const covered: (readonly string[])[] = [];
  const compareMembers = (
    members: readonly Pair[],
    { keys, value }: Found,
  ): void => {
    for (const [path, wanted] of members) {
      const found = lookUp(value, path);
      if (found) compare(wanted, { ...found, keys: [...keys, ...found.keys] });
      else if (wanted !== undefined)
        differences.push(`${[...keys, path].join(".")} is missing`);
    }
  };
  const compare = (wanted: unknown, { keys, value }: Found): void => {
    const members = membersOf(policy, wanted);
    if (members && isMembers(value)) {
      // Nobody can spell out an error's stack.
      if (Object.keys(value).length === 0 || isLoggedError(value))
        covered.push(keys);
      compareMembers(members, { keys, value });
    } else if (isListOf(wanted, value)) {
      const items = value as readonly unknown[];
      if (items.length === 0) covered.push(keys);
      wanted.forEach((each, index) =>
        compare(each, { keys: [...keys, String(index)], value: items[index] }),
      );
    } else {
      covered.push(keys);
      differences.push(...compareValue(policy, keys.join("."), wanted, value));
    }
  };
  compareMembers(
    Array.isArray(expected) ? pairsOf(expected) : Object.entries(expected),
    { keys: [], value: attrs },
  );
  if (!exact) return differences;
  // Expecting a renamed key under one name expects it under all.
  const isSameKey = (a: string, b: string | undefined): boolean =>
    namesOfKey(policy.spec.renames, a).some((name) => name === b);
  const unexpected = leavesOf(attrs).filter(
    ({ keys }) =>
      !covered.some((each) => each.every((key, i) => isSameKey(key, keys[i]))),
  );
  return differences.concat(
    unexpected.map(({ keys }) => `${keys.join(".")} is not expected`),
  );
}

/** Compares a value with a predicate, a pattern, or the way another is logged. */
export function compareValue(
  policy: Policy,
  name: string,
  wanted: unknown,
  value: unknown,
): string[] {
  const is = `${name} is ${show(value)}`;
  const predicate = predicateOf(wanted);
  if (predicate) {
    return predicate(value) ? [] : [`${is}, which the predicate refuses`];
  }
  if (tagOf(wanted) === "RegExp") {
    const text = isLoggedError(value) ? value["message"] : value;
    const isText = typeof text === "string" || typeof text === "number";
    return isText && String(text).search(wanted as RegExp) >= 0
      ? []
      : [`${is}, which does not match ${String(wanted)}`];
  }
  if (Object.is(wanted, value)) return [];
  if (typeof wanted === "bigint" && String(wanted) === String(value)) return [];
  // A text is what the test expects to read. Were the capture's rules applied to
  // it, a test that such a rule hides the text would find it in the marker.
  const isText = typeof wanted === "string";
  const logged = asLogged(isText ? specPolicy(policy.spec) : policy, wanted);
  const isSame = JSON.stringify(logged) === JSON.stringify(value);
  return isSame ? [] : [`${is}, not ${show(logged)}`];
}

/** A value as a handler with this policy writes it, under a key that no rule names. */
function asLogged(policy: Policy, value: unknown): unknown {
  const walk = new Walk({ ...policy, replaceAttr: undefined });
  walk.start(new TreeWriter(0), policy.maxLine);
  const data = walk.dataOf(undefined, value);
  return data === undefined ? data : toPlain(data);
}

/** A function, or a runner's matcher such as `expect.any(Number)`. */
export function predicateOf(
  wanted: unknown,
): ((value: unknown) => unknown) | undefined {
  if (typeof wanted === "function")
    return wanted as (value: unknown) => unknown;
  const matcher = Object(wanted) as {
    asymmetricMatch?(value: unknown): boolean;
  };
  return matcher.asymmetricMatch?.bind(matcher);
}

/** The members by which an expected object is matched. Undefined if it is compared as a whole. */
function membersOf(policy: Policy, wanted: unknown): Pair[] | undefined {
  if (predicateOf(wanted)) return undefined;
  if (isGroup(wanted)) return pairsOf(wanted.attrs);
  if (isError(wanted)) {
    const { type, message, code } = asLogged(policy, wanted) as Members;
    return Object.entries({
      type,
      message,
      ...(code !== undefined && { code }),
    });
  }
  const isPlain =
    tagOf(wanted) === "Object" &&
    !("toJSON" in Object(wanted)) &&
    !("logValue" in Object(wanted));
  return isPlain ? Object.entries(wanted as Members) : undefined;
}

function pairsOf(attrs: readonly Attr[]): Pair[] {
  return attrs.map(({ key, value }) => [key, value]);
}

function isListOf(
  wanted: unknown,
  value: unknown,
): wanted is readonly unknown[] {
  return (
    Array.isArray(wanted) &&
    Array.isArray(value) &&
    wanted.length === value.length
  );
}

function isLoggedError(value: unknown): value is Members {
  return isMembers(value) && "type" in value && "message" in value;
}
