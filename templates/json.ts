import type { Bound } from "./bound.js";
import type { Bytes, Snippet } from "./bytes.js";
import {
  areNew,
  isTree,
  nest,
  startSearch,
  unique,
  type Field,
} from "./data.js";
import { writeData, writeFields, writeKey, writeObject } from "./encode.js";
import {
  attrsOf,
  besideHead,
  headOf,
  isReserved,
  type Entry,
} from "./entry.js";
import type { Handler, HandlerOptions } from "./handler.js";
import { keyOf, type Key } from "./key.js";
import { levelName } from "./level.js";
import { lineHandler } from "./lines.js";
import { isoTime } from "./time.js";

/** Writes each record as one line of JSON. */
export function jsonHandler(options: HandlerOptions = {}): Handler {
  return lineHandler(options, (out, entry) => {
    if (!writeDirectly(out, entry)) writeMerged(out, entry);
  });
}

function writeMerged(out: Bytes, entry: Entry): void {
  const head = headOf(entry);
  const attrs = besideHead(head, attrsOf(entry));
  writeObject(out, unique([...Object.values(head), ...attrs]));
}

/** A handler's bound attributes, laid out for a call's to follow them. */
interface Prefix {
  /** Whether a bound attribute at the root is named like a built-in field. */
  readonly clashes: boolean;
  /** How many of the open groups the bound attributes end inside. */
  readonly depth: number;
  /** The bound attributes at that depth, and the groups still to open there. */
  readonly siblings: readonly Field[];
  readonly unopened: readonly Key[];
  snippet: Snippet | undefined;
}

function prefixOf({ fields, groups }: Bound): Prefix {
  let siblings = fields;
  let depth = 0;
  for (const { name } of groups) {
    const last = siblings.at(-1);
    if (last?.key.name !== name || !isTree(last.value, "group")) break;
    siblings = last.value.fields;
    depth++;
  }
  const clashes = hasReserved(fields);
  const unopened = depth > 0 ? groups.slice(depth) : groups;
  return { clashes, depth, siblings, unopened, snippet: undefined };
}

function hasReserved(fields: readonly Field[]): boolean {
  for (const { key } of fields) if (isReserved(key.name)) return true;
  return false;
}

/**
 * Writes the parts of a line one after the other, which gives the same bytes as
 * `writeMerged` unless a key repeats. If one might, it writes nothing.
 */
function writeDirectly(out: Bytes, entry: Entry): boolean {
  const { prepended, bound, event } = entry;
  if (entry.head || entry.source) return false;
  const prefix = (bound.encoded ??= prefixOf(bound)) as Prefix;
  const own = nest(
    prefix.unopened,
    prefix.unopened[0] ? unique(entry.own) : entry.own,
  );
  if (prefix.clashes || hasReserved(prepended)) return false;

  const name = event === undefined ? undefined : keyOf("event");
  startSearch();
  if (name) areNew([{ key: name, value: null, order: 0 }]);
  if (!areNew(prepended) || !areNew(bound.fields)) return false;
  if (prefix.depth > 0) {
    startSearch();
    if (!areNew(prefix.siblings)) return false;
  } else if (hasReserved(own)) {
    return false;
  }
  if (!areNew(own)) return false;

  writeHead(out, entry.time, entry.level);
  out.quoted(entry.msg);
  if (name) {
    writeKey(out, name);
    writeData(out, event ?? null);
  }
  writeFields(out, prepended);
  if (prefix.snippet) {
    out.snippet(prefix.snippet);
  } else {
    const start = out.length;
    writeFields(out, bound.fields);
    out.length -= prefix.depth;
    prefix.snippet = out.snippetFrom(start);
  }
  writeFields(out, own);
  for (let open = prefix.depth; open >= 0; open--) out.byte(0x7d); // }
  return true;
}

let lastTime: number | undefined;
let lastLevel = NaN;
let lastHead: Snippet = [];

/** Writes up to `"msg":`, reusing the bytes within a millisecond. */
function writeHead(out: Bytes, time: number | undefined, level: number): void {
  if (time === lastTime && level === lastLevel) {
    out.snippet(lastHead);
    return;
  }
  const start = out.length;
  out.ascii(time === undefined ? "{" : `{"time":"${isoTime(time)}",`);
  out.ascii('"level":');
  out.quoted(levelName(level));
  out.ascii(',"msg":');
  lastHead = out.snippetFrom(start);
  lastTime = time;
  lastLevel = level;
}
