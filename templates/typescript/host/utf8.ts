// UTF-8 by the host's codecs, or by hand where it lacks them, as Hermes does.

import { codecs, ifSupported } from "./platform.js";

/** Takes room for three bytes per code unit, and returns how many it wrote. */
export type Utf8Encoder = (text: string, into: Uint8Array) => number;

/** Keeps a byte order mark. What is not UTF-8 becomes U+FFFD. */
export type Utf8Decoder = (bytes: Uint8Array) => string;

const REPLACEMENT = 0xfffd;

/** Calling the host costs more than encoding so few characters by hand. */
const MAX_ENCODED_BY_HAND = 24;

export function utf8Encoder(): Utf8Encoder {
  const ofHost = ifSupported((): Utf8Encoder => {
    const encoder = new (codecs().TextEncoder)();
    // Some polyfills have only `encode`.
    encoder.encodeInto("", new Uint8Array(0));
    return (text, into) =>
      text.length > MAX_ENCODED_BY_HAND
        ? encoder.encodeInto(text, into).written
        : encodeByHand(text, into);
  });
  return ofHost ?? encodeByHand;
}

/** With `stream`, a character's bytes may be split between two calls. */
export function utf8Decoder(stream: boolean): Utf8Decoder {
  const ofHost = ifSupported((): Utf8Decoder => {
    const decoder = new (codecs().TextDecoder)("utf-8", { ignoreBOM: true });
    const options = stream ? { stream } : undefined;
    // Some polyfills refuse that option.
    decoder.decode(new Uint8Array(0), options);
    return (bytes) => decoder.decode(bytes, options);
  });
  return ofHost ?? decoderByHand(stream);
}

function encodeByHand(text: string, into: Uint8Array): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    let point = String.prototype.codePointAt.call(text, index) as number;
    if (point < 0x80) {
      into[length++] = point;
      continue;
    }
    if (point > 0xffff) index++;
    else if (point >= 0xd800 && point <= 0xdfff) point = REPLACEMENT;
    let following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    // The first byte starts with as many ones as the character has bytes.
    into[length++] = (0xff80 >> following) | (point >> (6 * following));
    while (following-- > 0)
      into[length++] = 0x80 | ((point >> (6 * following)) & 0x3f);
  }
  return length;
}

function decoderByHand(stream: boolean): Utf8Decoder {
  // Of the character in hand: its bits so far, the count of bytes that are
  // still to come, and the range in which the next one has to lie.
  let point = 0;
  let missing = 0;
  let lowest = 0;
  let highest = 0;
  return (bytes) => {
    let text = "";
    bytes.forEach((byte) => {
      if (missing > 0 && byte >= lowest && byte <= highest) {
        point = (point << 6) | (byte & 0x3f);
        lowest = 0x80;
        highest = 0xbf;
        if (--missing === 0) text += String.fromCodePoint(point);
        return;
      }
      if (missing > 0) text += "\ufffd";
      missing = 0;
      if (byte < 0xc2 || byte > 0xf4) {
        text += String.fromCharCode(byte < 0x80 ? byte : REPLACEMENT);
        return;
      }
      missing = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      point = byte & (0x3f >> missing);
      // These rule out overlong forms, surrogates, and all above U+10FFFF.
      lowest = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
      highest = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
    });
    if (stream || missing === 0) return text;
    missing = 0;
    return `${text}\ufffd`;
  };
}
