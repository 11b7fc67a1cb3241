import { textOf } from "../host/safe-text.js";
import type { BaseHandlerOptions } from "../logger/handler-options.js";
import type { Attr } from "../record/attr.js";
import { background, type Context } from "../record/context.js";
import { callHandle, type Handler, type LogRecord } from "../record/handler.js";
import type { Sink } from "../sinks/sink.js";
import type { LogSpec } from "../spec/shapes.js";
import { readLine, type Line } from "./verify-lines.js";

/**
 * A function that creates the handler under test. The handler must write to
 * `options.sink`, and follow the other options that it supports.
 */
export type HandlerFactory = (
  options: BaseHandlerOptions & { readonly sink: Sink },
) => Handler;

/** A function that parses one line of a handler's output into an object. */
export type Parse = (line: string) => object;

export const TIME = "2026-01-02T03:04:05.678Z";
export const MESSAGE = "probe";

const BUILT_IN = /^(time|level|msg|source)(\/|$)/;

/** How a rule says that the handler breaks it. */
export class Broken extends Error {}

export function demand(holds: boolean, problem: string): void {
  if (!holds) throw new Broken(problem);
}

export function problemOf(error: unknown): string {
  return error instanceof Broken
    ? error.message
    : `the handler threw ${textOf(error)}`;
}

/** One record to write. A `Logger` is not used, since it would catch and hide. */
export interface Trial {
  readonly options?: BaseHandlerOptions;
  readonly derive?: (handler: Handler) => Handler;
  readonly attrs?: readonly Attr[];
  readonly record?: Partial<LogRecord>;
  readonly ctx?: Context;
}

/** Drives fresh handlers for one rule, and keeps what they last wrote. */
export class Probe {
  output: string | undefined = undefined;
  readonly spec: LogSpec;
  private readonly factory: HandlerFactory;
  private readonly parse: Parse | undefined;

  constructor(
    spec: LogSpec,
    factory: HandlerFactory,
    parse: Parse | undefined,
  ) {
    this.spec = spec;
    this.factory = factory;
    this.parse = parse;
  }

  handler(options: BaseHandlerOptions = {}): Handler {
    this.output = undefined;
    const write = (text: string): void =>
      void (this.output = (this.output ?? "") + text);
    return this.factory({ ...options, sink: { write } });
  }

  async text(trial: Trial): Promise<string> {
    const { derive, attrs = [], ctx = background } = trial;
    const root = this.handler(trial.options);
    const handler = derive ? derive(root) : root;
    const record = {
      time: Date.parse(TIME),
      level: this.spec.levels.info,
      msg: MESSAGE,
      attrs,
      ...trial.record,
    };
    await callHandle(handler, record, ctx);
    await handler.flush?.();
    if (this.output === undefined) throw new Broken("nothing was written");
    return this.output.replace(/\n$/, "");
  }

  async line(trial: Trial): Promise<Line> {
    return parsedLine(await this.text(trial), this.parse);
  }

  /** Demands these attributes and no others, but for those of every line. */
  async attrs(
    trial: Trial,
    expected: Readonly<Record<string, unknown>>,
  ): Promise<Line> {
    const usual = (await this.line({})).values;
    const line = await this.line(trial);
    for (const [path, value] of Object.entries(expected))
      demandValue(line, path, value);
    for (const path of line.values.keys()) {
      demand(
        Object.hasOwn(expected, path) || usual.has(path) || BUILT_IN.test(path),
        `"${path}" should not be there`,
      );
    }
    return line;
  }
}

export function parsedLine(text: string, parse: Parse | undefined): Line {
  try {
    const line = readLine(parse ? JSON.stringify(parse(text)) : text);
    const repeated =
      parse && /^\{.*\}$/.test(text) ? readLine(text).repeated : line.repeated;
    return { ...line, text, repeated };
  } catch (error) {
    throw new Broken(`the line cannot be read: ${String(error)}`);
  }
}

export function demandValue(line: Line, path: string, expected: unknown): void {
  demand(line.values.has(path), `"${path}" is missing`);
  const value = line.values.get(path);
  demand(
    value === (line.kind === "json" ? expected : String(expected)),
    `"${path}" is ${JSON.stringify(value)}, not ${JSON.stringify(expected)}`,
  );
}
