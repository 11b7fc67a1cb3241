import { textOf } from "../host/safe-text.js";
import type { ModuleLoggers } from "../logger/module-loggers.js";
import {
  demandRunningClock,
  ScenarioRun,
  type ScenarioResult,
} from "./bench-run.js";
import { benchScenarios } from "./bench-scenarios.js";
import { comparisonPage } from "./comparison-page.js";
import { comparisonText, type ComparedHandler } from "./comparison-tables.js";
import { rulesScore, speedScore } from "./handler-scores.js";
import type { HandlerFactory } from "./verify-probe.js";
import { verifyHandlerFor, type VerifyOptions } from "./verify.js";

/** The options of `compareHandlers`. */
export interface CompareOptions {
  /**
   * Turns on the benchmark, which times each handler in each scenario for about this
   * many milliseconds. With 0, the scenarios' output is checked and nothing is timed.
   */
  readonly benchmarkMs?: number | undefined;
}

/** The result of `compareHandlers`. */
export interface Comparison {
  /** The result for each handler, in the order in which the handlers were passed. */
  readonly handlers: readonly ComparedHandler[];
  /** Returns the results as tables for a terminal. */
  toString(): string;
  /** Returns the results as a complete HTML page, which has no script and loads nothing. */
  toHTML(): string;
}

/** A handler to compare, together with its own options for `verifyHandler`. */
export type Contender = VerifyOptions & { readonly factory: HandlerFactory };

// One to warm up, and an odd number for a median.
const BENCH_ROUNDS = 6;

export async function compareHandlersFor(
  loggers: ModuleLoggers,
  factories: Readonly<Record<string, HandlerFactory | Contender>>,
  { benchmarkMs }: CompareOptions = {},
): Promise<Comparison> {
  const contenders = contendersOf(factories);
  const results =
    benchmarkMs === undefined
      ? []
      : await benchmark(loggers, contenders, benchmarkMs);
  const handlers: ComparedHandler[] = [];
  for (const [index, contender] of contenders.entries()) {
    const verdict = await verifyHandlerFor(
      loggers.spec,
      contender.factory,
      contender,
    );
    const scenarios = results[index] ?? [];
    const scores = {
      rules: rulesScore(verdict),
      speed: benchmarkMs ? speedScore(scenarios, results) : undefined,
    };
    handlers.push({ name: contender.name, verdict, scenarios, scores });
  }
  return {
    handlers,
    toString: () => comparisonText(handlers),
    toHTML: () => comparisonPage(handlers),
  };
}

function contendersOf(
  factories: object | undefined,
): (Contender & { name: string })[] {
  const entries: [string, unknown][] = Object.entries(factories ?? {});
  if (entries.length === 0)
    throw new TypeError("expected factories by name, as in { jsonHandler }");
  return entries.map(([name, given]) => {
    const contender = (
      typeof given === "function" ? { factory: given } : Object(given)
    ) as Contender;
    if (typeof contender.factory === "function") return { ...contender, name };
    throw new TypeError(
      `${JSON.stringify(name)} is neither a function that makes a handler nor { factory }`,
    );
  });
}

/** Handlers take turns, so that a busy moment of the machine falls on all. */
async function benchmark(
  loggers: ModuleLoggers,
  contenders: readonly Contender[],
  milliseconds: number,
): Promise<ScenarioResult[][]> {
  if (!Number.isFinite(milliseconds) || milliseconds < 0) {
    throw new RangeError(
      `benchmarkMs is ${textOf(milliseconds)}: expected a finite number from 0 up`,
    );
  }
  if (milliseconds > 0) demandRunningClock();
  const runs: ScenarioRun[][] = [];
  for (const { factory, parse } of contenders) {
    const own = Object.entries(benchScenarios()).map(
      ([name, scenario]) => new ScenarioRun(loggers, name, scenario),
    );
    for (const run of own) await run.check(factory, parse);
    runs.push(own);
  }
  const turns = (runs[0] ?? []).flatMap((_, scenario) =>
    runs.map((own) => own[scenario]),
  );
  for (let round = 0; milliseconds > 0 && round < BENCH_ROUNDS; round++)
    for (const run of turns) await run?.time(milliseconds / BENCH_ROUNDS);
  return runs.map((own) => own.map((run) => run.result()));
}
