// What the filters have in common.

import { reporter, reportRejection } from "../host/failure-report.js";
import { textOf } from "../host/safe-text.js";
import { CoreHandler } from "../logger/core-handler.js";
import {
  takesPlainRecords,
  type BuiltInHandler,
} from "../logger/direct-handler.js";
import { flushHandler, isEnabled } from "../logger/dispatch.js";
import { attr, isLogValuer, type Attr } from "../record/attr.js";
import { NO_ARGS } from "../record/call-args.js";
import { background, type Context } from "../record/context.js";
import { callHandle, type Handler, type LogRecord } from "../record/handler.js";

/** A record, with what one filter tells the next about it. */
export interface FilteredRecord extends LogRecord {
  /** For a record that was held: the level that decides who takes it. */
  readonly admittedAs?: number | undefined;
  /** How many dropped records it tells of. */
  readonly dropped?: number | undefined;
  /** Set if that is all it does, so that no filter drops it. */
  readonly isCount?: boolean | undefined;
}

/** The decisions and the state that a handler shares with its children. */
export interface Filter {
  /** Whether it wants a record that the inner handler may not. */
  wants?(level: number, ctx: Context, inner: Handler): boolean;
  take(record: FilteredRecord, ctx: Context, from: FilterHandler): void;
  writeCounts(): void;
}

const reportFilterFailure = /* @__PURE__ */ reporter();

export class FilterHandler implements BuiltInHandler {
  readonly inner: Handler;
  /** What was bound since the last group began and is worked out for each record. */
  readonly lazyAttrs: readonly Attr[];
  readonly plainHandle: unknown;
  private readonly filter: Filter;

  constructor(
    filter: Filter,
    inner: Handler,
    lazyAttrs: readonly Attr[] = NO_ARGS,
  ) {
    this.filter = filter;
    this.inner = inner;
    this.lazyAttrs = lazyAttrs;
    this.plainHandle = takesPlainRecords(inner)
      ? Reflect.get(FilterHandler.prototype, "handle")
      : undefined;
  }

  enabled(level: number, ctx: Context = background): boolean {
    const { filter, inner } = this;
    return filter.wants?.(level, ctx, inner) || isEnabled(inner, level, ctx);
  }

  handle(record: FilteredRecord, ctx: Context = background): void {
    try {
      if (record.isCount) passOn(this.inner, record, ctx);
      else this.filter.take(record, ctx, this);
    } catch (error) {
      reportFilterFailure(error);
    }
  }

  withAttrs(attrs: readonly Attr[]): Handler {
    const inner = this.inner.withAttrs(attrs);
    const lazyAttrs = this.lazyAttrs
      .filter((old) => !attrs.some(({ key }) => key === old.key))
      .concat(attrs.filter(isLazyAttr));
    return new FilterHandler(this.filter, inner, lazyAttrs);
  }

  withGroup(name: string): Handler {
    if (name === "") return this;
    return new FilterHandler(this.filter, this.inner.withGroup(name));
  }

  flush(): Promise<void> {
    this.filter.writeCounts();
    return flushHandler(this.inner);
  }
}

function isLazyAttr({ value }: Attr): boolean {
  try {
    return isLogValuer(value);
  } catch {
    return false;
  }
}

/** Never throws, so that one failure costs one record. */
export function passOn(
  inner: Handler,
  record: FilteredRecord,
  ctx: Context,
): void {
  try {
    // Its `handle` would ask the clock again, long after the call.
    if (record.admittedAs !== undefined && inner instanceof CoreHandler) {
      inner.handleHeld(record, ctx);
      return;
    }
    reportRejection(callHandle(inner, record, ctx), reportFilterFailure);
  } catch (error) {
    reportFilterFailure(error);
  }
}

export function countRecord(
  level: number,
  msg: string,
  dropped: number,
): FilteredRecord {
  return {
    // On demand, as a `clock` may stand in for the host's.
    get time() {
      return Date.now();
    },
    level,
    msg,
    attrs: [attr("dropped", dropped)],
    dropped,
    isCount: true,
  };
}

/** The built-in handler at the end of a row of filters, if there is one. */
export function coreBehind(handler: Handler): CoreHandler | undefined {
  if (handler instanceof FilterHandler) return coreBehind(handler.inner);
  return handler instanceof CoreHandler ? handler : undefined;
}

export function checkInner(filter: string, inner: Handler): void {
  if (typeof (inner as Partial<Handler> | undefined)?.handle !== "function")
    throw new TypeError(`${filter}: inner must be a handler`);
}

export function numberOption(
  name: string,
  value: unknown,
  expected: string,
  isValid: (value: number) => boolean,
): number {
  if (typeof value === "number" && isValid(value)) return value;
  const given = typeof value === "string" ? `"${value}"` : textOf(value);
  throw new RangeError(`${name} must be ${expected}, not ${given}`);
}
