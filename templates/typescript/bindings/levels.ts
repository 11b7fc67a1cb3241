import { nameOfLevel } from "../../../src/rules/levels.js";
import type { Attr } from "../record/attr.js";
import {
  levelVarClass,
  type BaseLevelVar,
  type BaseLevelVarClass,
} from "../record/level-var.js";
import { parseLevelName, withLevelName } from "../record/level.js";
import { spec, type KnownLevelName } from "./from-spec.js";

/** A minimum level that can be changed while the program runs, for every logger that uses it. */
export type LevelVar = BaseLevelVar<KnownLevelName>;
/** A minimum level that can be changed while the program runs, for every logger that uses it. */
export const LevelVar: BaseLevelVarClass<KnownLevelName> =
  /* @__PURE__ */ levelVarClass(spec);

/** Returns a level's name, or the nearest name below it plus an offset, such as `INFO+1`. */
export function levelName(level: number): string {
  return nameOfLevel(spec.levels, level);
}

/** Returns the level for a name such as `warn` or `INFO+1`, in any case. Other text throws. */
export function ParseLevel(text: string): number {
  return parseLevelName(spec.levels, text);
}

/** A `replaceAttr` function that replaces a record's numeric level with the level's name. */
export function RenameLevels(groups: readonly string[], field: Attr): Attr {
  return withLevelName(spec.levels, groups, field);
}
