import type { BaseLoggerOptions } from "../logger/create-logger.js";
import type { BaseLogger } from "../logger/hosts.js";
import { logUncaughtFor } from "../logger/log-uncaught.js";
import {
  createLoggerFor,
  defaultLoggerFor,
  levelVarOfLogger,
  loggerInScope,
  moduleLoggers,
  withLoggerFor,
  type ModuleLoggers,
} from "../logger/module-loggers.js";
import type { Context } from "../record/context.js";
import { spec, type KnownLevelName } from "./from-spec.js";
import type { LevelVar } from "./levels.js";
import { Logger } from "./logger.js";

/** The options of `createLogger`. */
export type LoggerOptions = BaseLoggerOptions<KnownLevelName>;

export const loggers: ModuleLoggers<Logger> = /* @__PURE__ */ moduleLoggers(
  spec,
  Logger,
);

/**
 * Creates a logger. The variables `LOG_LEVEL`, `LOG_FORMAT`, `LOG_ADD_SOURCE` and
 * `LOG_OUTPUT` override the options, and an invalid value prints a warning.
 * `LOG_HASH_KEY` applies only when the `hashKey` option is not set.
 */
export function createLogger(options: LoggerOptions = {}): Logger {
  return createLoggerFor(loggers, options);
}

/**
 * Returns the logger that was created with `setDefault`. Without one, it returns a
 * logger that writes through the application's generated module, or else acts like
 * `createLogger()`.
 */
export function defaultLogger(): Logger {
  return defaultLoggerFor(loggers);
}

/**
 * Returns a new context that carries a logger, for `loggerFrom`. Libraries' generated
 * modules write through that logger too.
 */
export function withLogger(ctx: Context, logger: Logger): Context {
  return withLoggerFor(loggers, ctx, logger);
}

/** Returns the logger that `ctx` or the current context carries, or else the default logger. */
export function loggerFrom(ctx?: Context): Logger {
  return loggerInScope(loggers, ctx);
}

/**
 * Returns the `LevelVar` that a logger shares with its parent and children. It throws
 * if the logger's handler is not a built-in one.
 */
export function levelVarOf(log: BaseLogger): LevelVar {
  return levelVarOfLogger(log);
}

/**
 * Logs each uncaught exception and unhandled rejection as an error, without changing
 * how the process ends. It returns a function that stops this logging.
 */
export function logUncaught(log: BaseLogger): () => void {
  return logUncaughtFor(spec, log);
}
