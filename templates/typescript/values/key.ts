import { keyPath, MAX_READ_KEY_LENGTH } from "../../../src/rules/key-rules.js";
import { detachedText } from "../../../src/rules/retention.js";
import {
  nameClassOf,
  type NameClass,
} from "../../../src/rules/secret-names.js";
import { isPlain, textOf, wellFormed } from "../host/safe-text.js";
import type { KeyKind } from "../spec/shapes.js";

/** Everything about a key that is worked out once instead of on every line. */
export class Key {
  // What each line reads comes first, so that it lies together in memory.
  readonly name: string = "";
  /** Roughly the bytes that it takes on a line. */
  readonly size: number = 0;
  /** The last two keys that came after this one, which saves a look-up. */
  next: Key | undefined = undefined;
  otherNext: Key | undefined = undefined;
  /** The last policy that had no rule, declared kind or `replaceAttr` for this key. */
  ordinaryFor: object | undefined = undefined;
  /** The encoded `,"name":`, kept here by the JSON encoder. */
  json: number[] | undefined = undefined;
  /** The last list of a format's own names that did not have this one. */
  freeOf: object | undefined = undefined;
  /** Whether the key is outside the cache, so that another `Key` may have the same name. */
  evicted = false;
  /** The last scope that had this key, and where it first stood there. */
  scope: number = evictedIn;
  slot = 0;
  /** The name as redaction compares it, such as ".user.apikey". */
  readonly path: string;
  /** What kind of secret the name suggests, if any. */
  readonly nameClass: NameClass | undefined;
  /** The redactor that last matched this key against its rules, and the result. */
  matchedBy: object | undefined = undefined;
  match: object | undefined = undefined;
  /** The table in which the key's declared kind was last looked up, and that kind. */
  kindTable: object | undefined = undefined;
  kind: KeyKind | undefined = undefined;
  /** The key under which a format sets this one aside, once one has. */
  aside: Key | undefined = undefined;

  constructor(name: string) {
    this.name = name;
    this.path = keyPath(name);
    this.size = encodedKeySize(name);
    this.nameClass = nameClassOf(name);
  }
}

function encodedKeySize(name: string): number {
  const isOneBytePerCharacter = isPlain(name);
  // Encoding an enormous key only to measure it could fill the memory.
  if (name.length > MAX_READ_KEY_LENGTH)
    return name.length * (isOneBytePerCharacter ? 1 : 6) + 3;
  return JSON.stringify(name).length * (isOneBytePerCharacter ? 1 : 2) + 1;
}

// Keys that never repeat must not fill the memory. This holds some 15,000.
const CACHE_CAPACITY = 5_000_000;
const KEY_OVERHEAD = 320;
const MAX_CACHED_KEY_LENGTH = 1024;

const cache = /* @__PURE__ */ new Map<string, Key>();
let cacheSize = 0;

let lastScope = 0;
/** The scopes up to this one may have had an evicted key with a new key's name. */
let evictedIn = 0;

/** Numbers an object or a group, in which each key may stand once. A later one has a higher number. */
export function newScope(): number {
  return ++lastScope;
}

export function keyOf(name: string): Key {
  return cache.get(name) ?? intern(wellFormed(textOf(name)));
}

/** `keyOf` for keys that tend to come in the same order each time. */
export function keyAfter(last: Key, name: string): Key {
  const { next } = last;
  return next !== undefined && next.name === name
    ? next
    : otherKeyAfter(last, name);
}

function otherKeyAfter(last: Key, name: string): Key {
  const { otherNext } = last;
  if (otherNext !== undefined && otherNext.name === name) return otherNext;
  const key = keyOf(name);
  if (!key.evicted && !last.evicted) {
    last.otherNext = last.next;
    last.next = key;
  }
  return key;
}

function intern(name: string): Key {
  let key = cache.get(name);
  if (key) return key;
  if (name.length > MAX_CACHED_KEY_LENGTH) {
    key = new Key(name);
    key.evicted = true;
    return key;
  }
  if (cacheSize > CACHE_CAPACITY) {
    for (const old of cache.values()) {
      old.evicted = true;
      old.next = old.otherNext = old.freeOf = undefined;
    }
    cache.clear();
    evictedIn = lastScope;
    cacheSize = 0;
  }
  cacheSize += KEY_OVERHEAD + name.length;
  key = new Key(detachedText(name));
  cache.set(key.name, key);
  return key;
}
