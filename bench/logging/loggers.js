// Each logger on a file. `open` is called once in a process. It gives the root logger,
// a function that waits until the file has every line, one that runs code inside the
// ambient context, and perhaps one to call before each round.

import { AsyncLocalStorage } from "node:async_hooks";
import { createWriteStream, openSync, readFileSync, writeSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { AMBIENT } from "./scenarios.js";

const storage = new AsyncLocalStorage();
const inStorage = (fn) => storage.run(AMBIENT, fn);

async function drained(stream) {
  do await nextTurn();
  while (stream.writableLength > 0);
}

/** The caller of a pino method, found as pino-caller finds it. */
function pinoCaller() {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 4;
  const { stack } = new Error();
  Error.stackTraceLimit = limit;
  return { source: stack.slice(stack.lastIndexOf(" at ") + 4) };
}

async function pinoOn(stream, needs) {
  const { pino } = await import("pino");
  const { ecsFormat } = await import("@elastic/ecs-pino-format");
  const options = {
    source: { mixin: pinoCaller },
    context: { mixin: () => ({ ...storage.getStore() }) },
    redaction: {
      redact: { paths: ["password", "account.token"], censor: "[REDACTED]" },
    },
    ecs: ecsFormat({ apmIntegration: false }),
  }[needs];
  const serializers = { err: pino.stdSerializers.errWithCause };
  return pino({ base: null, serializers, ...options }, stream);
}

const CARD_NUMBER = /\b\d{4}(?: ?\d{4}){3}\b/;

const sloggen = {
  has: [
    ...["causes", "source", "context", "redaction", "unbatched", "pattern"],
    ...[
      "ecs",
      "gcp",
      "lambda",
      "pino",
      "multi",
      "sample",
      "throttle",
      "buffer",
    ],
  ],
  open(file, needs, { slogx, filters }) {
    const root = slogx.createLogger({
      sink: slogx.fileSink(file, { buffered: needs !== "unbatched" }),
      env: false,
      format: ["ecs", "gcp", "lambda", "pino"].includes(needs) ? needs : "json",
      addSource: needs === "source",
      redact: needs === "pattern" ? { patterns: [CARD_NUMBER] } : undefined,
    });
    // Each filter lets every record through, so that the lines are the same.
    const wrap = {
      multi: (handler) => slogx.multiHandler(handler),
      sample: (handler) => filters.sampleHandler(handler, { rate: 1 }),
      throttle: (handler) => filters.throttleHandler(handler, { every: 0 }),
      buffer: (handler) => filters.bufferHandler(handler),
    }[needs];
    const log = wrap ? new slogx.Logger(wrap(root.handler)) : root;
    return {
      log,
      drain: () => log.flush(),
      inContext: (fn) => slogx.withFields(AMBIENT, fn),
    };
  },
};

export const loggers = {
  sloggen,
  "sloggen, bundled": { ...sloggen, isBundled: true },

  pino: {
    has: ["causes", "source", "context", "redaction", "ecs", "unbatched"],
    async open(file, needs) {
      const { pino } = await import("pino");
      // Its docs batch with `sync: false`, which is slower.
      const stream = pino.destination({
        dest: file,
        sync: true,
        minLength: needs === "unbatched" ? 0 : 4096,
      });
      return {
        log: await pinoOn(stream, needs),
        drain: () => new Promise((resolve) => stream.flush(resolve)),
        inContext: inStorage,
      };
    },
  },

  // No set-up from pino's docs, but the fastest that was found for it.
  "pino, equal sink": {
    has: ["causes", "source", "context", "redaction", "ecs", "unbatched"],
    async open(file, needs) {
      const fd = openSync(file, "a");
      let batch = "";
      const drain = () => {
        writeSync(fd, batch);
        batch = "";
      };
      const write =
        needs === "unbatched"
          ? (line) => writeSync(fd, line)
          : (line) => (batch += line).length >= 16_384 && drain();
      return {
        log: await pinoOn({ write }, needs),
        drain,
        inContext: inStorage,
      };
    },
  },

  bole: {
    has: [],
    async open(file) {
      const { default: bole } = await import("bole");
      const stream = createWriteStream(file, { flags: "a" });
      bole.reset().setFastTime(true).output({ level: "info", stream });
      return { log: bole("bench"), drain: () => drained(stream) };
    },
  },

  winston: {
    has: ["causes", "context", "ecs"],
    async open(file, needs) {
      const { default: winston } = await import("winston");
      const { ecsFormat } = await import("@elastic/ecs-winston-format");
      const { combine, timestamp, json } = winston.format;
      const plain = ({ message, stack, cause }) => ({
        message,
        stack,
        cause: cause && plain(cause),
      });
      const complete = winston.format((info) => {
        if (info.err) info.err = plain(info.err);
        return needs === "context"
          ? Object.assign(info, storage.getStore())
          : info;
      });
      const format =
        needs === "ecs"
          ? ecsFormat({ apmIntegration: false })
          : combine(complete(), timestamp(), json({ deterministic: false }));
      const stream = createWriteStream(file, { flags: "a" });
      const log = winston.createLogger({
        format,
        transports: [new winston.transports.Stream({ stream })],
      });
      return {
        log,
        drain: () => drained(log).then(() => drained(stream)),
        inContext: inStorage,
      };
    },
  },

  LogTape: {
    has: ["causes", "context", "redaction"],
    async open(file, needs) {
      const logtape = await import("@logtape/logtape");
      const { getStreamFileSink } = await import("@logtape/file");
      const { redactByField } = await import("@logtape/redaction");
      const hide = {
        fieldPatterns: ["password", "token"],
        action: () => "[REDACTED]",
      };
      // Its sink is drained only by closing it, so each round needs a new one.
      const beforeRound = () => {
        const sink = getStreamFileSink(file, {
          formatter: logtape.getJsonLinesFormatter({ properties: "flatten" }),
        });
        return logtape.configure({
          reset: true,
          sinks: {
            file: needs === "redaction" ? redactByField(sink, hide) : sink,
          },
          loggers: [
            { category: "bench", lowestLevel: "info", sinks: ["file"] },
            { category: ["logtape", "meta"], lowestLevel: "error" },
          ],
          contextLocalStorage: storage,
        });
      };
      return {
        log: logtape.getLogger("bench"),
        beforeRound,
        drain: () => logtape.dispose(),
        inContext: (fn) => logtape.withContext(AMBIENT, fn),
      };
    },
  },

  "JSON.stringify": {
    isFloor: true,
    has: [],
    open() {
      let length = 0;
      return {
        log: (record) => (length += JSON.stringify(record).length),
        drain: () => length,
      };
    },
  },

  write: {
    isFloor: true,
    has: ["causes", "source", "context", "redaction", "ecs", "unbatched"],
    open(file, needs) {
      let lines;
      const beforeRound = (finishedLines) => {
        lines = readFileSync(finishedLines, "utf8")
          .split(/(?<=\n)/)
          .map((line) => Buffer.from(line));
      };
      const fd = openSync(file, "a");
      const batch = Buffer.alloc(128 * 1024);
      let size = 0;
      const drain = () => void (size -= writeSync(fd, batch, 0, size));
      const log = (i) => {
        const line = lines[i % lines.length];
        if (needs === "unbatched") return writeSync(fd, line);
        batch.set(line, size);
        size += line.length;
        if (size >= 64 * 1024) drain();
      };
      return { log, drain, beforeRound, inContext: (fn) => fn() };
    },
  },
};
