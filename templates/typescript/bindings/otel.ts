import {
  otelHandlerFor,
  spanExtractorFor,
  type OtelLogger,
  type OtelTrace,
} from "../bridges/otel-handler.js";
import type { AttrExtractor } from "../logger/handler-options.js";
import type { Handler } from "../record/handler.js";
import { spec } from "./from-spec.js";
import type { DataHandlerOptions } from "./handlers.js";

/**
 * Creates a handler that emits each record to OpenTelemetry's logs SDK. A record gets
 * the trace and span ids of the active span, or else keeps its own.
 */
export function otelHandler(
  logger: OtelLogger,
  options: DataHandlerOptions = {},
): Handler {
  return otelHandlerFor(spec, logger, options);
}

/**
 * Creates an extractor, for a handler's `extractors` option, that adds the active
 * span's `trace_id` and `span_id` to each record. With `markFailed`, a record at the
 * error level or above also marks the span as failed.
 */
export function spanExtractor(
  trace: OtelTrace,
  options: { readonly markFailed?: boolean | undefined } = {},
): AttrExtractor {
  return spanExtractorFor(spec, trace, options);
}
