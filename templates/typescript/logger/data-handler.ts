import {
  attrsOf,
  besideBuiltIns,
  builtInsOf,
  type Entry,
} from "../formats/entry.js";
import { EntryWriter } from "../formats/record-writer.js";
import { wellFormed } from "../host/safe-text.js";
import type { Context } from "../record/context.js";
import type { Handler, LogRecord } from "../record/handler.js";
import { Writes } from "../sinks/pending-writes.js";
import type { LogSpec } from "../spec/shapes.js";
import { toObject } from "../values/plain-data.js";
import type { Field } from "../values/tree.js";
import { coreHandler } from "./core-handler.js";
import type { BaseHandlerOptions } from "./handler-options.js";

/**
 * A record as plain, redacted data, which the function passed to `dataHandler` may keep
 * or change.
 */
export interface LogData extends Omit<LogRecord, "attrs"> {
  /** The attributes of the context, the logger and the call, with groups as nested objects. */
  readonly attrs: Record<string, unknown>;
}

export interface BaseDataHandlerOptions<
  Name extends string = string,
> extends Omit<BaseHandlerOptions<Name>, "sink"> {
  /**
   * Sends any records that you have batched. The logger's `flush()` awaits it, and
   * calls it again if an async `receive` was still running.
   */
  readonly flush?: (() => unknown) | undefined;
}

export function dataHandlerFor(
  spec: LogSpec,
  receive: (data: LogData, ctx: Context) => unknown,
  options: BaseDataHandlerOptions = {},
): Handler {
  return coreHandler(spec, options, (report) => {
    const writes = new Writes();
    writes.report = report;
    return {
      writer: () =>
        new EntryWriter((entry, ctx) => {
          const attrs = besideBuiltIns(builtInsOf(entry), attrsOf(entry));
          writes.follow(receive(dataOf(entry, attrs), ctx));
        }),
      flush: () => writes.flush(() => options.flush?.()),
    };
  });
}

export function dataOf(entry: Entry, attrs: readonly Field[]): LogData {
  const { replaced, time, level, source, event } = entry;
  const msg = replaced ? replaced.msg?.value : entry.msg;
  return {
    ...(time !== undefined && (!replaced || replaced.time) && { time }),
    level,
    msg: typeof msg === "string" ? wellFormed(msg) : "",
    ...(source && (!replaced || replaced.source) && { source }),
    ...(event !== undefined && { event }),
    attrs: toObject(attrs),
  };
}
