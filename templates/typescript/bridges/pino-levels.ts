// Pino's levels, whose numbers run from trace at 10 to fatal at 60.

import type { SeverityScale } from "../../../src/rules/levels.js";
import { textOf } from "../host/safe-text.js";
import { knownLevel, levelOf } from "../record/level.js";
import { levelOfStep, STEPS, type Step } from "../record/severity.js";

/** Pino's tables from a level's name to its number, and from its number to its name. */
export interface PinoLevels {
  readonly values: Readonly<Record<string, number>>;
  readonly labels: Readonly<Record<number, string>>;
}

/** One of a pino logger's level methods. */
export interface FacadeLevel {
  readonly name: string;
  /** On pino's scale. */
  readonly value: number;
  /** On the spec's scale. */
  readonly level: number;
}

const stockLevels = /* @__PURE__ */ new WeakMap<
  SeverityScale,
  readonly FacadeLevel[]
>();

/** In ascending order, as is every list of levels here. */
export function stockPinoLevels(scale: SeverityScale): readonly FacadeLevel[] {
  const levels =
    stockLevels.get(scale) ??
    STEPS.map((name, index) => ({
      name,
      value: 10 + 10 * index,
      level: levelOfStep(scale, name),
    }));
  stockLevels.set(scale, levels);
  return levels;
}

/** Each gets the spec's level of its name, or else its place between two steps. */
export function withCustomLevels(
  scale: SeverityScale,
  known: readonly FacadeLevel[],
  custom: Readonly<Record<string, number>>,
): readonly FacadeLevel[] {
  const added = Object.entries(custom).map(([name, value]) => {
    if (name === "silent" || known.some((each) => each.name === name))
      throw new RangeError(`levels cannot be overridden: ${name}`);
    if (known.some((each) => each.value === value)) {
      throw new RangeError(
        `pre-existing level values cannot be used for new levels: ${name}`,
      );
    }
    return {
      name,
      value,
      level: knownLevel(scale, name) ?? levelBetween(scale, value),
    };
  });
  return [...known, ...added].sort((a, b) => a.value - b.value);
}

function levelBetween(scale: SeverityScale, value: number): number {
  const position = value / 10 - 1;
  const index = Math.min(Math.max(Math.floor(position), 0), STEPS.length - 2);
  const below = levelOfStep(scale, STEPS[index] as Step);
  const above = levelOfStep(scale, STEPS[index + 1] as Step);
  return Math.floor(below + (above - below) * (position - index));
}

/** As in pino, `silent` can be looked up but is not listed. */
export function levelMappings(levels: readonly FacadeLevel[]): PinoLevels {
  const values = Object.fromEntries(
    levels.map(({ name, value }) => [name, value]),
  );
  const labels = Object.fromEntries(
    levels.map(({ name, value }) => [value, name]),
  );
  return {
    values: Object.defineProperty(values, "silent", { value: Infinity }),
    labels: Object.defineProperty(labels, Infinity, { value: "silent" }),
  };
}

/**
 * The lowest of pino's numbers that a `level` lets through. A text may also be
 * one of the spec's levels. An unknown text warns and holds nothing back.
 */
export function pinoThreshold(
  scale: SeverityScale,
  levels: readonly FacadeLevel[],
  given: string | number,
): number {
  const text = textOf(given);
  const own = levels.find(
    ({ name, value }) =>
      name.toLowerCase() === text.toLowerCase() || String(value) === text,
  );
  if (own) return own.value;
  if (typeof given === "number" && given !== Infinity) {
    const values = levels.map(({ value }) => value).join(", ");
    throw new RangeError(`unknown level ${text}: expected one of ${values}`);
  }
  const lowest = levelOf(scale, given) ?? -Infinity;
  return levels.find(({ level }) => level >= lowest)?.value ?? Infinity;
}

/** A listener for pino's `level-change` event. */
export type PinoLevelListener = (
  level: string,
  value: number,
  previousLevel: string,
  previousValue: number,
  logger: never,
) => void;

/** The listeners for `level-change`, which a logger shares with all its children. */
export class PinoLevelListeners {
  private entries: readonly { listener: PinoLevelListener; once: boolean }[] =
    [];

  add(listener: PinoLevelListener, once: boolean): void {
    this.entries = [...this.entries, { listener, once }];
  }

  remove(listener: PinoLevelListener): void {
    const found = this.entries.find((each) => each.listener === listener);
    this.entries = this.entries.filter((each) => each !== found);
  }

  notify(...args: Parameters<PinoLevelListener>): void {
    const { entries } = this;
    this.entries = entries.filter(({ once }) => !once);
    for (const { listener } of entries) listener(...args);
  }
}
