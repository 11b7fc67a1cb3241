import type { Report } from "../host/failure-report.js";
import type { Attr } from "../record/attr.js";
import type { Context } from "../record/context.js";
import type { LogRecord } from "../record/handler.js";
import type { BaseLevelVar } from "../record/level-var.js";
import type { GivenLevel } from "../record/level.js";
import type { Sink } from "../sinks/sink.js";
import type { ValueOptions } from "../values/policy.js";

/** A function that returns extra attributes for a record, usually from values in its context. */
export type AttrExtractor = (
  ctx: Context,
  record: LogRecord,
) => readonly Attr[] | undefined;

export interface BaseHandlerOptions<
  Name extends string = string,
> extends ValueOptions {
  /**
   * Where the lines are written. Default: standard output, or the console on a
   * platform without it.
   */
  readonly sink?: Sink | undefined;
  /**
   * The lowest level to write. `"warn,db=debug"` also sets the level of the logger
   * named `db`. Default: info.
   */
  readonly level?: GivenLevel<Name> | BaseLevelVar<Name> | undefined;
  /** Whether to write the file and line of each log call. */
  readonly addSource?: boolean | undefined;
  /**
   * Returns the time for each record, as epoch milliseconds or a `Date`, or
   * `undefined` to write no time.
   */
  readonly clock?: (() => number | Date | undefined) | undefined;
  /** Functions whose attributes are added to the top level of each record. */
  readonly extractors?: readonly AttrExtractor[] | undefined;
  /** Functions whose attributes are added inside the logger's current group. */
  readonly appendExtractors?: readonly AttrExtractor[] | undefined;
  /** Called when logging itself fails. Default: one line is printed on standard error. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** Adds what the extractors give. One that throws costs its own attributes alone. */
export function withExtracted(
  attrs: readonly Attr[],
  extractors: readonly AttrExtractor[],
  ctx: Context,
  record: LogRecord,
  report: Report,
): readonly Attr[] {
  let all = attrs;
  for (const extract of extractors) {
    try {
      all = [...all, ...(extract(ctx, record) ?? [])];
    } catch (error) {
      report(error);
    }
  }
  return all;
}
