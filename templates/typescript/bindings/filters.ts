import {
  bufferHandlerFor,
  type BufferOptions,
} from "../filters/buffer-handler.js";
import {
  sampleHandlerFor,
  type SampleOptions,
} from "../filters/sample-handler.js";
import type { Handler } from "../record/handler.js";
import { spec } from "./from-spec.js";

/**
 * Wraps a handler, and holds back each request's records below the info level. If the
 * request logs an error, the held records are written first, with the values that they
 * had when they were logged and whatever the level of `inner` is.
 */
export function bufferHandler(
  inner: Handler,
  options: BufferOptions = {},
): Handler {
  return bufferHandlerFor(spec, inner, options);
}

/**
 * Wraps a handler, and keeps only a fraction of the records below the warn level. The
 * records of one request are kept or dropped together. `flush()` logs how many records
 * were dropped.
 */
export function sampleHandler(inner: Handler, options: SampleOptions): Handler {
  return sampleHandlerFor(spec, inner, options);
}
