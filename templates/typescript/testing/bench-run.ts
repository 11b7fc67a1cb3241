import { monotonicNow } from "../host/platform.js";
import type { ModuleLoggers } from "../logger/module-loggers.js";
import { background, derive, runWithContext } from "../record/context.js";
import type { Handler } from "../record/handler.js";
import type { Scenario } from "./bench-scenarios.js";
import { leavesOf } from "./compare-attrs.js";
import {
  demand,
  demandValue,
  MESSAGE,
  parsedLine,
  problemOf,
  type HandlerFactory,
  type Parse,
} from "./verify-probe.js";

/** The result of one handler in one benchmark scenario. */
export type ScenarioResult = {
  readonly name: string;
  /** The median time of one call, or `undefined` if there was a problem or nothing was timed. */
  readonly nanoseconds: number | undefined;
  /** What was wrong with the handler's output, if anything. */
  readonly problem: string | undefined;
  /** What the handler wrote for the last call that was checked. */
  readonly line: string | undefined;
};

interface UntypedLogger {
  readonly log: (...args: unknown[]) => void;
  readonly enabled: (...args: unknown[]) => boolean;
}

/** One handler in one scenario. It takes no further step after a problem. */
export class ScenarioRun {
  private readonly loggers: ModuleLoggers;
  private readonly name: string;
  private readonly scenario: Scenario;
  private readonly times: number[] = [];
  private problem: string | undefined = undefined;
  private output = "";
  private linesWritten = 0;
  private linesPerPass = 0;
  /** Unset until the check has passed. */
  private pass: ((count: number) => Promise<void>) | undefined = undefined;

  constructor(loggers: ModuleLoggers, name: string, scenario: Scenario) {
    this.loggers = loggers;
    this.name = name;
    this.scenario = scenario;
  }

  /** Makes the handler, and reads back what it writes for each call. */
  check(factory: HandlerFactory, parse: Parse | undefined): Promise<void> {
    const { options, derive, isDisabled, calls } = this.scenario;
    return this.step(async () => {
      const root = factory({
        ...options,
        level: this.loggers.spec.levels.info,
        sink: { write: (text) => this.receive(text) },
        onError: (error) => void (this.problem ??= problemOf(error)),
      });
      const handler = derive ? derive(root) : root;
      for (const call of calls) {
        this.output = "";
        await callerOf(this.loggers, handler, {
          ...this.scenario,
          calls: [call],
        })(1);
        const text = this.output.replace(/\n$/, "");
        demand(!isDisabled || !text, "a record below the level was written");
        if (isDisabled) continue;
        demand(text !== "", "nothing was written");
        const line = parsedLine(text, parse);
        for (const part of [MESSAGE, call.mentions ?? ""])
          demand(text.includes(part), `"${part}" is missing`);
        for (const { keys, value } of leavesOf(call.expected))
          demandValue(line, keys.join("/"), value);
        demand(
          !options?.addSource ||
            [...line.values.keys()].some((path) => path.startsWith("source")),
          '"source" is missing',
        );
      }
      this.linesPerPass = this.linesWritten;
      this.pass = callerOf(this.loggers, handler, this.scenario);
    });
  }

  /** Logs for about this long, in growing batches, and counts the lines. */
  time(milliseconds: number): Promise<void> {
    return this.step(async () => {
      const start = monotonicNow();
      let passes = 0;
      let elapsed = 0;
      this.linesWritten = 0;
      while (elapsed < milliseconds) {
        const toGo = elapsed > 0 ? milliseconds / elapsed - 1 : 1;
        const batch = Math.floor(passes * Math.min(toGo, 1)) + 1;
        await this.pass?.(batch);
        passes += batch;
        elapsed = monotonicNow() - start;
      }
      const due = passes * this.linesPerPass;
      demand(
        this.linesWritten === due,
        `${this.linesWritten} lines were written where ${due} were due`,
      );
      this.times.push((elapsed * 1e6) / passes / this.scenario.calls.length);
    });
  }

  result(): ScenarioResult {
    const { name, problem, output } = this;
    // The first round only warms the code up.
    const times = this.times.slice(1).sort((a, b) => a - b);
    return {
      name,
      nanoseconds: problem === undefined ? times[times.length >> 1] : undefined,
      problem,
      line: output.replace(/\n$/, "") || undefined,
    };
  }

  private receive(text: string): void {
    if (!this.pass) this.output += text;
    let end = text.indexOf("\n");
    do this.linesWritten++;
    while (end >= 0 && (end = text.indexOf("\n", end + 1)) >= 0);
  }

  private async step(work: () => Promise<void>): Promise<void> {
    try {
      if (this.problem === undefined) await work();
    } catch (error) {
      this.problem ??= problemOf(error);
    }
  }
}

/** Makes the scenario's calls through a `Logger`, so many times, and flushes. */
function callerOf(
  { spec, Logger }: ModuleLoggers,
  handler: Handler,
  { calls, ambient, isDisabled }: Scenario,
): (count: number) => Promise<void> {
  const { log } = new Logger(handler) as unknown as UntypedLogger;
  // With `ctx: true` in the spec, each method takes a context first.
  const { enabled } = Logger.prototype as UntypedLogger;
  const first = enabled.length > 1 ? [background] : [];
  const level = spec.levels.info - (isDisabled ? 1 : 0);
  const lists = calls.map(({ args }) => [...first, level, MESSAGE, ...args]);
  const ctx = ambient && derive(background, { prepended: ambient });
  return async (count) => {
    const repeat = (): void => {
      for (let done = 0; done < count; done++)
        for (const args of lists) log(...args);
    };
    if (ctx) runWithContext(ctx, repeat);
    else repeat();
    await handler.flush?.();
  };
}

/** A clock that stands still would keep a run going for ever. */
export function demandRunningClock(): void {
  const start = monotonicNow();
  for (let tries = 0; tries < 1e6; tries++) if (monotonicNow() > start) return;
  throw new Error(
    "cannot time handlers while performance.now() stands still, as it does under fake timers",
  );
}
