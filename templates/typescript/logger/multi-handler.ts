import { reportByDefault, reportRejection } from "../host/failure-report.js";
import type { Context } from "../record/context.js";
import { callHandle, type Handler, type LogRecord } from "../record/handler.js";
import type { LogSpec } from "../spec/shapes.js";
import { bindList, openGroup } from "./children.js";
import { takesPlainRecords, type BuiltInHandler } from "./direct-handler.js";
import { flushHandler, isEnabled } from "./dispatch.js";
import { wrapping } from "./wrapped-handlers.js";

export function multiHandlerFor(
  spec: LogSpec,
  handlers: readonly Handler[],
): Handler {
  const handle = (record: LogRecord, ctx: Context): void => {
    for (const each of handlers) {
      if (!isEnabled(each, record.level, ctx)) continue;
      try {
        reportRejection(callHandle(each, record, ctx), reportByDefault);
      } catch (error) {
        reportByDefault(error);
      }
    }
  };
  const multi: BuiltInHandler = {
    plainHandle: handlers.every(takesPlainRecords) ? handle : undefined,
    enabled: (level, ctx) =>
      handlers.some((each) => isEnabled(each, level, ctx)),
    handle,
    withAttrs: (attrs) =>
      multiHandlerFor(
        spec,
        handlers.map((each) => bindList(spec, each, attrs)),
      ),
    withGroup: (name) =>
      multiHandlerFor(
        spec,
        handlers.map((each) => openGroup(each, name)),
      ),
    async flush() {
      await Promise.all(handlers.map(flushHandler));
    },
  };
  return wrapping(handlers, multi);
}

/** A handler that writes nothing, and reports every level as disabled. */
export const discardHandler: Handler = {
  enabled: () => false,
  handle: () => undefined,
  withAttrs: () => discardHandler,
  withGroup: () => discardHandler,
};
