// What the methods of the generated `Logger` do. None of this throws.

import { findSource, type LogSource } from "../host/call-site.js";
import {
  printWarning,
  reportByDefault,
  reportRejection,
} from "../host/failure-report.js";
import { monotonicNow } from "../host/platform.js";
import { textOf } from "../host/safe-text.js";
import { isError } from "../host/value-kinds.js";
import type { Attr } from "../record/attr.js";
import { toAttrs } from "../record/call-args.js";
import { currentContext, type Context } from "../record/context.js";
import { callHandle, type Handler, type LogRecord } from "../record/handler.js";
import type { Floor } from "../record/level-var.js";
import { levelOf } from "../record/level.js";
import { markWithSpec, onBehalfOf } from "../record/origin.js";
import type { LogSpec } from "../spec/shapes.js";
import { read } from "../values/built-in-objects.js";
import { seal, sealAll, sealAndMark } from "../values/seal.js";
import { lineageOf } from "./children.js";
import { clocks, DirectHandler, takesPlainRecords } from "./direct-handler.js";

export const NO_FLOOR: Floor = { level: -Infinity };

// Getters, sinks and `onError` may log. One that does so without end is stopped.
const MAX_NESTING = 4;
let nesting = 0;

export function floorOf(handler: Handler): Floor {
  return handler instanceof DirectHandler ? handler.floor : NO_FLOOR;
}

export function isEnabled(
  handler: Handler,
  level: number,
  ctx?: Context,
): boolean {
  try {
    return handler.enabled(level, ctx ?? currentContext());
  } catch (error) {
    reportByDefault(error);
    return false;
  }
}

/** `Logger.enabled`. From JavaScript, a level may come by its name. */
export function isLevelEnabled(
  spec: LogSpec,
  handler: Handler,
  level: number,
  ctx?: Context,
): boolean {
  return isEnabled(handler, levelOf(spec.levels, level) ?? level, ctx);
}

/** A logger's methods, without the types that forwarding has no use for. */
export type Untyped<Log> = Record<keyof Log, (...args: unknown[]) => unknown>;

/** The caller of a logger's method, or else of the function that called `emit`. */
export function callSource(method: unknown): LogSource | undefined {
  return (method ? findSource(method, 1) : undefined) ?? findSource(emit, 2);
}

/** From JavaScript, a level may come by its name. */
function severityOfCall({ levels }: LogSpec, level: number): number {
  if (Number.isFinite(level)) return level;
  const named = levelOf(levels, level);
  return Number.isFinite(named) ? (named as number) : levels.info;
}

/** Logs one record. `method` is the logger's own, which the user has called. */
export function emit(
  spec: LogSpec,
  handler: Handler,
  level: number,
  message: unknown,
  args: readonly unknown[],
  method?: unknown,
  ctx?: Context,
  event?: string,
): void {
  if (nesting >= MAX_NESTING) {
    printWarning(
      "a record was dropped: logging it would log again without end",
    );
    return;
  }
  nesting++;
  try {
    const severity = severityOfCall(spec, level);
    const context = ctx ?? currentContext();
    if (!handler.enabled(severity, context)) return;

    const normalized =
      typeof message === "string"
        ? undefined
        : normalizeArguments(message, args);
    const msg = normalized ? normalized.msg : (message as string);
    const given = normalized ? normalized.args : args;
    // From JavaScript, an event's name may be any value.
    const name = event === undefined ? event : textOf(event);
    if (handler instanceof DirectHandler) {
      const source = handler.needsSource ? callSource(method) : undefined;
      handler.log(spec, severity, msg, given, context, source, name, method);
    } else {
      handOverCall(
        spec,
        handler,
        severity,
        msg,
        toAttrs(given),
        context,
        name,
        method,
      );
    }
  } catch (error) {
    reportByDefault(error);
  } finally {
    nesting--;
  }
}

/**
 * A JavaScript caller's object in the message's place is logged as a value. A
 * lone text after it is the message, as in pino.
 */
function normalizeArguments(
  first: unknown,
  args: readonly unknown[],
): { msg: string; args: readonly unknown[] } {
  if (typeof first !== "object") return { msg: textOf(first ?? ""), args };
  if (args.length === 1 && typeof args[0] === "string")
    return { msg: args[0], args: [first] };
  const text = first && read(first, "message");
  return { msg: typeof text === "string" ? text : "", args: [first, ...args] };
}

/** `catch(log.error)` passes its error where a context belongs. */
export function messageOfCall(ctx: unknown, message: unknown): unknown {
  try {
    return message === undefined && isError(ctx) ? ctx : message;
  } catch {
    return message;
  }
}

/** Makes a record of a call, for a handler that is not built in. */
export function handOverCall(
  spec: LogSpec,
  handler: Handler,
  level: number,
  msg: string,
  attrs: readonly Attr[],
  ctx: Context,
  event: string | undefined,
  method: unknown,
): void {
  if (takesPlainRecords(handler)) {
    const record: LogRecord = {
      time: Date.now(),
      level,
      msg,
      attrs,
      source: undefined,
      event,
    };
    onBehalfOf(spec, () => handler.handle(record, ctx));
    return;
  }
  const time = clocks.inUse ? undefined : Date.now();
  const sealed = sealedForRecord(spec, handler, attrs);
  handOver(
    spec,
    handler,
    { time, level, msg, attrs: sealed, event },
    ctx,
    method,
  );
}

/** A call's attributes, for a record that other code reads or that outlives the call. */
export function sealedForRecord(
  spec: LogSpec,
  handler: Handler,
  attrs: readonly Attr[],
): readonly Attr[] {
  const { groups } = lineageOf(handler);
  // An object may hold secrets deeper down, so it names its spec itself too.
  return sealAll(spec, attrs, (each) =>
    (typeof each.value === "object" ? sealAndMark : seal)(spec, each, groups),
  );
}

/**
 * Finding the source is slow, so another's handler pays only if it looks. The
 * same goes for the time where a `clock` may lie behind the handler, because
 * Next.js fails a prerender that calls `Date.now()`.
 */
function handOver(
  spec: LogSpec,
  handler: Handler,
  record: LogRecord,
  ctx: Context,
  method: unknown,
): void {
  let source: LogSource | undefined;
  let handling = true;
  Object.defineProperty(record, "source", {
    enumerable: true,
    get: () => (handling ? (source ??= callSource(method)) : source),
  });
  if (clocks.inUse) {
    const called = monotonicNow();
    // A handler that queues the record still gets the time of the call.
    const age = (): number =>
      handling ? 0 : Math.round(monotonicNow() - called);
    let time: number | undefined;
    Object.defineProperty(record, "time", {
      get: () => (time ??= Date.now() - age()),
      set: (value: unknown) =>
        Object.defineProperty(record, "time", { value, writable: true }),
    });
  }
  try {
    const result = onBehalfOf(spec, () =>
      callHandle(handler, markWithSpec(record, spec), ctx),
    );
    reportRejection(result, reportByDefault);
  } finally {
    handling = false;
  }
}

export async function flushHandler(handler: Handler): Promise<void> {
  try {
    await handler.flush?.();
  } catch (error) {
    reportByDefault(error);
  }
}
