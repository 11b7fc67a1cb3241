import { scenarios } from "./logging/scenarios.js";
import { mean } from "./statistics.js";

export const SCORED = ["sloggen", "pino", "bole", "winston", "LogTape"];

const WEIGHTS = { ns: 3, bytes: 2 };

/**
 * go-slog's score: in each scenario the worst logger gets 0 and the best 100.
 * Only the scenarios that every logger runs count.
 */
export function scores(logging) {
  const scoreIn = (row, logger) => {
    const points = Object.entries(WEIGHTS).map(([measure, weight]) => {
      const all = SCORED.map((each) => row[each][measure]);
      const [best, worst] = [Math.min(...all), Math.max(...all)];
      return (
        weight *
        (best === worst ? 1 : (worst - row[logger][measure]) / (worst - best))
      );
    });
    return (100 * mean(points)) / mean(Object.values(WEIGHTS));
  };
  const scoreOf = (logger, isLarge) => {
    const rows = Object.entries(logging).filter(
      ([name, row]) =>
        Boolean(scenarios[name].isLarge) === isLarge &&
        SCORED.every((each) => row[each]),
    );
    return Math.round(mean(rows.map(([, row]) => scoreIn(row, logger))));
  };
  return Object.fromEntries(
    SCORED.map((logger) => [
      logger,
      { small: scoreOf(logger, false), large: scoreOf(logger, true) },
    ]),
  );
}
