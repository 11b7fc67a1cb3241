import { reportRejection } from "../host/failure-report.js";
import {
  pathOf,
  type BaseHttpOptions,
  type HttpScope,
} from "./access-record.js";
import type { ErrorReply } from "./error-reply.js";
import { attach, Exchange, exchangeOf } from "./exchange.js";
import { prepared, sendError } from "./node-error-response.js";
import { observe, socketOf } from "./node-response-observer.js";
import type { NodeRequest, NodeResponse } from "./node-types.js";

/** A middleware for Express or `node:http`. */
export type NodeMiddleware = (
  req: NodeRequest,
  res: NodeResponse,
  next: () => unknown,
) => void;

/** An error middleware for Express. */
export type NodeErrorMiddleware = (
  error: unknown,
  req: NodeRequest,
  res: NodeResponse,
  next?: unknown,
) => void;

export function requestLoggerFor(
  scope: HttpScope,
  options: BaseHttpOptions = {},
): NodeMiddleware {
  return (req, res, next) => {
    const isExpress =
      req.baseUrl !== undefined && !exchangeOf(scope, req)?.hasRoute;
    if (isExpress) {
      loosen(req, "baseUrl");
      loosen(res, "sendDate");
    }
    const exchange = nodeExchange(scope, req, res, options);
    if (isExpress) exchange.routeBy(expressRoute(req));
    const fail = (error: unknown): void =>
      sendError(scope, req, res, error, {});
    try {
      reportRejection(exchange.run(next), fail);
    } catch (error) {
      fail(error);
    }
  };
}

export function errorHandlerFor(
  scope: HttpScope,
  options: BaseHttpOptions = {},
): NodeErrorMiddleware {
  const { format, mapError, registry } = options;
  const handler = (
    error: unknown,
    req: NodeRequest,
    res: NodeResponse,
  ): void => {
    // A router's own error handler is the innermost mount of all.
    if (req.baseUrl)
      exchangeOf(scope, req)?.nest({ format, mapError, registry });
    sendError(scope, req, res, error, options);
  };
  // Express knows an error middleware by its four parameters.
  return Object.defineProperty(handler, "length", { value: 4 });
}

/** One request that is being logged, with the methods that an adapter for a framework calls. */
export interface HttpExchange {
  /** Runs `fn`, usually the remaining middleware, in the request's context. */
  run<Result>(fn: () => Result): Result;
  /** Sets the function that supplies the access record's `http.route` when the request ends. */
  routeBy(route: () => string | undefined): void;
  /**
   * Records a thrown value for logging, and returns the error response to send. If
   * another response has already started, it cuts that response off and returns
   * `undefined`.
   */
  reply(thrown: unknown): ErrorReply | undefined;
}

export function httpExchangeFor(
  scope: HttpScope,
  req: NodeRequest,
  res: NodeResponse,
  options: BaseHttpOptions = {},
): HttpExchange {
  const exchange = nodeExchange(scope, req, res, options);
  return {
    run: (fn) => exchange.run(fn),
    routeBy: (route) => exchange.routeBy(route),
    reply: (thrown) => prepared(res, exchange.reply(thrown, options)),
  };
}

/**
 * Express swaps each request's and response's prototype, after which V8 makes a
 * new hidden class for every property that is added. Deleting one of its own
 * properties makes the object a plain dictionary, which is far cheaper.
 */
function loosen(object: object, name: string): void {
  const value: unknown = Reflect.get(object, name);
  if (Object.hasOwn(object, name) && Reflect.deleteProperty(object, name))
    Reflect.set(object, name, value);
}

/** Express resets `baseUrl` as an error leaves a router, so it is read at the match. */
function expressRoute(
  req: NodeRequest & { route?: { path?: unknown } },
): () => string | undefined {
  let { route, baseUrl = "" } = req;
  Object.defineProperty(req, "route", {
    configurable: true,
    enumerable: true,
    get: () => route,
    set(matched: typeof route) {
      route = matched;
      baseUrl = req.baseUrl ?? "";
    },
  });
  return () => {
    if (typeof route?.path !== "string") return undefined;
    return baseUrl && route.path === "/" ? baseUrl : baseUrl + route.path;
  };
}

export function nodeExchange(
  scope: HttpScope,
  req: NodeRequest,
  res: NodeResponse,
  options: BaseHttpOptions,
): Exchange {
  let exchange = exchangeOf(scope, req);
  if (exchange) return exchange.nest(options);
  const header = (name: string): string | undefined =>
    req.headers[name]?.toString();
  const request = {
    method: req.method ?? "",
    path: pathOf(req.originalUrl ?? req.url ?? ""),
    header,
  };
  exchange = new Exchange(
    scope,
    request,
    socketOf(req, res).remoteAddress,
    options,
  );
  attach(scope, req, exchange);
  if (!res.headersSent) res.setHeader(exchange.idHeader, exchange.requestId);
  observe(req, res, exchange);
  return exchange;
}
