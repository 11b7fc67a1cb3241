// Most messages are literals, and values such as a user agent or a stack come
// again and again. Searching and encoding each of them once is enough.

import { detachedText } from "../../../src/rules/retention.js";
import { codeUnitAt } from "../../../src/rules/text-search.js";

export interface CachedText {
  readonly text: string;
  /** The last redactor that found nothing to hide in the text. */
  clearFor: object | undefined;
}

export interface CachedMessage extends CachedText {
  /** The encoded `,"msg":"text"`, kept here by the JSON encoder, and the key that it has. */
  json: number[];
  jsonKey: string | undefined;
}

interface SlotEntry extends CachedMessage {
  /** How often another text has asked for this one's slot. */
  misses: number;
}

type TextSlots = (SlotEntry | undefined)[];

const TEXT_SLOTS = 256;
const LONGEST_CACHED_MESSAGE = 256;
const LONGEST_CACHED_VALUE = 4096;
/** Caching costs a copy, which texts that never repeat should seldom pay for. */
const MISSES_PER_EVICTION = 61;

const cachedMessages: TextSlots = /* @__PURE__ */ new Array<undefined>(
  TEXT_SLOTS,
);
const cachedValues: TextSlots = /* @__PURE__ */ new Array<undefined>(
  TEXT_SLOTS,
);
const cachedFrameLists: TextSlots = /* @__PURE__ */ new Array<undefined>(
  TEXT_SLOTS,
);

export function cachedMessage(text: string): CachedMessage | undefined {
  return text.length > LONGEST_CACHED_MESSAGE
    ? undefined
    : findOrAddText(cachedMessages, text);
}

export function cachedValue(text: string): CachedText | undefined {
  return text.length > LONGEST_CACHED_VALUE
    ? undefined
    : findOrAddText(cachedValues, text);
}

/** For the frames of a stack, without its message. */
export function cachedFrames(text: string): CachedText | undefined {
  return text.length > LONGEST_CACHED_VALUE
    ? undefined
    : findOrAddText(cachedFrameLists, text);
}

/** Undefined if another text has the slot, and keeps it for now. */
function findOrAddText(
  slots: TextSlots,
  text: string,
): CachedMessage | undefined {
  const { length } = text;
  // Two characters and the length choose the slot, which is cheaper than a hash.
  const sample =
    codeUnitAt(text, length >> 1) * 31 + codeUnitAt(text, (length * 3) >> 2);
  const slot = (sample * 31 + length) & (TEXT_SLOTS - 1);
  const entry = slots[slot];
  if (entry !== undefined) {
    if (entry.text === text) return entry;
    // A longer text costs more to copy, so it waits longer.
    if (++entry.misses < MISSES_PER_EVICTION + (length >> 1)) return undefined;
  }
  const added: SlotEntry = {
    text: detachedText(text),
    clearFor: undefined,
    json: [],
    jsonKey: undefined,
    misses: 0,
  };
  return (slots[slot] = added);
}
