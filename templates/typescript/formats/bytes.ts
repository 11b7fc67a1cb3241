import {
  characterPairs,
  hasSignsOfSecret,
  MAX_FILTERED_LENGTH,
  NEEDS_JSON_ESCAPE,
  NOTABLE_BITS,
} from "../../../src/rules/text-filter.js";
import { codeUnitAt } from "../../../src/rules/text-search.js";
import {
  utf8Decoder,
  utf8Encoder,
  type Utf8Decoder,
  type Utf8Encoder,
} from "../host/utf8.js";

/**
 * Encoded text, ready to be copied eight bytes at a time: its length, then its
 * bytes as two or more doubles. Valid UTF-8 never spells a NaN, so each double is exact.
 */
export type Snippet = number[];

let encodeUtf8: Utf8Encoder | undefined;
let decodeUtf8: Utf8Decoder | undefined;

const PAIR_BITS = /* @__PURE__ */ characterPairs();

/** An empty snippet. Its fractions make it an array of doubles, like any other. */
const NO_PREFIX: Snippet = [0, 0.5, 0.5];

/** A copy may write this far past its end. */
const OVERRUN = 16;
const QUOTE = 0x22;

let scratch: Bytes | undefined;

/**
 * Of four bytes, sets the top bit of the first that is a control, a quote or a
 * backslash: only at those does one of the subtractions borrow.
 */
function toEscape(word: number): number {
  const borrows =
    (word - 0x20202020) |
    ((word ^ 0x22222222) - 0x01010101) |
    ((word ^ 0x5c5c5c5c) - 0x01010101);
  return borrows & ~word & 0x80808080;
}

/** A growing, reusable buffer of UTF-8. A `prefix`, such as a key, is written together with its value. */
export class Bytes {
  data: Uint8Array = new Uint8Array(4096);
  length = 0;
  private view = new DataView(this.data.buffer);
  private capacity = 4096 - OVERRUN;

  byte(code: number): void {
    this.reserve(1);
    this.data[this.length++] = code;
  }

  flag(value: boolean, prefix: Snippet = NO_PREFIX): void {
    const at = this.startValue(prefix, 5);
    const { view } = this;
    view.setInt32(at, value ? 0x65757274 : 0x736c6166, true); // true, fals
    view.setUint8(at + 4, 0x65); // e
    this.length = at + (value ? 4 : 5);
  }

  snippet(snippet: Snippet): void {
    this.length = this.startValue(snippet, 0);
  }

  /** Copies a snippet past the end, makes room for so many bytes after it, and returns their offset. */
  private startValue(prefix: Snippet, room: number): number {
    const start = this.length;
    const end = (start + (prefix[0] as number)) | 0;
    if (end + room > this.capacity) this.grow(end + room - start);
    const { view } = this;
    // Most keys need no more than these two.
    view.setFloat64(start, prefix[1] as number, true);
    view.setFloat64(start + 8, prefix[2] as number, true);
    for (let at = start + 16, index = 3; at < end; at += 8)
      view.setFloat64(at, prefix[index++] as number, true);
    return end;
  }

  /** Copies what has been written since `start`. */
  snippetFrom(start: number): Snippet {
    this.reserve(0);
    this.data.fill(0, this.length, this.length + OVERRUN);
    const snippet = [this.length - start];
    for (let at = start; at < this.length || snippet.length < 3; at += 8) {
      snippet.push(this.view.getFloat64(at, true));
    }
    return snippet;
  }

  /** Appends a copy of the bytes from one offset up to another. */
  repeat(from: number, to: number): void {
    const size = to - from;
    this.reserve(size);
    const { view, length } = this;
    this.length = length + size;
    // For a few bytes, a loop is quicker than calling the host.
    if (size > 64) this.data.copyWithin(length, from, to);
    else
      for (let done = 0; done < size; done += 4)
        view.setInt32(length + done, view.getInt32(from + done, true), true);
  }

  /** Takes out so many bytes at an offset, and closes the gap. */
  remove(at: number, count: number): void {
    this.data.copyWithin(at, at + count, this.length);
    this.length -= count;
  }

  /** Puts ASCII text in at an offset. */
  insert(at: number, text: string): void {
    const { length } = this;
    this.reserve(text.length);
    this.data.copyWithin(at + text.length, at, length);
    this.length = at;
    this.ascii(text);
    this.length = length + text.length;
  }

  ascii(text: string): void {
    const count = text.length;
    this.reserve(count);
    const { data, length } = this;
    for (let index = 0; index < count; index++) {
      data[length + index] = codeUnitAt(text, index);
    }
    this.length = length + count;
  }

  /** Writes a finite number as JSON does. */
  number(value: number, prefix: Snippet = NO_PREFIX): void {
    let at = this.startValue(prefix, 14);
    const whole = value | 0;
    let fraction = 0;
    if (whole !== value || whole < 0) {
      // Durations and prices have few decimals, and `String` is slow on any.
      const thousandths = (value * 1000 + 0.5) | 0;
      if (thousandths <= 0 || thousandths / 1000 !== value) {
        this.length = at;
        this.ascii(String(value));
        return;
      }
      fraction = thousandths - whole * 1000;
    }
    const { view } = this;
    for (let limit = 1; limit <= whole || limit === 1; limit *= 10) at++;
    for (let rest = whole >>> 0, index = at; ;) {
      const tens = (rest / 10) >>> 0;
      view.setUint8(--index, 0x30 + rest - tens * 10);
      if ((rest = tens) === 0) break;
    }
    if (fraction > 0) {
      const first = (fraction / 100) | 0;
      const second = ((fraction / 10) | 0) - first * 10;
      const third = fraction - first * 100 - second * 10;
      const digits = (first << 8) | (second << 16) | (third << 24);
      view.setInt32(at, 0x3030302e | digits, true); // .000
      at += third > 0 ? 4 : second > 0 ? 3 : 2;
    }
    this.length = at;
  }

  /** Writes text as it is. A lone surrogate becomes U+FFFD. */
  text(text: string): void {
    this.reserve(text.length * 3);
    encodeUtf8 ??= utf8Encoder();
    const free = this.length > 0 ? this.data.subarray(this.length) : this.data;
    this.length += encodeUtf8(text, free);
  }

  /** Writes text as a JSON string. */
  quoted(text: string, prefix: Snippet = NO_PREFIX): void {
    if (this.quotedIfPlain(prefix, text, false)) return;
    this.snippet(prefix);
    this.escaped(text);
  }

  /** The same, but only for plain text for which `mayHoldSecret` is false. */
  quotedIfInert(text: string, prefix: Snippet = NO_PREFIX): boolean {
    return this.quotedIfPlain(prefix, text, true);
  }

  toString(from = 0, to: number = this.length): string {
    decodeUtf8 ??= utf8Decoder(false);
    return decodeUtf8(this.data.subarray(from, to));
  }

  /** Copies short ASCII four characters at a time, unless it needs an escape. */
  private quotedIfPlain(
    prefix: Snippet,
    text: string,
    mustBeInert: boolean,
  ): boolean {
    const count = text.length;
    // For longer text, the host's encoder makes up for the cost of calling it.
    if (count > MAX_FILTERED_LENGTH) return false;
    const start = this.startValue(prefix, count) + 1;
    const { view } = this;
    // A bundler turns a top-level `const` into a `var`, and V8 then no longer inlines
    // a call through it. So this loop reads only local constants.
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with `call`
    const unitAt = String.prototype.charCodeAt;
    const pairBits = PAIR_BITS;
    let bits = 0;
    let previous = 0;
    let index = 0;
    for (; index + 3 < count; index += 4) {
      const a = unitAt.call(text, index);
      const b = unitAt.call(text, index + 1);
      const c = unitAt.call(text, index + 2);
      const d = unitAt.call(text, index + 3);
      if ((a | b | c | d) > 0x7f) return false;
      const word = a | (b << 8) | (c << 16) | (d << 24);
      // The mask also shows the compiler that each index is inside the table.
      bits |=
        (pairBits[(previous | (word << 8)) & 0x7f7f] as number) |
        (pairBits[word & 0x7f7f] as number) |
        (pairBits[(word >> 8) & 0x7f7f] as number) |
        (pairBits[(word >> 16) & 0x7f7f] as number);
      previous = d;
      view.setInt32((start + index) | 0, word, true);
    }
    for (; index < count; index++) {
      const code = unitAt.call(text, index);
      if (code > 0x7f) return false;
      bits |= pairBits[(previous | (code << 8)) & 0x7f7f] as number;
      previous = code;
      view.setUint8((start + index) | 0, code);
    }
    if (
      bits & NOTABLE_BITS &&
      (bits & NEEDS_JSON_ESCAPE ||
        (mustBeInert && hasSignsOfSecret(bits, count)))
    )
      return false;
    view.setUint8(start - 1, QUOTE);
    view.setUint8(start + count, QUOTE);
    this.length = start + count + 1;
    return true;
  }

  /** Has the host encode the text, and escapes its bytes while copying them. */
  private escaped(text: string): void {
    const source = (scratch ??= new Bytes());
    source.length = 0;
    source.text(text);
    this.byte(QUOTE);
    for (
      let done = 0;
      (done = this.copyEscaping(source, done)) < source.length;
    ) {
      const control = String.fromCharCode(source.data[done++] as number);
      this.ascii(JSON.stringify(control).slice(1, -1));
    }
    this.byte(QUOTE);
  }

  /** Stops at a control other than a newline, and says where that is. */
  private copyEscaping(
    { view: source, length: end }: Bytes,
    from: number,
  ): number {
    this.reserve(2 * (end - from));
    const { view } = this;
    let shift = (this.length - from) | 0;
    let at = from | 0;
    while (at < end) {
      const word = source.getInt32(at, true);
      const faults = toEscape(word);
      view.setInt32(at + shift, word, true);
      if (faults === 0) {
        at += 4;
        continue;
      }
      at += (31 - Math.clz32(faults & -faults)) >> 3;
      if (at >= end) break;
      const code = source.getUint8(at);
      if (code < 0x20 && code !== 0x0a) break;
      view.setUint8(at + shift++, 0x5c); // \
      view.setUint8(at++ + shift, code === 0x0a ? 0x6e : code); // n
    }
    at = Math.min(at, end);
    this.length = at + shift;
    return at;
  }

  private reserve(count: number): void {
    if (this.length + count > this.capacity) this.grow(count);
  }

  private grow(count: number): void {
    const data = new Uint8Array((this.length + count + OVERRUN) * 2);
    data.set(this.data.subarray(0, this.length));
    this.data = data;
    this.view = new DataView(data.buffer);
    this.capacity = data.length - OVERRUN;
  }
}
