import { host, readEnv } from "../host/platform.js";
import { escapeControls } from "../host/safe-text.js";
import type { BaseHandlerOptions } from "../logger/handler-options.js";
import type { BaseLogger } from "../logger/hosts.js";
import { jsonHandlerFor, textHandlerFor } from "../logger/line-handlers.js";
import type { ModuleLoggers } from "../logger/module-loggers.js";
import { prettyHandlerFor } from "../logger/pretty-handler.js";
import type { Handler } from "../record/handler.js";
import { levelOption } from "../record/level-var.js";
import { standardSink } from "../sinks/file-sink.js";
import type { Sink } from "../sinks/sink.js";
import type { LogSpec } from "../spec/shapes.js";
import {
  atEnd,
  isVitest,
  jestTestName,
  nameOf,
  onFailure,
  whileRunning,
  type TestContext,
} from "./test-runners.js";
import { wholeLinesSink } from "./whole-lines.js";

/** By default every level is written, with its source. */
export interface BaseTestLoggerOptions<
  Name extends string = string,
> extends Omit<BaseHandlerOptions<Name>, "sink"> {
  /**
   * The output format, or a function that creates a handler from the options.
   * Default: `LOG_TEST_FORMAT`, or else text.
   */
  readonly format?:
    "text" | "json" | ((options: BaseHandlerOptions) => Handler) | undefined;
  /** Whether to show the records only if the test fails. */
  readonly onlyOnFailure?: boolean | undefined;
}

type HandlerMaker = (spec: LogSpec, options: BaseHandlerOptions) => Handler;

type Show = (line: string) => void;

const TEST_FORMATS = /* @__PURE__ */ new Map<string, HandlerMaker>([
  ["text", textHandlerFor],
  ["json", jsonHandlerFor],
  ["pretty", prettyHandlerFor],
]);

export function testLoggerFor<Log extends BaseLogger>(
  { spec, Logger }: ModuleLoggers<Log>,
  t?: TestContext,
  options: BaseTestLoggerOptions = {},
): Log {
  const { format, addSource = true } = options;
  const builtIn =
    format === undefined
      ? formatOfRun()
      : format === "json"
        ? jsonHandlerFor
        : textHandlerFor;
  const level = levelOption(spec, options.level, -Infinity);
  const sink = testSink(t, options);
  const all = { ...options, level, addSource, sink };
  return new Logger(
    typeof format === "function" ? format(all) : builtIn(spec, all),
  );
}

/** A variable, since a runner gives each test file its own copy of this module. */
function formatOfRun(): HandlerMaker {
  const name = readEnv("LOG_TEST_FORMAT")?.trim() || "text";
  const format = TEST_FORMATS.get(name.toLowerCase());
  if (format) return format;
  throw new RangeError(
    `LOG_TEST_FORMAT is ${JSON.stringify(name)}: expected one of ${[...TEST_FORMATS.keys()].join(", ")}`,
  );
}

/**
 * Creates a sink whose lines are shown with the output of the test `t`. Without `t`, it
 * writes to the console.
 */
export function testSink(
  t?: TestContext,
  { onlyOnFailure }: Pick<BaseTestLoggerOptions, "onlyOnFailure"> = {},
): Sink {
  if (onlyOnFailure && !t) {
    throw new TypeError(
      "onlyOnFailure needs the context of a vitest or node:test test",
    );
  }
  const show = t ? (onlyOnFailure ? ifFailed(t) : atOnce(t)) : onConsole();
  return wholeLinesSink(show, t);
}

/** Straight to the descriptor, where no runner gives it to the current test. */
function showLate(test: string, line: string): void {
  standardSink(2).write(
    `after the end of "${escapeControls(test)}": ${line}\n`,
  );
}

function atOnce(t: TestContext): Show {
  let isOver = false;
  atEnd(t, () => (isOver = true));
  return (line) => {
    if (isOver) {
      showLate(nameOf(t), line);
    } else if (!isVitest(t)) {
      t.diagnostic(line);
    } else if (t.annotate) {
      // Vitest gives console output to whichever test started last.
      whileRunning(t, () => t.annotate?.(line, "log"))?.catch(() =>
        showLate(t.task.name, line),
      );
    } else {
      host.console.log(line);
    }
  };
}

function ifFailed(t: TestContext): Show {
  const held: string[] = [];
  let hasFailed = false;
  onFailure(t, () => {
    hasFailed = true;
    if (!isVitest(t)) {
      for (const line of held) t.diagnostic(line);
    } else if (held.length > 0) {
      // A finished test takes no annotation, but it does take a further error.
      const log = new Error(`\n${held.join("\n")}`);
      throw Object.assign(log, { name: "The test's log", stack: log.message });
    }
  });
  return (line) => (hasFailed ? showLate(nameOf(t), line) : held.push(line));
}

function onConsole(): Show {
  const test = jestTestName();
  return (line) => {
    if (test === undefined || test === jestTestName()) host.console.log(line);
    else showLate(test, line);
  };
}
