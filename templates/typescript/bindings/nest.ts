import { nestLoggerFor, type NestLogger } from "../bridges/nest-logger.js";
import {
  nestExceptionFilterFor,
  type NestFilter,
} from "../http/nest-filter.js";
import { errors } from "./errors.js";
import { spec } from "./from-spec.js";
import type { HttpOptions } from "./http.js";
import type { Logger } from "./logger.js";
import { loggers } from "./loggers.js";

/**
 * Adapts a logger for `NestFactory.create(App, { logger })`. Nest's context becomes the
 * logger's name.
 */
export function nestLogger(logger: Logger): NestLogger {
  return nestLoggerFor(spec, logger);
}

/**
 * Creates an exception filter that turns a thrown error into a response. Pass it to
 * `app.useGlobalFilters`, or to `@UseFilters` on a controller or a gateway. In GraphQL
 * and in microservices the filter returns nothing, so Nest's own filter runs.
 */
export function nestExceptionFilter(options: HttpOptions = {}): NestFilter {
  return nestExceptionFilterFor({ loggers, errors }, options);
}
