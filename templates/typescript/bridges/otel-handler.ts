import { nameOfLevel } from "../../../src/rules/levels.js";
import { attrsOf, type Entry } from "../formats/entry.js";
import { flatten } from "../formats/flatten.js";
import { EntryWriter } from "../formats/record-writer.js";
import { coreHandler } from "../logger/core-handler.js";
import { dataOf, type BaseDataHandlerOptions } from "../logger/data-handler.js";
import type { AttrExtractor } from "../logger/handler-options.js";
import { attr } from "../record/attr.js";
import type { Handler } from "../record/handler.js";
import { severityOf } from "../record/severity.js";
import type { LogSpec } from "../spec/shapes.js";
import { toPlain } from "../values/plain-data.js";
import { isTree, type Tree } from "../values/tree.js";
import { traceContextOf } from "./otel-context.js";

/** The members that `otelHandler` needs of a `Logger` from `@opentelemetry/api-logs`. */
export interface OtelLogger {
  emit(record: object): void;
  enabled?(options: { severityNumber?: number }): boolean;
}

/** The members that `spanExtractor` needs of `trace` from `@opentelemetry/api`. */
export interface OtelTrace {
  getActiveSpan():
    | {
        spanContext(): { traceId: string; spanId: string };
        setStatus(status: { code: number }): unknown;
      }
    | undefined;
}

const STATUS_ERROR = 2;

const EXCEPTION_NAMES = /* @__PURE__ */ new Map([
  ["type", "exception.type"],
  ["message", "exception.message"],
  ["stack", "exception.stacktrace"],
]);

export function otelHandlerFor(
  spec: LogSpec,
  logger: OtelLogger,
  options: BaseDataHandlerOptions = {},
): Handler {
  return coreHandler(spec, options, (_, { maxLine }) => ({
    enabled: (level) =>
      logger.enabled?.({ severityNumber: severityOf(spec.levels, level) }) ??
      true,
    writer: () =>
      new EntryWriter((entry, ctx) => {
        const { time, level, msg, event, source } = dataOf(entry, []);
        const code = source && {
          "code.file.path": source.file,
          "code.line.number": source.line,
          ...(source.function && { "code.function.name": source.function }),
        };
        const attributes = { ...attributesOf(entry, maxLine), ...code };
        const context = traceContextOf(attributes, ctx);
        logger.emit({
          ...(context && { context }),
          // The SDK would take a small number for a `performance.now()`.
          ...(time !== undefined && { timestamp: new Date(time) }),
          ...(event !== undefined && { eventName: event }),
          severityNumber: severityOf(spec.levels, level),
          severityText: nameOfLevel(spec.levels, level),
          body: msg,
          attributes,
        });
      }),
    flush: oneAtATime(() => options.flush?.()),
  }));
}

/**
 * The SDK's `forceFlush` does nothing while another is under way, so one of two
 * requests that end together would leave its records behind.
 */
function oneAtATime(flush: () => unknown): () => Promise<unknown> {
  let running: Promise<unknown> | undefined;
  let queued: Promise<unknown> | undefined;
  const start = (): Promise<unknown> => {
    queued = undefined;
    return (running = new Promise((resolve) => resolve(flush())).finally(() => {
      running = undefined;
    }));
  };
  return () =>
    queued ?? (running ? (queued = running.then(start, start)) : start());
}

/** Groups become dotted keys, and one error becomes the record's exception. */
function attributesOf(entry: Entry, maxLine: number): Record<string, unknown> {
  const leaves = [...flatten(attrsOf(entry), maxLine, ["object", "error"])];
  const errors = leaves.filter(({ value }) => isTree(value, "error"));
  const exception = errors.find(({ key }) => key?.name === "err") ?? errors[0];
  return Object.fromEntries(
    leaves.flatMap((leaf): [string, unknown][] =>
      leaf === exception
        ? (leaf.value as Tree).fields.map(({ key, value }) => [
            EXCEPTION_NAMES.get(key.name) ?? `${leaf.name}.${key.name}`,
            toPlain(value),
          ])
        : [[leaf.name, toPlain(leaf.value)]],
    ),
  );
}

export function spanExtractorFor(
  spec: LogSpec,
  trace: OtelTrace,
  options: { readonly markFailed?: boolean | undefined } = {},
): AttrExtractor {
  return (_, { level }) => {
    const span = trace.getActiveSpan();
    if (!span) return undefined;
    // The status gets no message, since the record's is not yet redacted.
    if (options.markFailed && level >= spec.levels.error) {
      span.setStatus({ code: STATUS_ERROR });
    }
    const { traceId, spanId } = span.spanContext();
    // Without an SDK, a span's ids are all zeros.
    if (!/[^0]/.test(traceId)) return undefined;
    return [attr("trace_id", traceId), attr("span_id", spanId)];
  };
}
