import { ifSupported } from "../host/platform.js";
import { utf8Decoder } from "../host/utf8.js";
import {
  INCOMING_TRACE,
  REQUEST_ID_HEADER,
  type ContextIds,
  type IncomingTrace,
} from "../record/context-ids.js";
import { readIds } from "./request-ids.js";
import { hasTracer } from "./tracer.js";

/**
 * Reads the request and trace ids that `outgoingHeaders` put in a message's headers, so
 * that you can pass them to `withRequest`. It creates a `request_id` if the headers
 * have no valid one.
 */
export function incomingIds(
  headers: object | null | undefined,
): ContextIds & { request_id: string } {
  const { requestId, parent, attrs } = readIds(
    (name) =>
      ifSupported(() => messageHeaderText(messageHeader(headers ?? {}, name))),
    REQUEST_ID_HEADER,
    true,
  );
  const ids = {
    request_id: requestId,
    ...(parent && { trace_id: parent.traceId, span_id: parent.spanId }),
  };
  const isPlain =
    !parent || (parent.traceFlags === 1 && !parent.traceState?.serialize());
  if (isPlain && !hasTracer()) return ids;
  // Under a symbol, which survives a spread and is no field of a record.
  const trace: IncomingTrace = {
    parent,
    attrs: attrs.filter(({ key }) => key !== "request_id"),
  };
  return Object.assign(ids, { [INCOMING_TRACE]: trace });
}

function messageHeader(headers: object, name: string): unknown {
  const map = headers as { get?: ((name: string) => unknown) | string };
  // `Headers`, a `Map`, and the like in the clients of NATS and gRPC.
  const found = typeof map.get === "function" && map.get(name);
  if (found) return found;
  const entries: [unknown, unknown][] =
    Symbol.iterator in headers
      ? Array.from(headers as Iterable<[unknown, unknown]>)
      : Object.entries(headers);
  return entries.find(([key]) => String(key).toLowerCase() === name)?.[1];
}

/** Repeats are joined as in HTTP, which makes a repeated id invalid. */
function messageHeaderText(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(messageHeaderText).join(",");
  if (ArrayBuffer.isView(value)) return utf8Decoder(false)(value as Uint8Array);
  return typeof value === "string" || typeof value === "number"
    ? String(value)
    : undefined;
}
