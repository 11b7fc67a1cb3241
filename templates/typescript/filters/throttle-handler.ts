import { detachedText } from "../../../src/rules/retention.js";
import { monotonicNow } from "../host/platform.js";
import { textOf } from "../host/safe-text.js";
import { isEnabled } from "../logger/dispatch.js";
import { attr } from "../record/attr.js";
import { background, type Context } from "../record/context.js";
import { recordWith, type Handler } from "../record/handler.js";
import {
  checkInner,
  coreBehind,
  countRecord,
  FilterHandler,
  numberOption,
  passOn,
  type Filter,
  type FilteredRecord,
} from "./filter-handler.js";

/** The options of `throttleHandler`. */
export interface ThrottleOptions {
  /**
   * The shortest time between two similar records, in milliseconds. With `Infinity`,
   * only the first is written.
   */
  readonly every: number;
}

/** What is known of one level and message. */
interface Repeats {
  readonly msg: string;
  readonly level: number;
  /** The number of the last record that had them. */
  seenAt: number;
  writtenAt: number;
  dropped: number;
  /** Who takes the count. */
  handler: Handler;
}

// In characters. This holds some 10,000 short messages, or fewer long ones.
const THROTTLE_CAPACITY = 4_000_000;
const REPEATS_OVERHEAD = 320;

class Throttle implements Filter {
  private readonly root: Handler;
  private readonly every: number;
  /** By level, and then by message. */
  private readonly seen = new Map<number, Map<string, Repeats>>();
  private taken = 0;
  private size = 0;

  constructor(root: Handler, every: number) {
    this.root = root;
    this.every = every;
  }

  take(record: FilteredRecord, ctx: Context, { inner }: FilterHandler): void {
    const { level } = record;
    const msg = textOf(record.msg);
    const now = this.every === Infinity ? 0 : this.timeOf(record);
    const repeats = this.seen.get(level)?.get(msg);
    if (!repeats) {
      this.remember({
        msg: detachedText(msg),
        level,
        seenAt: ++this.taken,
        writtenAt: now,
        dropped: 0,
        handler: this.root,
      });
      passOn(inner, record, ctx);
      return;
    }
    repeats.seenAt = ++this.taken;

    // A clock that went back must not silence a message until it has caught up.
    const elapsed = now - repeats.writtenAt;
    if (elapsed >= 0 && elapsed < this.every) {
      // A named logger may write at a level that the root does not.
      if (repeats.dropped === 0)
        repeats.handler = isEnabled(this.root, level, background)
          ? this.root
          : inner;
      repeats.dropped += 1 + (record.dropped ?? 0);
      return;
    }
    const { dropped } = repeats;
    repeats.writtenAt = now;
    repeats.dropped = 0;
    passOn(inner, dropped > 0 ? withDropped(record, dropped) : record, ctx);
  }

  writeCounts(): void {
    this.oldestFirst().forEach(writeRepeats);
  }

  private oldestFirst(): Repeats[] {
    return Array.from(this.seen.values())
      .flatMap((byMessage) => Array.from(byMessage.values()))
      .sort((a, b) => a.seenAt - b.seenAt);
  }

  /** A handler's own `clock` is the only source of time that it allows. */
  private timeOf(record: FilteredRecord): number {
    const core = coreBehind(this.root);
    if (core?.setup.clock) return core.now() ?? monotonicNow();
    return (
      (record.admittedAs === undefined ? record.time : undefined) ?? Date.now()
    );
  }

  private remember(repeats: Repeats): void {
    const forgotten: Repeats[] = [];
    this.size += repeats.msg.length + REPEATS_OVERHEAD;
    if (this.size > THROTTLE_CAPACITY) {
      // Many at once, since finding the oldest means sorting them all.
      for (const old of this.oldestFirst()) {
        if (this.size <= THROTTLE_CAPACITY * 0.9) break;
        const ofLevel = this.seen.get(old.level);
        ofLevel?.delete(old.msg);
        if (ofLevel?.size === 0) this.seen.delete(old.level);
        this.size -= old.msg.length + REPEATS_OVERHEAD;
        forgotten.push(old);
      }
    }
    const byMessage =
      this.seen.get(repeats.level) ?? new Map<string, Repeats>();
    this.seen.set(repeats.level, byMessage.set(repeats.msg, repeats));
    forgotten.forEach(writeRepeats);
  }
}

function writeRepeats(repeats: Repeats): void {
  const { msg, level, dropped, handler } = repeats;
  if (dropped === 0) return;
  repeats.dropped = 0;
  passOn(handler, countRecord(level, msg, dropped), background);
}

function withDropped(record: FilteredRecord, count: number): FilteredRecord {
  const dropped = count + (record.dropped ?? 0);
  const attrs = [...record.attrs, attr("dropped", dropped)];
  return recordWith(record, { attrs, dropped });
}

/**
 * Wraps a handler, and lets through at most one record with the same level and message
 * every `every` milliseconds. The number of dropped records is written as `dropped` on
 * the next such record, or by `flush()` if that comes first.
 */
export function throttleHandler(
  inner: Handler,
  options: ThrottleOptions,
): Handler {
  checkInner("throttleHandler", inner);
  const every = numberOption(
    "throttleHandler: every",
    (options as ThrottleOptions | undefined)?.every,
    "a number of milliseconds from 0 up",
    (value) => value >= 0,
  );
  return new FilterHandler(new Throttle(inner, every), inner);
}
