// The cheap test that spares most short texts the search for secrets. It looks
// at each pair of neighbouring characters, so that the JSON encoder can apply it
// while it copies a text.

import { MIN_TOKEN_LENGTH, VENDOR_TOKENS } from "./vendor-tokens.js";

/** A longer text is always searched, since the engine's own searches are quicker there. */
export const MAX_FILTERED_LENGTH = 64;

// The bits of an entry in the table of pairs.
const SIGN_OF_SECRET = 1;
export const SIGN_OF_TOKEN = 2;
/** "Bearer " and "Basic " need all three of these, since any two are common. */
const SCHEME_START = 8;
const SCHEME_MIDDLE = 16;
const SCHEME_END = 32;
/** The second character needs an escape in JSON. */
export const NEEDS_JSON_ESCAPE = 4;
/** No entry has this bit: a search sets it for a character that is not in the table. */
const NOT_ASCII = 64;

// These two are written out, since a bundler would keep a constant that is computed.
const WHOLE_SCHEME = 0b111000;
/** All but a scheme's start and middle, which mean nothing without its end. */
export const NOTABLE_BITS = 0b100111;

/** Every other secret comes with one of these characters or pairs. */
const SECRET_CHARACTERS = "=@%";
const SECRET_PAIRS = [
  ["yJ", "JS", "-B"], // a JSON web token, a JSON parser's message, a PEM key
  [": ", ":'", ':"', ":\\", "':", '":', " :"], // a member
  ["y:", "n:", "e:", "t:", "d:", "Y:", "N:", "E:", "T:", "D:"], // a header with no space
];

const PAIR_TABLE = /* @__PURE__ */ buildPairTable();

/** The bits for two ASCII characters are at `first | (second << 8)`, which is how they lie in a word. */
export function characterPairs(): Uint8Array {
  return PAIR_TABLE;
}

function buildPairTable(): Uint8Array {
  const table = new Uint8Array(128 << 8);
  table.fill(NEEDS_JSON_ESCAPE, 0, 0x20 << 8);
  const markAfterAny = (second: string, bit: number): void => {
    const row = second.charCodeAt(0) << 8;
    table.fill(bit, row, row + 128);
  };
  for (const each of '"\\') markAfterAny(each, NEEDS_JSON_ESCAPE);
  for (const each of SECRET_CHARACTERS) markAfterAny(each, SIGN_OF_SECRET);
  const mark = (pair: string, bit: number): void => {
    const index = pair.charCodeAt(0) | (pair.charCodeAt(1) << 8);
    table[index] = (table[index] as number) | bit;
  };
  for (const pairs of SECRET_PAIRS)
    for (const pair of pairs) mark(pair, SIGN_OF_SECRET);
  for (let control = 0; control < 0x20; control++)
    mark(":" + String.fromCharCode(control), SIGN_OF_SECRET);
  for (const first of "Bb")
    for (const second of "EeAa") mark(first + second, SCHEME_START);
  for (const pair of ["ar", "aR", "Ar", "AR", "si", "sI", "Si", "SI"])
    mark(pair, SCHEME_MIDDLE);
  for (const last of "RrCc") mark(last + " ", SCHEME_END);
  for (const [pair] of VENDOR_TOKENS) mark(pair, SIGN_OF_TOKEN);
  return table;
}

/** Whether a text of this length, whose pairs have these bits, is worth searching. */
export function hasSignsOfSecret(bits: number, length: number): boolean {
  return (
    (bits & SIGN_OF_SECRET) !== 0 ||
    ((bits & SIGN_OF_TOKEN) !== 0 && length >= MIN_TOKEN_LENGTH) ||
    (bits & WHOLE_SCHEME) === WHOLE_SCHEME
  );
}

/** False only if the default rules can find nothing in the text. */
export function mayHoldSecret(text: string): boolean {
  return mayHoldSecretIn(text, 0, text.length);
}

/** The same for the start of a stack, where the colon after "TypeError" is no member's. */
export function stackHeadMayHoldSecret(head: string): boolean {
  const colon = head.indexOf(":");
  return colon >= 5 && head.startsWith("Error: ", colon - 5)
    ? mayHoldSecretIn(head, 0, colon) ||
        mayHoldSecretIn(head, colon + 1, head.length)
    : mayHoldSecret(head);
}

/** Whether a text is short ASCII that needs no escape in JSON, and in which the default rules can find nothing. */
export function isInertText(text: string): boolean {
  const { length } = text;
  if (length > MAX_FILTERED_LENGTH) return false;
  const bits = pairBitsIn(text, 0, length);
  return (
    (bits & (NEEDS_JSON_ESCAPE | NOT_ASCII)) === 0 &&
    !hasSignsOfSecret(bits, length)
  );
}

function mayHoldSecretIn(text: string, start: number, end: number): boolean {
  const length = end - start;
  return (
    length > MAX_FILTERED_LENGTH ||
    hasSignsOfSecret(pairBitsIn(text, start, end), length)
  );
}

function pairBitsIn(text: string, start: number, end: number): number {
  const table = PAIR_TABLE;
  let bits = 0;
  for (let index = start, previous = 0; index < end; index++) {
    let code = String.prototype.charCodeAt.call(text, index);
    if (code > 0x7f) {
      // The table is for ASCII. Reading the rest as spaces errs on the safe side.
      code = 0x20;
      bits |= NOT_ASCII;
    }
    bits |= table[(previous | (code << 8)) & 0x7f7f] as number;
    previous = code;
  }
  return bits;
}
