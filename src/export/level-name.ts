import { namedLevels } from "../spec/levels.js";
import type { Spec } from "../spec/model.js";

/** What the generated `levelName` gives. */
export function levelNameOf({ levels }: Spec, severity: number): string {
  const base = namedLevels(levels).reduce((found, each) =>
    each.severity <= severity && each.severity > found.severity ? each : found,
  );
  const offset = severity - base.severity;
  return (
    base.name.toUpperCase() +
    (offset === 0 ? "" : `${offset > 0 ? "+" : ""}${offset}`)
  );
}
