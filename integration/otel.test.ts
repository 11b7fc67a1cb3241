import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import {
  INVALID_SPAN_CONTEXT,
  SpanStatusCode,
  trace,
} from "@opentelemetry/api";
import { OTLPLogExporter } from "@opentelemetry/exporter-logs-otlp-http";
import {
  BatchLogRecordProcessor,
  LoggerProvider,
} from "@opentelemetry/sdk-logs";
import { NodeTracerProvider } from "@opentelemetry/sdk-trace-node";
import { expect, test } from "vitest";
import * as example from "../fixtures/example/slogx/index.js";
import { otelHandler, spanExtractor } from "../fixtures/example/slogx/otel.js";
import { memoryLogger, TIME } from "../test/support/logs.js";
import { load } from "../test/support/project.js";
import { listen } from "../test/support/server.js";

new NodeTracerProvider().register();
const tracer = trace.getTracer("test");

const plain = (attributes) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, valueOf(value)]));
const valueOf = ({ kvlistValue, arrayValue, ...scalar }) =>
  kvlistValue
    ? plain(kvlistValue.values)
    : (arrayValue?.values.map(valueOf) ?? Object.values(scalar)[0]);

/** The records that a receiver on loopback gets from the SDK's exporter. */
async function exported(
  write,
  options = {},
  kit = { ...example, otelHandler },
) {
  const received = [];
  const url = await listen(
    createServer(async (req, res) => {
      received.push(
        ...(await json(req)).resourceLogs[0].scopeLogs[0].logRecords,
      );
      res.end("{}");
    }),
  );
  const exporter = new OTLPLogExporter({ url });
  const provider = new LoggerProvider({
    processors: [new BatchLogRecordProcessor({ exporter })],
  });
  const log = new kit.Logger(
    kit.otelHandler(provider.getLogger("test"), {
      flush: () => provider.forceFlush(),
      ...options,
    }),
  );
  write(log);
  await log.flush();
  const records = received.map((each) => ({
    ...each,
    attributes: plain(each.attributes),
  }));
  await provider.shutdown();
  return records;
}

test("a record arrives with its attributes, its exception and its span", async () => {
  const err = example.ErrNotFound({ cause: "no row" });
  let ids;
  const [record, event] = await exported(
    (log) => {
      tracer.startActiveSpan("work", (span) => {
        ids = span.spanContext();
        log
          .with({ err })
          .withGroup("req")
          .error("failed", {
            token: "t",
            tags: ["a"],
            owner: { id: "u1" },
            elapsed: 1.5,
          });
      });
      log.event("order_paid", { user_id: 42 });
    },
    { addSource: true, clock: () => new Date(TIME) },
  );
  expect(record).toMatchObject({
    timeUnixNano: `${Date.parse(TIME)}000000`,
    severityNumber: 17,
    severityText: "ERROR",
    body: { stringValue: "failed" },
    traceId: ids.traceId,
    spanId: ids.spanId,
  });
  expect(record.attributes).toEqual({
    "exception.type": "AppError",
    "exception.message": "resource not found",
    "exception.stacktrace": err.stack,
    "err.code": 1003,
    "err.status": 404,
    "err.cause": "no row",
    "req.token": "[REDACTED]",
    "req.tags": ["a"],
    "req.owner": { id: "u1" },
    "req.elapsed": 1.5,
    "code.file.path": import.meta.filename,
    "code.line.number": expect.any(Number),
  });
  expect(event).toMatchObject({
    eventName: "order_paid",
    attributes: { user_id: 42 },
  });
  expect(event.traceId).toBeUndefined();
});

test.each([
  [
    undefined,
    {
      "-99": 1,
      "-8": 1,
      "-4": 5,
      "-1": 8,
      0: 9,
      2: 11,
      4: 13,
      8: 17,
      12: 21,
      15: 24,
      99: 24,
    },
  ],
  [
    { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 },
    { 10: 1, 20: 5, 30: 9, 35: 11, 40: 13, 50: 17, 60: 21 },
  ],
  [{ info: 30 }, { 30: 9, 34: 13, 38: 17 }],
  [
    { debug: 0, info: 1, warn: 2, error: 3 },
    { 0: 5, 1: 9, 2: 13, 3: 17 },
  ],
])("the levels %j have their severity numbers", async (levels, expected) => {
  const kit = await load({ levels, include: ["otel"] }, ["index", "otel"]);
  const records = await exported(
    (log) =>
      Object.keys(expected).forEach((level) => log.log(Number(level), level)),
    { level: -100 },
    kit,
  );
  expect(
    Object.fromEntries(
      records.map((each) => [each.body.stringValue, each.severityNumber]),
    ),
  ).toEqual(expected);
});

test("a logger that the SDK has turned off is not enabled", () => {
  const log = new example.Logger(
    otelHandler(new LoggerProvider().getLogger("test")),
  );
  expect(log.enabled(example.LevelError)).toBe(false);
});

test.each([true, false])(
  "spanExtractor adds the ids, with markFailed %s",
  (markFailed) => {
    const { log, last } = memoryLogger({
      extractors: [spanExtractor(trace, { markFailed })],
    });
    tracer.startActiveSpan("work", (span) => {
      const { traceId, spanId } = span.spanContext();
      log.withGroup("g").warn("m");
      expect(last()).toEqual({
        level: "WARN",
        msg: "m",
        trace_id: traceId,
        span_id: spanId,
      });
      expect(span.status.code).toBe(SpanStatusCode.UNSET);
      log.error("m");
      expect(span.status.code).toBe(
        markFailed ? SpanStatusCode.ERROR : SpanStatusCode.UNSET,
      );
    });
    log.info("m");
    expect(last()).toEqual({ level: "INFO", msg: "m" });
  },
);

test("spanExtractor leaves out the ids of a span that has none", () => {
  const extract = spanExtractor({
    getActiveSpan: () => trace.wrapSpanContext(INVALID_SPAN_CONTEXT),
  });
  expect(extract(example.background, { level: 0 })).toBeUndefined();
});
