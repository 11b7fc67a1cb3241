import { consoleHandlerFor } from "../logger/console-handler.js";
import {
  contextHandlerFor,
  type ContextHandlerOptions,
} from "../logger/context-handler.js";
import {
  dataHandlerFor,
  type BaseDataHandlerOptions,
  type LogData,
} from "../logger/data-handler.js";
import type { BaseHandlerOptions } from "../logger/handler-options.js";
import {
  ecsHandlerFor,
  jsonHandlerFor,
  textHandlerFor,
  type BaseEcsOptions,
} from "../logger/line-handlers.js";
import { multiHandlerFor } from "../logger/multi-handler.js";
import {
  prettyHandlerFor,
  type BasePrettyOptions,
} from "../logger/pretty-handler.js";
import type { Context } from "../record/context.js";
import type { Handler } from "../record/handler.js";
import { spec, type KnownLevelName } from "./from-spec.js";

/** The options that the built-in handlers have in common. */
export type HandlerOptions = BaseHandlerOptions<KnownLevelName>;
/** The options of `prettyHandler`. */
export type PrettyOptions = BasePrettyOptions<KnownLevelName>;
/** The options of `ecsHandler`. */
export type EcsOptions = BaseEcsOptions<KnownLevelName>;
/** The options of `dataHandler` and `otelHandler`. */
export type DataHandlerOptions = BaseDataHandlerOptions<KnownLevelName>;

/** Creates a handler that writes each record as one line of JSON. */
export function jsonHandler(options: HandlerOptions = {}): Handler {
  return jsonHandlerFor(spec, options);
}

/** Creates a handler that writes each record as one line of `key=value` pairs, with dotted groups. */
export function textHandler(options: HandlerOptions = {}): Handler {
  return textHandlerFor(spec, options);
}

/** Creates a handler that writes records for reading in a terminal, with error stacks below. */
export function prettyHandler(options: PrettyOptions = {}): Handler {
  return prettyHandlerFor(spec, options);
}

/** Creates a handler that writes each record as one line of Elastic Common Schema JSON. */
export function ecsHandler(options: EcsOptions = {}): Handler {
  return ecsHandlerFor(spec, options);
}

/** Creates a handler for browsers, which calls the `console` method for each record's level. */
export function consoleHandler(
  options: Omit<HandlerOptions, "sink"> = {},
): Handler {
  return consoleHandlerFor(spec, options);
}

/**
 * Creates a handler that passes each record to `receive` as plain, redacted data. It is
 * the easiest way to write a handler of your own.
 */
export function dataHandler(
  receive: (data: LogData, ctx: Context) => unknown,
  options: DataHandlerOptions = {},
): Handler {
  return dataHandlerFor(spec, receive, options);
}

/** Wraps a custom handler so that it gets the context's attributes, as built-in handlers do. */
export function contextHandler(
  inner: Handler,
  options: ContextHandlerOptions = {},
): Handler {
  return contextHandlerFor(spec, inner, options);
}

/** Creates a handler that passes each record to every enabled handler, even if one throws. */
export function multiHandler(...handlers: Handler[]): Handler {
  return multiHandlerFor(spec, handlers);
}
