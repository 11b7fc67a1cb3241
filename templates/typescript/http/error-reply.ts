import { isBaseAppError } from "../errors/app-error.js";
import type { ModuleErrors } from "../errors/registry.js";
import type { HeaderPair } from "../errors/response-headers.js";
import { errorResponseFor } from "../errors/response.js";
import { textOf } from "../host/safe-text.js";
import type { BaseHttpOptions } from "./access-record.js";
import { attempt } from "./attempt.js";
import { askedResponse } from "./foreign-errors.js";

/** An error response whose body is already serialized. */
export interface ErrorReply {
  readonly status: number;
  /** The headers, with names in lower case. Only `set-cookie` has an array as its value. */
  readonly headers: Record<string, string | string[]>;
  readonly body: string;
}

export function replyTo(
  errors: ModuleErrors,
  thrown: unknown,
  { format, mapError, registry }: BaseHttpOptions,
  chosenStatus?: number,
): ErrorReply {
  const mapped = attempt(mapError, thrown);
  const error = isBaseAppError(mapped) ? mapped : thrown;
  const asked = attempt(
    (each) => askedResponse(errors, each, chosenStatus),
    error,
  );
  const {
    status,
    headers: usual,
    body,
  } = errorResponseFor(errors, asked ? asked.error : error, {
    format,
    registry,
  });
  const headers = new Map<string, string | string[]>();
  for (const [name, value] of [
    ...Object.entries(usual),
    ...(asked?.headers ?? []),
  ]) {
    const values = [headers.get(name) ?? [], value].flat();
    headers.set(name, name === "set-cookie" ? values : values.join(", "));
  }
  return {
    status,
    headers: Object.fromEntries(headers),
    body: JSON.stringify(body),
  };
}

export function headerPairs({ headers }: ErrorReply): HeaderPair[] {
  return Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value): HeaderPair => [name, value]),
  );
}

const BODY_HEADER =
  /^(content-(?!security)|etag$|last-modified$|transfer-encoding$)/;
const CACHE_HEADER = /(^|-)cache-control$|^surrogate-control$/;

/**
 * What becomes of a header that was set for the response which an error replaces.
 * Nothing may describe the old body, or let a cache keep the error for longer.
 */
export function headerAfterError(
  name: string,
  value: string,
): string | undefined {
  if (BODY_HEADER.test(name)) return undefined;
  if (name === "expires")
    return Date.parse(value) > Date.now() ? undefined : value;
  if (
    !CACHE_HEADER.test(name) ||
    !/(max-?age|stale-[a-z-]+)="?0*[1-9]|immutable/i.test(value)
  )
    return value;
  return /private|no-store|no-cache|max-?age="?0+\b/i.test(value)
    ? "no-store"
    : undefined;
}

/** Applies that to each of a response's headers. */
export function reviseHeaders(
  headers: object,
  response: { removeHeader(name: string): unknown },
  set: (name: string, value: string) => unknown,
): void {
  for (const [name, given] of Object.entries(headers)) {
    const value = textOf(given);
    const revised = headerAfterError(name.toLowerCase(), value);
    if (revised === undefined) response.removeHeader(name);
    else if (revised !== value) set(name, revised);
  }
}
