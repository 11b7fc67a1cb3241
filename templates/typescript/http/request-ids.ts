import { headerText } from "../errors/response-headers.js";
import { host } from "../host/platform.js";
import { valueInScope } from "../logger/context-attrs.js";
import { attr, type Attr } from "../record/attr.js";
import {
  CurrentId,
  idsIn,
  REQUEST_ID_HEADER,
  REQUEST_IDS,
  type ContextIds,
  type RequestIds,
  type SpanIds,
} from "../record/context-ids.js";
import {
  contextOfCall,
  currentContext,
  type Context,
} from "../record/context.js";
import { activeSpan, hasTracer, tracerInjects } from "./tracer.js";

export type ReadHeader = (name: string) => string | undefined;

const PLAIN_ID = /^[\w.:-]{1,128}$/;
// W3C Trace Context. Only a later version than 00 may have further fields.
const TRACEPARENT =
  /^(?!ff|00.{53}-)[\da-f]{2}-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(?:-|$)/;
// Sampled, and random. It asks that any other flag is cleared.
const KNOWN_FLAGS = 0b11;
const TRACESTATE = /^[ -~]{1,512}$/;

export function readIds(
  header: ReadHeader,
  idHeader: string,
  isTrusted: boolean,
): RequestIds {
  const sent = isTrusted ? header(idHeader) : undefined;
  const requestId =
    sent && PLAIN_ID.test(sent) ? sent : host.crypto.randomUUID();
  const parent = parentIn(header);
  return {
    requestId,
    idHeader,
    parent,
    attrs: [attr("request_id", requestId), ...traceAttrs(parent)],
  };
}

function parentIn(header: ReadHeader): SpanIds | undefined {
  const [, traceId, spanId = "", flags = ""] =
    TRACEPARENT.exec(header("traceparent") ?? "") ?? [];
  if (!traceId) return undefined;
  const state = header("tracestate") ?? "";
  return {
    traceId,
    spanId,
    traceFlags: parseInt(flags, 16),
    traceState: { serialize: () => state },
  };
}

/** A tracer's ids win, and its span is the one that is active for each record. */
function traceAttrs(parent: SpanIds | undefined): Attr[] {
  if (!hasTracer())
    return parent
      ? [attr("trace_id", parent.traceId), attr("span_id", parent.spanId)]
      : [];
  const first = activeSpan() ?? parent;
  const current = (name: "traceId" | "spanId"): CurrentId =>
    new CurrentId(() => (activeSpan() ?? first)?.[name]);
  return [
    attr("trace_id", current("traceId")),
    attr("span_id", current("spanId")),
  ];
}

/**
 * Returns the request and trace ids of the current request, or the ids that
 * `withFields` has set.
 */
export function requestIds(ctx: Context = currentContext()): ContextIds {
  const span = activeSpan();
  return {
    ...idsIn(contextOfCall(ctx)),
    ...(span && { trace_id: span.traceId, span_id: span.spanId }),
  };
}

/** Returns the headers that pass the current request and trace ids on to another service. */
export function outgoingHeaders(
  ctx: Context = currentContext(),
): Record<string, string> {
  const request = valueInScope(ctx, REQUEST_IDS);
  // The spec may hide the id in records, and it still has to be passed on.
  const {
    request_id = request?.requestId,
    trace_id = request?.parent?.traceId,
    span_id = request?.parent?.spanId,
  } = requestIds(ctx);
  const headers: Record<string, string> = {};
  if (request_id)
    headers[request?.idHeader ?? REQUEST_ID_HEADER] = headerText(request_id);

  const span = [activeSpan(), request?.parent].find(
    (each) => each?.traceId === trace_id,
  );
  const traceparent = [
    "00",
    trace_id,
    span_id,
    `0${(span?.traceFlags ?? 1) & KNOWN_FLAGS}`,
  ].join("-");
  if (
    traceparent.length !== 55 ||
    !TRACEPARENT.test(traceparent) ||
    tracerInjects()
  )
    return headers;
  headers["traceparent"] = traceparent;
  const state = span?.traceState?.serialize() ?? "";
  if (TRACESTATE.test(state)) headers["tracestate"] = state;
  return headers;
}
