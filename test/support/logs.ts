import { jsonHandler, Logger } from "../../fixtures/example/slogx/index.js";

export const TIME = "2026-01-02T03:04:05.678Z";

export function memorySink() {
  const lines: string[] = [];
  return { lines, write: (line) => lines.push(line) };
}

/** A logger of the example spec that keeps its lines. They have no time. */
export function memoryLogger(options = {}, makeHandler = jsonHandler) {
  const sink = memorySink();
  const errors: unknown[] = [];
  const handler = makeHandler({
    sink,
    clock: () => undefined,
    onError: (error) => errors.push(error),
    ...options,
  });
  return {
    log: new Logger(handler),
    handler,
    errors,
    lines: sink.lines,
    last: () => JSON.parse(sink.lines.at(-1)),
  };
}

/** The one line that `write` gives, less its newline. */
export function lineOf(write, options = {}, makeHandler = jsonHandler) {
  const { log, lines, errors } = memoryLogger(options, makeHandler);
  write(log);
  if (errors.length > 0) throw errors[0];
  if (lines.length !== 1 || !lines[0].endsWith("\n"))
    throw new Error(`not one line: ${JSON.stringify(lines)}`);
  return lines[0].slice(0, -1);
}

/** The attributes of that line, parsed. */
export function attrsOf(write, options = {}) {
  const attrs = JSON.parse(lineOf(write, options));
  delete attrs.level;
  delete attrs.msg;
  return attrs;
}
