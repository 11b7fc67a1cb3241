import { escapeControls } from "../host/safe-text.js";
import type { ScenarioResult } from "./bench-run.js";
import {
  RULE_DESCRIPTIONS,
  SCENARIO_DESCRIPTIONS,
  SCORE_DESCRIPTIONS,
} from "./comparison-descriptions.js";
import { RULES, type RuleName } from "./verify-rules.js";
import type { Verdict } from "./verify.js";

/** The results of one handler in a comparison. */
export type ComparedHandler = {
  readonly name: string;
  readonly verdict: Verdict;
  /** The benchmark's results. The list is empty unless `benchmarkMs` was set. */
  readonly scenarios: readonly ScenarioResult[];
  /** Scores from 0 to 100, where higher is better. `speed` is `undefined` if nothing was timed. */
  readonly scores: {
    readonly rules: number;
    readonly speed: number | undefined;
  };
};

export interface ComparisonTable {
  readonly title: "Score" | "Rule" | "Scenario";
  readonly rows: readonly ComparisonRow[];
}

interface ComparisonRow {
  readonly label: string;
  readonly description: string;
  /** One cell for each handler. */
  readonly cells: readonly ComparisonCell[];
}

interface ComparisonCell {
  readonly text: string;
  /** The score or the time that the text shows, if it shows one. */
  readonly value?: number | undefined;
}

/** Lists a rule only if some handler breaks it, and leaves out empty tables. */
export function comparisonTables(
  handlers: readonly ComparedHandler[],
): ComparisonTable[] {
  const scores = (["rules", "speed"] as const)
    .filter((kind) => handlers[0]?.scores[kind] !== undefined)
    .map((kind) => ({
      label: kind,
      description: SCORE_DESCRIPTIONS[kind],
      cells: handlers.map((each) => ({
        text: String(each.scores[kind]),
        value: each.scores[kind],
      })),
    }));
  const rules = Object.entries(RULES)
    .flatMap(([grade, checks]) =>
      Object.keys(checks).map((name) => ({
        label: `${name} (${grade})`,
        description: RULE_DESCRIPTIONS[name as RuleName],
        cells: handlers.map(({ verdict }) => ({
          text: ruleCell(name, verdict),
        })),
      })),
    )
    .filter(({ cells }) => cells.some(({ text }) => text !== "ok"));
  const scenarios = (handlers[0]?.scenarios ?? []).map(({ name }, index) => ({
    label: name,
    description: SCENARIO_DESCRIPTIONS[name] ?? "",
    cells: handlers.map((each) => ({
      text: scenarioCell(each.scenarios[index]),
      value: each.scenarios[index]?.nanoseconds,
    })),
  }));
  const tables: ComparisonTable[] = [
    { title: "Score", rows: scores },
    { title: "Rule", rows: rules },
    { title: "Scenario", rows: scenarios },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

export function wasTimed(handlers: readonly ComparedHandler[]): boolean {
  return handlers[0]?.scores.speed !== undefined;
}

function ruleCell(rule: string, { failures, warnings }: Verdict): string {
  if (failures.some(({ name }) => name === rule)) return "FAIL";
  return warnings.some(({ name }) => name === rule) ? "warn" : "ok";
}

export function scenarioCell(result: ScenarioResult | undefined): string {
  if (result?.problem !== undefined) return "FAIL";
  const time = result?.nanoseconds;
  if (time === undefined) return "ok";
  return `${Math.round(time).toLocaleString("en-US")} ns`;
}

const TIMING_LEGEND = [
  "Scores go from 0 to 100, and higher is better.",
  "Times are nanoseconds (ns) for one log call, and lower is better.",
];

export function comparisonText(handlers: readonly ComparedHandler[]): string {
  const names = handlers.map(({ name }) => escapeControls(name));
  const tables = comparisonTables(handlers).map(({ title, rows }) => [
    [title, ...names],
    ...rows.map(({ label, cells }) => [
      label,
      ...cells.map(({ text }) => text),
    ]),
  ]);
  const widthOf = (column: number): number =>
    Math.max(...tables.flat().map((cells) => cells[column]?.length ?? 0));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widthOf(0)) : cell.padStart(widthOf(column));
  const problems = handlers.flatMap(({ name, scenarios }) =>
    scenarios.flatMap(({ name: scenario, problem }): string | string[] =>
      problem === undefined
        ? []
        : escapeControls(`${name} in ${scenario}: ${problem}`),
    ),
  );
  return tables
    .map((rows) => rows.map((cells) => cells.map(padded).join("  ")))
    .concat(wasTimed(handlers) ? [TIMING_LEGEND] : [])
    .concat(problems[0] ? [problems] : [])
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
