import { reporter } from "../host/failure-report.js";
import type { BaseLogger } from "../logger/hosts.js";
import { defaultLoggerFor, withLoggerFor } from "../logger/module-loggers.js";
import { discardHandler } from "../logger/multi-handler.js";
import { background, runWithContext } from "../record/context.js";
import type { BaseHttpOptions, HttpScope } from "./access-record.js";
import { exchangeOf, replyFor } from "./exchange.js";
import { exchangeOnNode, fetchExchange, toResponse } from "./fetch-exchange.js";
import {
  web,
  type HostRequest,
  type HostResponse,
  type WebRequest,
  type WebResponse,
} from "./fetch-types.js";
import { nextControlFlow, nextPhase, type ControlFlow } from "./next-js.js";

/** A proxy may return nothing. Linters refuse a plain `void` in a union. */
export type NoResponse = null | undefined | ReturnType<() => void>;

/** The options of `withRequestLogging`. */
export interface BaseFetchOptions<
  Log extends BaseLogger = BaseLogger,
  Name extends string = string,
> extends BaseHttpOptions<Log, Name> {
  /**
   * Return true for a value that a framework throws as control flow, which is then
   * rethrown and not treated as a failure. Default: true for what Next.js's
   * `redirect()`, `notFound()` and similar functions throw.
   */
  readonly rethrow?: ((err: unknown) => boolean) | undefined;
}

export function withRequestLoggingFor<
  Req extends WebRequest = HostRequest,
  Args extends unknown[] = [],
  Res extends WebResponse | NoResponse = HostResponse,
>(
  scope: HttpScope,
  handler: (request: Req, ...args: Args) => Res | PromiseLike<Res>,
  options: BaseFetchOptions = {},
): (request: Req, ...args: Args) => Promise<Res | HostResponse> {
  const controlFlow = (error: unknown): ControlFlow | undefined =>
    controlFlowOf(error, options);
  return async (request, ...args) => {
    const handle = (): Res | PromiseLike<Res> => handler(request, ...args);
    const outer = exchangeOf(scope, request);
    if (outer) return outer.nest(options).run(handle);
    const phase = nextPhase(request);
    if (phase === "prerender") return prerender(scope, handle, options);
    // Next.js's `Proxy` of a request may hide its headers, but binds its methods to the real one.
    const real = phase ? (request.valueOf() as Req) : request;
    const onNode = exchangeOnNode(scope, real, args[0], options);
    if (!onNode)
      return fetchExchange(scope, real, args[0], options).respond(
        handle,
        controlFlow,
      );
    try {
      const response = await onNode.run(handle);
      // The server still reads the body of a HEAD response, which its client does not wait for.
      if (real.method === "HEAD")
        onNode.finish((response as WebResponse | undefined)?.status, 0, false);
      return response;
    } catch (error) {
      const flow = onNode.run(() => controlFlow(error));
      if (flow) throw flow.thrown;
      return toResponse(onNode.reply(error));
    }
  };
}

function controlFlowOf(
  error: unknown,
  { rethrow }: BaseFetchOptions,
): ControlFlow | undefined {
  try {
    if (!rethrow) return nextControlFlow(error);
    if (!rethrow(error)) return undefined;
    // Some frameworks throw the `Response` itself.
    const status = error instanceof web.Response ? error.status : undefined;
    return nextControlFlow(error) ?? { thrown: error, status };
  } catch (thrown) {
    reporter()(thrown);
    return undefined;
  }
}

/** A response that is cached for every client belongs to no request, and has no id. */
async function prerender<Res>(
  scope: HttpScope,
  handler: () => Res | PromiseLike<Res>,
  options: BaseFetchOptions,
): Promise<Res | HostResponse> {
  const ctx = withLoggerFor(
    scope.loggers,
    background,
    options.logger ?? defaultLoggerFor(scope.loggers),
  );
  try {
    return await runWithContext(ctx, handler);
  } catch (error) {
    const flow = controlFlowOf(error, options);
    if (flow) throw flow.thrown;
    const logger = { handler: discardHandler };
    const reply = replyFor(scope, {}, error, { ...options, logger });
    // Next.js reports a failure, and keeps the last good response.
    if (reply.status >= 500) throw error;
    return toResponse(reply);
  }
}
