import type { LogSource } from "../host/call-site.js";
import type { Attr } from "./attr.js";
import type { Context } from "./context.js";

/** One log call, as a `Handler` receives it. */
export interface LogRecord {
  /**
   * The time of the call, in epoch milliseconds. If it is missing, the handler should
   * write no time.
   */
  readonly time?: number | undefined;
  /** The level as a number. `levelName` returns its name. */
  readonly level: number;
  readonly msg: string;
  /**
   * The attributes of this call alone, before any `logValue()` is called. The handler
   * must not change them.
   */
  readonly attrs: readonly Attr[];
  /**
   * Where the call was made. It is computed on demand, so read it or copy the record
   * before `handle` returns.
   */
  readonly source?: LogSource | undefined;
  /** The event's name, if the record was logged with the logger's `event` method. */
  readonly event?: string | undefined;
}

/** A copy with these members. It leaves `time` and `source` unread. */
export function recordWith<Given extends LogRecord>(
  record: Given,
  changes: Partial<Given>,
): Given {
  return Object.defineProperties({} as Given, {
    ...Object.getOwnPropertyDescriptors(record),
    ...Object.getOwnPropertyDescriptors(changes),
  });
}

/** Calls `handle`, and returns the promise of an async one. Its type says void, which such a method satisfies too. */
export function callHandle(
  handler: Handler,
  record: LogRecord,
  ctx: Context,
): unknown {
  return (handler as { handle(...args: unknown[]): unknown }).handle(
    record,
    ctx,
  );
}

/**
 * The back end of a `Logger`, which formats and writes its records. Test your own with
 * `verifyHandler`.
 */
export interface Handler {
  /**
   * Returns whether records at this level are wanted. The logger asks before it
   * builds a record.
   */
  enabled(level: number, ctx: Context): boolean;
  /** Writes one record. The logger calls it only for a level that is enabled. */
  handle(record: LogRecord, ctx: Context): void;
  /** Returns a new handler that also writes these attributes. It must not change this handler. */
  withAttrs(attrs: readonly Attr[]): Handler;
  /** Returns a new handler that nests all later attributes under this name. */
  withGroup(name: string): Handler;
  /** Writes out any records that the handler has buffered. */
  flush?(): void | Promise<void>;
}
