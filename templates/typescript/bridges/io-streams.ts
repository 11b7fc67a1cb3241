import { host } from "../host/platform.js";
import { sharedState } from "../host/shared-state.js";
import { utf8Decoder } from "../host/utf8.js";
import {
  valueInScope,
  withValue,
  type ContextKey,
} from "../logger/context-attrs.js";
import { emit } from "../logger/dispatch.js";
import type { BaseLogger } from "../logger/hosts.js";
import { loggerInScope, type ModuleLoggers } from "../logger/module-loggers.js";
import { currentContext, type Context } from "../record/context.js";
import { levelOf, SILENT, type GivenLevel } from "../record/level.js";
import { consoleSink } from "../sinks/sink.js";

/** A piece of text or bytes that is read from a stream or written to one. */
export type Chunk = string | Uint8Array;

/** A stream that a command can write to, such as `process.stdout`. */
export interface OutputStream {
  write(chunk: Chunk): unknown;
}

/** The input, output and error streams of a command, which a test or a logger can replace. */
export interface IoStreams<Output extends OutputStream = OutputStream> {
  readonly in: AsyncIterable<Chunk>;
  readonly out: Output;
  readonly err: Output;
}

export interface BaseLogStreamsOptions<
  Log extends BaseLogger = BaseLogger,
  Name extends string = string,
> {
  /** The logger that receives the lines. Default: `loggerFrom()`. */
  readonly logger?: Log | undefined;
  /** The level of the lines written to `out`. Default: info. */
  readonly outLevel?: GivenLevel<Name> | undefined;
  /** The level of the lines written to `err`. Default: error. */
  readonly errLevel?: GivenLevel<Name> | undefined;
}

const STREAMS: ContextKey<IoStreams> = /* @__PURE__ */ sharedState(
  "streamsKey",
  () => ({ name: "streams" }),
);

// Text with no newline in it is logged in pieces of this length.
const MAX_LINE = 64 * 1024;

/**
 * Returns the process's standard streams. On a platform that has none, output goes to
 * the console.
 */
export function standardStreams(): IoStreams {
  const own = (name: "stdout" | "stderr"): OutputStream =>
    (host.process?.[name] as OutputStream | undefined) ??
    lineStream((line) => consoleSink().write(line));
  return { in: standardInput(), out: own("stdout"), err: own("stderr") };
}

/** Returns streams that read standard input and discard all output. */
export function silentStreams(): IoStreams {
  const nowhere = { write: (): void => undefined };
  return { in: standardInput(), out: nowhere, err: nowhere };
}

/**
 * Returns in-memory streams for a test. `in` yields `input`, and `out` and `err`
 * collect their output in `text`.
 */
export function bufferedStreams(
  input = "",
): IoStreams<OutputStream & { readonly text: string }> {
  const buffer = (): OutputStream & { text: string } => {
    const decode = chunkDecoder();
    const stream = {
      text: "",
      write: (chunk: Chunk): void => void (stream.text += decode(chunk)),
    };
    return stream;
  };
  return {
    in: chunksOf(() => [input].filter(Boolean)),
    out: buffer(),
    err: buffer(),
  };
}

export function logStreamsFor(
  loggers: ModuleLoggers,
  options: BaseLogStreamsOptions = {},
): IoStreams<OutputStream & { flush(): void }> {
  const { spec } = loggers;
  const { logger = loggerInScope(loggers), outLevel, errLevel } = options;
  const logAt = (level: number) => (line: string) => {
    if (line !== "" && level !== SILENT)
      emit(spec, logger.handler, level, line, []);
  };
  return {
    in: standardInput(),
    out: lineStream(logAt(levelOf(spec.levels, outLevel) ?? spec.levels.info)),
    err: lineStream(logAt(levelOf(spec.levels, errLevel) ?? spec.levels.error)),
  };
}

/** Returns a new context that carries these streams, for `streamsFrom`. */
export function withStreams(ctx: Context, streams: IoStreams): Context {
  return withValue(ctx, STREAMS, streams);
}

/** Returns the streams that `ctx` or the current context carries, or else the standard streams. */
export function streamsFrom(ctx: Context = currentContext()): IoStreams {
  return valueInScope(ctx, STREAMS) ?? standardStreams();
}

/** Opened only when it is read. */
function standardInput(): AsyncIterable<Chunk> {
  return chunksOf(
    () => (host.process?.stdin as AsyncIterable<Chunk> | undefined) ?? [],
  );
}

async function* chunksOf(
  open: () => AsyncIterable<Chunk> | Iterable<Chunk>,
): AsyncIterable<Chunk> {
  for await (const chunk of open()) yield chunk;
}

/** Keeps a character whole when its bytes come in two chunks. */
function chunkDecoder(): (chunk: Chunk) => string {
  const decode = utf8Decoder(true);
  return (chunk) => (typeof chunk === "string" ? chunk : decode(chunk));
}

let unfinished: Set<() => void> | undefined;

function lineStream(
  take: (line: string) => void,
): OutputStream & { flush(): void } {
  const decode = chunkDecoder();
  let rest = "";
  const flush = (): void => {
    const line = rest;
    rest = "";
    unfinished?.delete(flush);
    if (line) take(line);
  };
  const write = (chunk: Chunk): void => {
    const lines = (rest + decode(chunk)).split(/\r?\n/);
    rest = lines.pop() ?? "";
    for (const line of lines) take(line);
    if (rest === "" || rest.length >= MAX_LINE) flush();
    else flushAtExit(flush);
  };
  return { write, flush };
}

function flushAtExit(flush: () => void): void {
  unfinished ??= sharedState("unfinishedLines", () => {
    const all = new Set<() => void>();
    host.process?.on?.("exit", () => all.forEach((each) => each()));
    return all;
  });
  unfinished.add(flush);
}
