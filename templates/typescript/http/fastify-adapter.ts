import type { BaseHttpOptions, HttpScope } from "./access-record.js";
import { reviseHeaders, type ErrorReply } from "./error-reply.js";
import { exchangeOf, replyFor } from "./exchange.js";
import { nodeExchange } from "./node-adapter.js";
import { makeWay } from "./node-error-response.js";
import type { NodeRequest, NodeResponse } from "./node-types.js";

export interface FastifyRequest {
  readonly raw: NodeRequest;
  readonly routeOptions: { readonly url?: string | undefined };
}

export interface FastifyReply {
  readonly raw: NodeResponse;
  code(status: number): FastifyReply;
  headers(headers: ErrorReply["headers"]): FastifyReply;
  getHeaders(): object;
  removeHeader(name: string): unknown;
  send(body: string): unknown;
}

interface Fastify {
  addHook(
    name: "onRequest",
    hook: (
      request: FastifyRequest,
      reply: FastifyReply,
      done: () => void,
    ) => void,
  ): unknown;
  addHook(
    name: "onError",
    hook: (
      request: FastifyRequest,
      reply: FastifyReply,
      error: unknown,
      done: () => void,
    ) => void,
  ): unknown;
  setErrorHandler(
    handler: (
      error: unknown,
      request: FastifyRequest,
      reply: FastifyReply,
    ) => void,
  ): unknown;
}

/** A plugin to pass to Fastify's `register`. */
export type FastifyPlugin = (
  app: object,
  pluginOptions: unknown,
  done: () => void,
) => void;

export function fastifyRequestLoggerFor(
  scope: HttpScope,
  options: BaseHttpOptions = {},
): FastifyPlugin {
  const plugin = (app: object, _: unknown, done: () => void): void => {
    install(scope, app as Fastify, options);
    done();
  };
  // Without this, the hooks would hold only inside the plugin.
  return Object.assign(plugin, { [Symbol.for("skip-override")]: true });
}

function install(
  scope: HttpScope,
  app: Fastify,
  options: BaseHttpOptions,
): void {
  app.addHook("onRequest", (request, reply, done) => {
    const exchange = nodeExchange(scope, request.raw, reply.raw, options);
    exchange.routeBy(() => request.routeOptions.url);
    exchange.run(done);
  });
  // This sees an error also where a route has an error handler of its own.
  app.addHook("onError", (request, _, error, done) => {
    exchangeOf(scope, request.raw)?.fail(error);
    done();
  });
  app.setErrorHandler((error, request, reply) =>
    sendFastifyError(scope, request, reply, error, options),
  );
}

/** Through the reply, which holds headers of its own, and runs the app's hooks. */
export function sendFastifyError(
  scope: HttpScope,
  request: FastifyRequest,
  reply: FastifyReply,
  thrown: unknown,
  options: BaseHttpOptions,
): void {
  const { status, headers, body } = replyFor(
    scope,
    request.raw,
    thrown,
    options,
    reply.raw.statusCode,
  );
  if (!makeWay(reply.raw)) return;
  reviseHeaders(reply.getHeaders(), reply, (name, value) =>
    reply.headers({ [name]: value }),
  );
  reply.code(status).headers(headers).send(body);
}
