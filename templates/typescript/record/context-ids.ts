import { sharedState } from "../host/shared-state.js";
import type { Attr, LogValuer } from "./attr.js";
import { rootAttrsOf, type Context } from "./context.js";

/** The ids that link a record or a response to its request and trace. */
export interface ContextIds {
  request_id?: string;
  trace_id?: string;
  span_id?: string;
}

export function idsIn(ctx: Context): ContextIds {
  const ids: ContextIds = {};
  for (const { key, value } of rootAttrsOf(ctx)) {
    if (key !== "request_id" && key !== "trace_id" && key !== "span_id")
      continue;
    const id = isCurrentId(value) ? value.logValue() : value;
    if (typeof id === "string") ids[key] = id;
  }
  return ids;
}

const CURRENT_ID = /* @__PURE__ */ Symbol.for("sloggen.currentId");

/** Unlike `instanceof`, this knows the ids of another module's request. */
function isCurrentId(value: unknown): value is CurrentId {
  return (value as Partial<CurrentId> | undefined)?.brand === CURRENT_ID;
}

/** An id that changes in the course of a request, as a tracer's span does. */
export class CurrentId implements LogValuer {
  readonly brand: symbol = CURRENT_ID;
  readonly logValue: () => string | undefined;

  constructor(read: () => string | undefined) {
    this.logValue = read;
  }
}

export interface SpanIds {
  readonly traceId: string;
  readonly spanId: string;
  readonly traceFlags: number;
  readonly traceState?: { serialize(): string } | undefined;
}

/** Every module reads this in a context, so it may gain members but never lose one. */
export interface RequestIds {
  readonly requestId: string;
  readonly idHeader: string;
  readonly attrs: readonly Attr[];
  /** What came in `traceparent` and `tracestate`. */
  readonly parent: SpanIds | undefined;
}

export const REQUEST_IDS: {
  readonly name: string;
  readonly valueType?: (ids: RequestIds) => RequestIds;
} = /* @__PURE__ */ sharedState("requestIdsKey", () => ({
  name: "request ids",
}));

export const REQUEST_ID_HEADER = "x-request-id";

export const INCOMING_TRACE: unique symbol =
  /* @__PURE__ */ Symbol.for("sloggen.trace");

/** What `withRequest` needs of a trace beside its ids: flags, state and a tracer's spans. */
export type IncomingTrace = Pick<RequestIds, "parent" | "attrs">;

/** A spec's fields, or those with a request's ids, which it need not declare. */
export type FieldsWithIds<Fields> =
  Fields | (Omit<Fields, keyof ContextIds> & ContextIds);
