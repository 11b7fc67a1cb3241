import { nameOfLevel } from "../../../src/rules/levels.js";
import type { LogSource } from "../host/call-site.js";
import { wellFormed } from "../host/safe-text.js";
import { attr } from "../record/attr.js";
import type { LogSpec } from "../spec/shapes.js";
import { allBound, type Bound } from "../values/bound-attrs.js";
import { keyOf, type Key } from "../values/key.js";
import type { ReplaceAttr } from "../values/policy.js";
import { isoTime } from "../values/time-text.js";
import {
  field,
  named,
  nest,
  Tree,
  unique,
  type Field,
} from "../values/tree.js";
import type { Walk } from "../values/walk.js";
import type { Bytes } from "./bytes.js";

/** Everything in a record except its attributes. */
export interface RecordHeader {
  /** The spec of the handler's module, which names the level. */
  readonly spec: LogSpec;
  readonly time: number | undefined;
  readonly level: number;
  readonly msg: string;
  readonly source: LogSource | undefined;
  readonly event: string | undefined;
  /** The built-in fields as `replaceAttr` returned them. Undefined if the handler has no `replaceAttr`. */
  replaced: BuiltInFields | undefined;
}

/** A record as data, for the formats that rearrange it. */
export interface Entry extends RecordHeader {
  /** The context's attributes that go at the root of the line. */
  readonly prepended: readonly Field[];
  readonly bound: Bound;
  /** The call's attributes and those that the context appends. They go in the innermost open group. */
  readonly own: readonly Field[];
}

/** Writes an entry, without the final newline, in at most about `maxLine` bytes. */
export type Format = (out: Bytes, entry: Entry, maxLine: number) => void;

/** Every line has built-in fields of these names, so an attribute never gets one. */
export const RESERVED_NAMES: readonly string[] = ["time", "level", "msg"];

/** What goes before the name of an attribute that a built-in field displaces. */
export const ASIDE_PREFIX = "fields.";

export const BUILT_INS = ["time", "level", "source", "msg", "event"] as const;

export type BuiltInName = (typeof BUILT_INS)[number];

/** The built-in fields, each under its usual name, in the order of a line. */
export type BuiltInFields = { [Name in BuiltInName]?: Field };

export function builtInsOf(entry: RecordHeader): BuiltInFields {
  if (entry.replaced) return entry.replaced;
  const { time, level, source, msg, event } = entry;
  const builtIns: BuiltInFields = {};
  if (time !== undefined) builtIns.time = named("time", isoTime(time));
  builtIns.level = named("level", nameOfLevel(entry.spec.levels, level));
  if (source) builtIns.source = sourceField(source);
  builtIns.msg = named("msg", msg);
  if (event !== undefined) builtIns.event = named("event", event);
  return builtIns;
}

export function sourceField(source: LogSource): Field {
  const fields = [
    named("file", wellFormed(source.file)),
    named("line", source.line),
  ];
  if (source.function) fields.unshift(named("function", source.function));
  return named("source", new Tree("object", fields));
}

export function replacedBuiltIns(
  entry: RecordHeader,
  replaceAttr: ReplaceAttr,
  walk: Walk,
): BuiltInFields {
  const usual = builtInsOf(entry);
  const builtIns: BuiltInFields = {};
  for (const name of BUILT_INS) {
    const builtIn = usual[name];
    if (!builtIn) continue;
    const value = name === "time" ? new Date(entry.time ?? 0) : entry[name];
    try {
      const replaced = replaceAttr([], attr(name, value));
      if (!replaced) continue;
      const key = keyOf(replaced.key);
      const untouched = replaced.value === value;
      const data = untouched ? builtIn.value : walk.dataOf(key, replaced.value);
      if (data !== undefined && key.name !== "")
        builtIns[name] = field(key, data);
    } catch {
      builtIns[name] = builtIn;
    }
  }
  return builtIns;
}

/** Every attribute from the root, each key once. */
export function attrsOf({
  prepended,
  bound,
  own,
}: Omit<Entry, keyof RecordHeader>): readonly Field[] {
  const fields = allBound(bound);
  if (prepended.length + fields.length + bound.groups.length === 0)
    return unique(own);
  const nested = bound.groups[0] ? nest(bound.groups, unique(own)) : own;
  return unique([...prepended, ...fields, ...nested]);
}

/** Moves attributes that are named like a built-in field to `fields.<name>`. */
export function besideBuiltIns(
  builtIns: BuiltInFields,
  attrs: readonly Field[],
): readonly Field[] {
  const taken = Object.values(builtIns).map(({ key }) => key.name);
  const clashes = ({ key }: Field): boolean =>
    RESERVED_NAMES.includes(key.name) || taken.includes(key.name);
  if (!attrs.some(clashes)) return attrs;
  return unique(attrs.map((each) => (clashes(each) ? setAside(each) : each)));
}

export function setAside({ key, value, order }: Field): Field {
  return field(asideKey(key), value, order);
}

export function asideKey(key: Key): Key {
  if (!key.aside || key.aside.evicted)
    key.aside = keyOf(ASIDE_PREFIX + key.name);
  return key.aside;
}
