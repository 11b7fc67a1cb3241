// What an access record holds, and the options that shape it.

import type { ACCESS_KEYS } from "../../../src/rules/http-names.js";
import type { SeverityScale } from "../../../src/rules/levels.js";
import type { BaseAppError } from "../errors/app-error.js";
import type { ModuleErrors, RegistryOption } from "../errors/registry.js";
import type { ErrorFormat } from "../errors/response.js";
import type { BaseLogger } from "../logger/hosts.js";
import type { ModuleLoggers } from "../logger/module-loggers.js";
import { attr, type Attr } from "../record/attr.js";
import type { GivenLevel } from "../record/level.js";

/** The generated module on whose behalf a middleware logs and answers. */
export interface HttpScope {
  readonly loggers: ModuleLoggers;
  readonly errors: ModuleErrors;
}

/** An HTTP request, in the same shape for every framework. */
export interface HttpRequest {
  readonly method: string;
  /** The URL's path, without the query string. */
  readonly path: string;
  /** Returns a header's value. Pass the name in lower case. */
  readonly header: (name: string) => string | undefined;
}

/** The outcome of an HTTP request, which the `level` option of a request logger receives. */
export interface Access {
  readonly request: HttpRequest;
  /** The pattern of the route that matched, if the framework knows it. */
  readonly route: string | undefined;
  /** The response's status, or `undefined` if the client left before a response was started. */
  readonly status: number | undefined;
  /** The size of the response's body, if it is known. */
  readonly bytes: number | undefined;
  /** How long the request took, in milliseconds. */
  readonly duration: number;
  /** The client's IP address. */
  readonly address: string | undefined;
  /** Whether the client left before the response was complete. */
  readonly aborted: boolean;
  /** The value that was thrown while the request was handled, if any. */
  readonly error: unknown;
}

/** A key of the access record, which is the one record that is logged for each request. */
export type AccessKey = (typeof ACCESS_KEYS)[number];

export interface BaseHttpOptions<
  Log extends BaseLogger = BaseLogger,
  Name extends string = string,
> extends RegistryOption {
  /**
   * The logger for access records, which `loggerFrom()` returns inside a request.
   * Default: `defaultLogger()`.
   */
  readonly logger?: Log | undefined;
  /** The layout of an error response's body. Default: envelope. */
  readonly format?: ErrorFormat | undefined;
  /**
   * Translates a thrown value. If it returns an `AppError`, that error is sent and
   * the original is logged.
   */
  readonly mapError?:
    ((error: unknown) => BaseAppError | undefined) | undefined;
  /** The header that carries the request id in both directions. Default: X-Request-Id. */
  readonly requestIdHeader?: string | undefined;
  /** Set it to false to ignore an incoming request id and always create a new one. */
  readonly trustRequestId?: boolean | undefined;
  /**
   * How many of your proxies append to X-Forwarded-For. `true` trusts the whole
   * header, which a client can forge.
   */
  readonly trustProxy?: boolean | number | undefined;
  /** New names for the keys of the access record. */
  readonly keys?: { readonly [Key in AccessKey]?: string } | undefined;
  /** Chooses the access record's level. Return `undefined` to keep the default level. */
  readonly level?:
    ((access: Access) => GivenLevel<Name> | undefined) | undefined;
  /** Return true to log no access record for a request. The request still gets its ids. */
  readonly skip?: ((request: HttpRequest) => boolean) | undefined;
}

/** Returns a function for the `skip` option that matches requests for exactly these paths. */
export function skipPaths(
  ...paths: string[]
): (request: HttpRequest) => boolean {
  return ({ path }) => paths.includes(path);
}

/** The error level for a 5xx status, or for a failure after a successful response began. Otherwise info. */
export function usualLevel(
  scale: SeverityScale,
  { status, error }: Access,
): number {
  const failed =
    status !== undefined && status >= 400 ? status >= 500 : error !== undefined;
  return failed ? scale.error : scale.info;
}

export function accessAttrs(
  access: Access,
  keys: BaseHttpOptions["keys"],
): Attr[] {
  const { request } = access;
  const named = (key: AccessKey, value: unknown): Attr =>
    attr(keys?.[key] ?? key, value);
  return [
    named("http.request.method", request.method),
    named("url.path", request.path),
    named("http.route", access.route),
    named("http.response.status_code", access.status),
    named("http.response.body.bytes", access.bytes),
    named("duration", access.duration),
    named("client.address", access.address),
    named("user_agent.original", request.header("user-agent")),
    named("aborted", access.aborted || undefined),
    named("err", access.error),
  ];
}

/** Drops the query, and the origin of a whole URL, which may hold a password. */
export function pathOf(url: string): string {
  return /^(?:\w+:\/\/[^/?#]*)?([^?#]*)/.exec(url)?.[1] || "/";
}

export function clientAddress(
  request: HttpRequest,
  peer: string | undefined,
  trustProxy: BaseHttpOptions["trustProxy"],
): string | undefined {
  if (!trustProxy) return peer;
  // Each proxy appends, so whatever lies left of the trusted ones may be forged.
  const hops = request.header("x-forwarded-for")?.split(",") ?? [];
  const first = trustProxy === true ? 0 : Math.max(hops.length - trustProxy, 0);
  // Some proxies add the port, which puts an IPv6 address in brackets.
  const address = (hops[first]?.trim() ?? "").replace(
    /^(?:\[(.*)\]|([\d.]+))(?::\d+)?$/,
    "$1$2",
  );
  return /^[\da-f.:]{2,45}$/i.test(address) ? address : peer;
}
