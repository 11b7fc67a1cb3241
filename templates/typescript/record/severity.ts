// Our levels on the six-step scale that pino, OpenTelemetry and Lambda share.

import type { SeverityScale } from "../../../src/rules/levels.js";

export const STEPS = [
  "trace",
  "debug",
  "info",
  "warn",
  "error",
  "fatal",
] as const;

/** The name of one of the six usual levels, from trace to fatal. */
export type Step = (typeof STEPS)[number];

/** The level of that name, or else one that keeps the spec's spacing. */
function findLevel(scale: SeverityScale, step: Step): number {
  const { info, warn, error } = scale;
  const named = scale.names.find(([name]) => name === step.toUpperCase())?.[1];
  if (step === "fatal") return named ?? error + (error - warn);
  if (step !== "trace" && step !== "debug") return scale[step];
  // The table may hold the usual DEBUG even where a spec's info lies below it.
  const above = step === "debug" ? info : findLevel(scale, "debug");
  return named !== undefined && named < above ? named : above - (warn - info);
}

const stepTables = /* @__PURE__ */ new WeakMap<
  SeverityScale,
  readonly number[]
>();

function stepLevels(scale: SeverityScale): readonly number[] {
  let levels = stepTables.get(scale);
  if (!levels)
    stepTables.set(
      scale,
      (levels = STEPS.map((step) => findLevel(scale, step))),
    );
  return levels;
}

export function levelOfStep(scale: SeverityScale, step: Step): number {
  return stepLevels(scale)[STEPS.indexOf(step)] as number;
}

/** OpenTelemetry's severity number: 1 to 24, four for each step. */
export function severityOf(scale: SeverityScale, level: number): number {
  const levels = stepLevels(scale);
  const step = stepIndexOf(scale, level);
  const base = levels[step] ?? 0;
  const width = Math.abs((levels[step + 1] ?? levels[step - 1] ?? 0) - base);
  const quarter = Math.floor((4 * (level - base)) / width) || 0;
  return 1 + 4 * step + Math.min(Math.max(quarter, 0), 3);
}

/** The step at or below a level. Whatever is lower still counts as trace. */
export function stepOf(scale: SeverityScale, level: number): Step {
  return STEPS[stepIndexOf(scale, level)] as Step;
}

export function stepIndexOf(scale: SeverityScale, level: number): number {
  return stepLevels(scale).reduce(
    (found, each, index) => (each <= level ? index : found),
    0,
  );
}

/**
 * One spec's level in another's numbers: the level of the same name, or else
 * that of the same step. Where both number that step alike, it stays as it is.
 */
export function mapLevel(
  from: SeverityScale,
  to: SeverityScale,
  level: number,
): number {
  for (const [name, own] of from.names) {
    const same = own === level && to.names.find(([each]) => each === name);
    if (same) return same[1];
  }
  const step = stepOf(from, level);
  const base = levelOfStep(to, step);
  return base === levelOfStep(from, step) && stepOf(to, level) === step
    ? level
    : base;
}
