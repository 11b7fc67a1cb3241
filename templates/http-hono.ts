import type { HttpOptions } from "./access.js";
import { attach, exchangeOf, replyFor, type Exchange } from "./exchange.js";
import { fetchExchange, toResponse } from "./http-fetch.js";
import {
  nodeExchange,
  type NodeRequest,
  type NodeResponse,
} from "./http-node.js";
import type { HostResponse, WebRequest, WebResponse } from "./web.js";

/** The part of Hono's `Context` that is used. */
export interface HonoContext {
  readonly req: { readonly raw: WebRequest; readonly routePath?: string };
  readonly env: unknown;
  readonly error: unknown;
  res: WebResponse | undefined;
}

/** A Hono middleware. Mount it first, and give `honoErrorHandler` to `onError`. */
export function honoRequestLogger(
  options: HttpOptions = {},
): (c: HonoContext, next: () => Promise<void>) => Promise<void> {
  return (c, next) => {
    const { raw } = c.req;
    if (exchangeOf(raw)) return next();
    const handle = async (exchange: Exchange): Promise<void> => {
      // Until a route matches, the path is that of a middleware.
      exchange.routeBy(() =>
        c.req.routePath?.endsWith("*") ? undefined : c.req.routePath,
      );
      try {
        await next();
        if (c.error) exchange.fail(c.error);
      } catch (error) {
        // Hono hands only an `Error` to `onError`.
        c.res = toResponse(exchange.reply(error));
      }
    };

    // On Node, watching the real response is exact, and keeps Hono's fast path.
    const { incoming, outgoing } = (c.env ?? {}) as {
      incoming?: NodeRequest;
      outgoing?: NodeResponse;
    };
    if (incoming && outgoing) {
      const exchange = nodeExchange(incoming, outgoing, options);
      attach(raw, exchange);
      return exchange.run(() => handle(exchange));
    }
    const exchange = fetchExchange(raw, c.env, options);
    return exchange
      .respond(() => handle(exchange).then(() => c.res))
      .then((response) => {
        // Otherwise Hono would merge the two responses.
        c.res = undefined;
        c.res = response;
      });
  };
}

/** For `app.onError`. */
export function honoErrorHandler(
  options: HttpOptions = {},
): (error: unknown, c: HonoContext) => HostResponse {
  return (error, c) => toResponse(replyFor(c.req.raw, error, options));
}
