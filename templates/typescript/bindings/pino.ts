import type { FullPinoFacade } from "../bridges/pino-facade-types.js";
import { asPinoFor } from "../bridges/pino-facade.js";
import {
  pinoHandlerFor,
  type BasePinoHandlerOptions,
  type PinoLogger,
} from "../bridges/pino-handler.js";
import type { Handler } from "../record/handler.js";
import { spec, type KnownLevelName } from "./from-spec.js";
import type { Logger } from "./logger.js";

/**
 * The options of `pinoHandler`. Pino supplies the output and the time, and by default
 * the level too.
 */
export type PinoHandlerOptions = BasePinoHandlerOptions<KnownLevelName>;

/** Wraps a logger in pino's API, so that you can pass it to Fastify, pino-http or hapi-pino. */
export function asPino(logger: Logger): FullPinoFacade {
  return asPinoFor(spec, logger);
}

/**
 * Creates a handler that redacts each record and then writes it through an existing
 * pino logger.
 */
export function pinoHandler(
  pino: PinoLogger,
  options: PinoHandlerOptions = {},
): Handler {
  return pinoHandlerFor(spec, pino, options);
}
