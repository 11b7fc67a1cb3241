import type { BaseHttpOptions } from "../http/access-record.js";
import {
  envelopeFor,
  type Envelope,
  type EnvelopeParts,
} from "../http/envelope.js";
import {
  fastifyRequestLoggerFor,
  type FastifyPlugin,
} from "../http/fastify-adapter.js";
import {
  withRequestLoggingFor,
  type BaseFetchOptions,
  type NoResponse,
} from "../http/fetch-adapter.js";
import type {
  HostRequest,
  HostResponse,
  WebRequest,
  WebResponse,
} from "../http/fetch-types.js";
import {
  honoErrorHandlerFor,
  honoRequestLoggerFor,
  type HonoErrorHandler,
  type HonoMiddleware,
} from "../http/hono-adapter.js";
import {
  errorHandlerFor,
  httpExchangeFor,
  requestLoggerFor,
  type HttpExchange,
  type NodeErrorMiddleware,
  type NodeMiddleware,
} from "../http/node-adapter.js";
import type { NodeRequest, NodeResponse } from "../http/node-types.js";
import {
  cursorPaginationFor,
  offsetPaginationFor,
  pagePaginationFor,
  type CursorPagination,
  type OffsetPagination,
  type PagePagination,
  type PaginationOptions,
} from "../http/pagination.js";
import { errors } from "./errors.js";
import type { KnownLevelName } from "./from-spec.js";
import type { Logger } from "./logger.js";
import { loggers } from "./loggers.js";

/** The options of the request loggers and the error handlers. */
export type HttpOptions = BaseHttpOptions<Logger, KnownLevelName>;

/**
 * Creates a middleware for Express or `node:http` that gives each request an id and
 * logs one access record for it. With `node:http`, it also sends the error response
 * when `next` throws or rejects.
 */
export function requestLogger(options: HttpOptions = {}): NodeMiddleware {
  return requestLoggerFor({ loggers, errors }, options);
}

/** Creates an Express error middleware that turns a thrown error into a response. Mount it last. */
export function errorHandler(options: HttpOptions = {}): NodeErrorMiddleware {
  return errorHandlerFor({ loggers, errors }, options);
}

/**
 * Starts logging one Node request, for a framework that has no adapter here. The access
 * record is written when the response ends.
 */
export function httpExchange(
  req: NodeRequest,
  res: NodeResponse,
  options: HttpOptions = {},
): HttpExchange {
  return httpExchangeFor({ loggers, errors }, req, res, options);
}

/** Creates a Fastify plugin that logs requests and handles errors. Register it before any route. */
export function fastifyRequestLogger(options: HttpOptions = {}): FastifyPlugin {
  return fastifyRequestLoggerFor({ loggers, errors }, options);
}

/** Creates a Hono middleware that logs each request. Mount it first, with `honoErrorHandler`. */
export function honoRequestLogger(options: HttpOptions = {}): HonoMiddleware {
  return honoRequestLoggerFor({ loggers, errors }, options);
}

/** Creates a handler for Hono's `app.onError` that turns a thrown error into a response. */
export function honoErrorHandler(options: HttpOptions = {}): HonoErrorHandler {
  return honoErrorHandlerFor({ loggers, errors }, options);
}

/**
 * Wraps a fetch handler for Bun, Deno, Workers or Next.js, so that each request is
 * logged and a thrown error becomes a response.
 */
export function withRequestLogging<
  Req extends WebRequest = HostRequest,
  Args extends unknown[] = [],
  Res extends WebResponse | NoResponse = HostResponse,
>(
  handler: (request: Req, ...args: Args) => Res | PromiseLike<Res>,
  options: BaseFetchOptions<Logger, KnownLevelName> = {},
): (request: Req, ...args: Args) => Promise<Res | HostResponse> {
  return withRequestLoggingFor({ loggers, errors }, handler, options);
}

/** Builds the body of a successful response, and leaves out the parts that are empty. */
export function envelope<Data, Pagination = never>(
  data: Data,
  parts: EnvelopeParts<Pagination> = {},
): Envelope<Data, Pagination> {
  return envelopeFor(errors, data, parts);
}

/** Reads `limit` and `offset` from a query, and throws a 400 error if either is invalid. */
export function offsetPagination(
  query: unknown,
  options: PaginationOptions = {},
): OffsetPagination {
  return offsetPaginationFor(errors, query, options);
}

/** Reads `pageSize` and `pageNumber` from a query, and throws a 400 error if either is invalid. */
export function pagePagination(
  query: unknown,
  options: PaginationOptions = {},
): PagePagination {
  return pagePaginationFor(errors, query, options);
}

/** Reads `limit` and `cursor` from a query, and throws a 400 error if either is invalid. */
export function cursorPagination(
  query: unknown,
  options: PaginationOptions = {},
): CursorPagination {
  return cursorPaginationFor(errors, query, options);
}
