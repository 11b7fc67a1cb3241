import { codecs } from "./platform.js";
import { wellFormed } from "./strings.js";

/**
 * Encoded text, ready to be copied eight bytes at a time: its length, then its
 * bytes as doubles. Valid UTF-8 never spells a NaN, so each double is exact.
 */
export type Snippet = number[];

// Above this length, the host's encoder makes up for the cost of calling it.
const SHORT_TEXT = 64;
// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /[\0-\x1f"\\]/;

let encoder: InstanceType<ReturnType<typeof codecs>["TextEncoder"]> | undefined;
let decoder: InstanceType<ReturnType<typeof codecs>["TextDecoder"]> | undefined;

/** A growing, reusable buffer of UTF-8. */
export class Bytes {
  declare data: Uint8Array;
  declare length: number;
  declare private view: DataView;

  constructor() {
    this.data = new Uint8Array(4096);
    this.length = 0;
    this.view = new DataView(this.data.buffer);
  }

  byte(code: number): void {
    this.reserve(1);
    this.data[this.length++] = code;
  }

  snippet(snippet: Snippet): void {
    const size = (snippet[0] as number) | 0;
    this.reserve(size);
    const { view, length } = this;
    for (let index = 1; index < snippet.length; index++) {
      view.setFloat64(length + index * 8 - 8, snippet[index] as number, true);
    }
    this.length = length + size;
  }

  /** Copies what has been written since `start`. */
  snippetFrom(start: number): Snippet {
    this.reserve(0);
    this.view.setFloat64(this.length, 0);
    const snippet = [this.length - start];
    for (let at = start; at < this.length; at += 8) {
      snippet.push(this.view.getFloat64(at, true));
    }
    return snippet;
  }

  ascii(text: string): void {
    this.reserve(text.length);
    const { data, length } = this;
    for (let index = 0; index < text.length; index++) {
      data[length + index] = text.charCodeAt(index);
    }
    this.length = length + text.length;
  }

  /** Writes a finite number as JSON does. */
  number(value: number): void {
    if (value !== (value | 0) || value < 0) {
      this.ascii(String(value));
      return;
    }
    this.reserve(10);
    let end = this.length + 1;
    for (let rest = value | 0; rest > 9; rest = (rest / 10) | 0) end++;
    const { data, length } = this;
    this.length = end;
    for (let rest = value | 0; end > length; rest = (rest / 10) | 0) {
      data[--end] = 0x30 + (rest % 10);
    }
  }

  /** Writes text as it is. A lone surrogate becomes U+FFFD. */
  text(text: string): void {
    this.reserve(text.length * 3);
    encoder ??= new (codecs().TextEncoder)();
    const free = this.data.subarray(this.length);
    this.length += encoder.encodeInto(text, free).written;
  }

  /** Writes text as a JSON string. */
  quoted(text: string): void {
    const count = text.length;
    if (count > SHORT_TEXT) {
      this.quotedByHost(text);
      return;
    }
    this.reserve(count * 3 + 2);
    const { data } = this;
    let at = this.length;
    data[at++] = 0x22;
    for (let index = 0; index < count; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80 && code >= 0x20) {
        if (code === 0x22 || code === 0x5c) data[at++] = 0x5c;
        data[at++] = code;
      } else if (code < 0x20 || (code & 0xf800) === 0xd800) {
        this.quotedByHost(text);
        return;
      } else {
        if (code < 0x800) {
          data[at++] = 0xc0 | (code >> 6);
        } else {
          data[at++] = 0xe0 | (code >> 12);
          data[at++] = 0x80 | ((code >> 6) & 0x3f);
        }
        data[at++] = 0x80 | (code & 0x3f);
      }
    }
    data[at++] = 0x22;
    this.length = at;
  }

  toString(): string {
    decoder ??= new (codecs().TextDecoder)("utf-8", { ignoreBOM: true });
    return decoder.decode(this.data.subarray(0, this.length));
  }

  private quotedByHost(text: string): void {
    if (NEEDS_ESCAPE.test(text)) {
      this.text(JSON.stringify(wellFormed(text)));
    } else {
      this.byte(0x22);
      this.text(text);
      this.byte(0x22);
    }
  }

  /** Also keeps eight bytes spare, for the end of a snippet's last double. */
  private reserve(count: number): void {
    if (this.length + count + 8 > this.data.length) this.grow(count);
  }

  private grow(count: number): void {
    const data = new Uint8Array((this.length + count + 8) * 2);
    data.set(this.data.subarray(0, this.length));
    this.data = data;
    this.view = new DataView(data.buffer);
  }
}
