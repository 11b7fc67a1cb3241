import { detachedText } from "../../../src/rules/retention.js";
import { addName } from "../logger/children.js";
import { emit, isEnabled } from "../logger/dispatch.js";
import type { BaseLogger } from "../logger/hosts.js";
import type { Handler } from "../record/handler.js";
import { levelOfStep, type Step } from "../record/severity.js";
import type { LogSpec } from "../spec/shapes.js";
import { contextIn, nestCall } from "./nest-arguments.js";

/** A logger with the methods of Nest's `LoggerService`. */
export type NestLogger = Record<
  "verbose" | "debug" | "log" | "warn" | "error" | "fatal",
  (message: unknown, ...params: unknown[]) => void
>;

// Any last text passes for a context, so there may be no end of them.
const MAX_CONTEXTS = 1000;

export function nestLoggerFor(
  spec: LogSpec,
  { handler }: BaseLogger,
): NestLogger {
  const byContext = new Map<string, Handler>();
  const handlerFor = (context: string): Handler => {
    let named = byContext.get(context);
    if (!named) {
      if (byContext.size > MAX_CONTEXTS) byContext.clear();
      const name = detachedText(context);
      byContext.set(name, (named = addName(handler, name)));
    }
    return named;
  };
  const method =
    (step: Step) =>
    (message: unknown, ...params: unknown[]): void => {
      const level = levelOfStep(spec.levels, step);
      const context = contextIn(message, params, step);
      const target = context === undefined ? handler : handlerFor(context);
      if (!isEnabled(target, level)) return;
      const { msg, args } = nestCall(
        message,
        context === undefined ? params : params.slice(0, -1),
      );
      emit(spec, target, level, msg, args);
    };
  return {
    verbose: method("trace"),
    debug: method("debug"),
    log: method("info"),
    warn: method("warn"),
    error: method("error"),
    fatal: method("fatal"),
  };
}
