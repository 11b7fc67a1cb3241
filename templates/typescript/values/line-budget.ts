import { TRUNCATED } from "../../../src/rules/markers.js";
import { forgetLastMatch } from "../../../src/rules/retention.js";
import { isPlain } from "../host/safe-text.js";
import { Tree, type Data } from "./tree.js";

/** Limits on the size of a record, beyond which values are cut short. */
export interface LogLimits {
  /** How many levels deep values may nest. Default: 32. */
  readonly depth?: number | undefined;
  /** Roughly how many bytes a line may have. Default: 1 MiB. */
  readonly line?: number | undefined;
}

/** Counts the bytes that a line has left, and cuts text that needs more. */
export class Budget {
  room = 0;
  /** The part of the room that is kept for the values still to come. */
  protected reserve = 0;
  /** Above this, values are not measured. A character takes six bytes at most. */
  private roughAbove = 0;

  protected allow(room: number): void {
    this.room = room;
    this.reserve = 0;
    this.roughAbove = room - (room >> 5);
  }

  get spent(): boolean {
    return this.room <= this.reserve;
  }

  scalar<Value extends number | boolean | null>(value: Value): Value {
    this.room -= this.room > this.roughAbove ? 8 : scalarLength(value) + 1;
    return value;
  }

  /** Whether a text fits, if each of its characters takes one byte. */
  protected fitsIfPlain(text: string): boolean {
    return this.room - text.length - 3 > this.reserve;
  }

  text(text: string): string {
    const left = this.room - text.length - 3;
    if (left <= this.roughAbove) {
      if (left <= this.reserve || !isPlain(text)) return this.cut(text);
      forgetLastMatch();
    }
    this.room = left;
    return text;
  }

  private cut(text: string): string {
    let index = 0;
    for (this.room -= 3; index < text.length && !this.spent; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x20) this.room -= code === 0x0a ? 2 : 6;
      else if (code < 0x80) this.room -= code === 0x22 || code === 0x5c ? 2 : 1;
      else this.room -= code < 0x800 ? 2 : 3;
      // A surrogate pair stays together.
      if ((text.codePointAt(index) ?? 0) > 0xffff) index++;
    }
    if (text.length - index <= TRUNCATED.length) return text;
    this.room -= TRUNCATED.length;
    return text.slice(0, index) + TRUNCATED;
  }
}

function scalarLength(value: number | boolean | null): number {
  if (typeof value !== "number" || value !== value >>> 0)
    return String(value).length;
  // Counting the digits makes no string.
  let length = 1;
  for (let limit = 10; limit <= value; limit *= 10) length++;
  return length;
}

/** Roughly the bytes that data takes on a line. */
export function weigh(data: Data): number {
  if (Array.isArray(data)) {
    return data.reduce<number>((sum, item) => sum + weigh(item), 2);
  }
  if (data instanceof Tree) {
    return weigh(data.fields.map(({ key, value }) => [key.name, value]));
  }
  return String(data).length + 1;
}
