import type { HeaderPair } from "../errors/response-headers.js";
import type { BaseHttpOptions, HttpScope } from "./access-record.js";
import { headerAfterError } from "./error-reply.js";
import { exchangeOf, replyFor, type Exchange } from "./exchange.js";
import { exchangeOnNode, fetchExchange, toResponse } from "./fetch-exchange.js";
import {
  web,
  type HostResponse,
  type WebRequest,
  type WebResponse,
} from "./fetch-types.js";

/** Hono's `Context`, reduced to the members that the middleware uses. */
export interface HonoContext {
  readonly req: {
    readonly raw: WebRequest;
    readonly routeIndex?: number;
    readonly matchedRoutes?: readonly {
      readonly method: string;
      readonly path: string;
    }[];
  };
  readonly env: unknown;
  readonly error: unknown;
  res: WebResponse | undefined;
}

/** A middleware to pass to Hono's `app.use`. */
export type HonoMiddleware = (
  c: HonoContext,
  next: () => Promise<void>,
) => Promise<void>;

/** A handler to pass to Hono's `app.onError`. */
export type HonoErrorHandler = (error: unknown, c: HonoContext) => HostResponse;

export function honoRequestLoggerFor(
  scope: HttpScope,
  options: BaseHttpOptions = {},
): HonoMiddleware {
  return (c, next) => {
    const { raw } = c.req;
    const outer = exchangeOf(scope, raw);
    if (outer) return outer.nest(options).run(next);
    const handle = async (exchange: Exchange): Promise<void> => {
      exchange.routeBy(() => routeOf(c));
      try {
        await next();
        if (c.error && !redirectOf(c.error)) exchange.fail(c.error);
      } catch (error) {
        // Hono hands only an `Error` to `onError`.
        c.res = inPlaceOfEarlier(c, toResponse(exchange.reply(error)));
      }
    };

    const onNode = exchangeOnNode(scope, raw, c.env, options);
    if (onNode) return onNode.run(() => handle(onNode));
    const exchange = fetchExchange(scope, raw, c.env, options);
    return exchange
      .respond(() => handle(exchange).then(() => c.res))
      .then((response) => {
        // Otherwise Hono would merge the two responses.
        c.res = undefined;
        c.res = response;
      });
  };
}

export function honoErrorHandlerFor(
  scope: HttpScope,
  options: BaseHttpOptions = {},
): HonoErrorHandler {
  return (error, c) =>
    inPlaceOfEarlier(
      c,
      redirectOf(error)?.getResponse() ??
        toResponse(replyFor(scope, c.req.raw, error, options)),
    );
}

/** Hono would put all of an earlier response's headers on this one, or else none. */
function inPlaceOfEarlier(c: HonoContext, response: WebResponse): HostResponse {
  const pairsIn = (each: WebResponse | undefined): HeaderPair[] => [
    ...((each?.headers ?? []) as Iterable<HeaderPair>),
  ];
  const earlier = pairsIn(c.res).flatMap(([name, value]): HeaderPair[] => {
    const isReplaced =
      name !== "set-cookie" && response.headers.get(name) !== null;
    const revised = isReplaced ? undefined : headerAfterError(name, value);
    return revised === undefined ? [] : [[name, revised]];
  });
  c.res = undefined;
  return new web.Response(response.body, {
    status: response.status,
    headers: [...earlier, ...pairsIn(response)],
  });
}

/** Until a route matches, the current one is a middleware's. */
function routeOf({ req }: HonoContext): string | undefined {
  const route = req.matchedRoutes?.[req.routeIndex ?? 0];
  return route?.method === "ALL" && route.path.endsWith("*")
    ? undefined
    : route?.path;
}

interface HonoException {
  readonly status: number;
  getResponse(): HostResponse;
}

/** An `HTTPException` below 400 is a way to answer early, and no failure. */
function redirectOf(error: unknown): HonoException | undefined {
  const { status = 500, getResponse } = Object(error) as {
    status?: number;
    getResponse?: unknown;
  };
  return typeof getResponse === "function" && status < 400
    ? (error as HonoException)
    : undefined;
}
