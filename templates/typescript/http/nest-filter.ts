import type { BaseHttpOptions, HttpScope } from "./access-record.js";
import type { ErrorReply } from "./error-reply.js";
import {
  sendFastifyError,
  type FastifyReply,
  type FastifyRequest,
} from "./fastify-adapter.js";
import { sendGatewayError } from "./nest-gateway.js";
import { sendError, sendReply } from "./node-error-response.js";
import type { NodeRequest, NodeResponse } from "./node-types.js";

/** Nest's `ArgumentsHost`, reduced to the members that the filter uses. */
export interface NestHost {
  getType(): string;
  getArgs(): unknown[];
}

/** An exception filter for Nest. */
export interface NestFilter {
  catch(thrown: unknown, host: NestHost): void;
}

export function nestExceptionFilterFor(
  scope: HttpScope,
  options: BaseHttpOptions = {},
): NestFilter {
  return {
    catch(thrown, host) {
      const [first, second] = host.getArgs() as [object, object];
      if (host.getType() === "ws")
        sendGatewayError(scope, first, thrown, options);
      if (host.getType() === "http")
        respond(scope, first, second, thrown, options);
    },
  };
}

function respond(
  scope: HttpScope,
  req: object,
  res: object,
  thrown: unknown,
  options: BaseHttpOptions,
): void {
  const early = earlyAnswerOf(thrown);
  // On Fastify, an error in a middleware comes with Node's own objects.
  if ("raw" in res) {
    const reply = res as FastifyReply;
    if (early && !reply.raw.headersSent)
      reply.code(early.status).headers(early.headers).send(early.body);
    else sendFastifyError(scope, req as FastifyRequest, reply, thrown, options);
  } else {
    const response = res as NodeResponse;
    if (early && !response.headersSent) sendReply(response, early);
    else sendError(scope, req as NodeRequest, response, thrown, options);
  }
}

interface HttpException {
  getStatus?(): number;
  getResponse?(): unknown;
}

/** An `HttpException` below 400, such as a redirect, is no failure. It gets Nest's own body. */
function earlyAnswerOf(thrown: unknown): ErrorReply | undefined {
  const exception = Object(thrown) as HttpException;
  if (typeof exception.getStatus !== "function" || !exception.getResponse)
    return undefined;
  const status = exception.getStatus();
  if (!(status >= 200 && status < 400)) return undefined;
  const given = exception.getResponse();
  const body =
    typeof given === "object" && given !== null
      ? given
      : { statusCode: status, message: given };
  return {
    status,
    headers: { "content-type": "application/json; charset=utf-8" },
    body: JSON.stringify(body),
  };
}
