import type { SeverityScale } from "../../../src/rules/levels.js";
import { printWarning } from "../host/failure-report.js";
import type { LogSpec } from "../spec/shapes.js";
import { levelOrNumber, warnOfLevel, type GivenLevel } from "./level.js";

/** The lowest level that a handler may want, known without asking it. */
export interface Floor {
  /** The lowest level that is written. */
  readonly level: number;
}

/** A minimum level, together with the levels of named loggers. */
export interface Levels extends Floor {
  /** The levels of named loggers, by name. Each change replaces the whole map. */
  readonly byName: ReadonlyMap<string, number>;
}

const NO_NAMES: Levels["byName"] = /* @__PURE__ */ new Map();

/** Levels that can change while the program runs, for every logger using them. */
export interface BaseLevelVar<Name extends string = string> extends Levels {
  /** Replaces the level, and the levels of all named loggers. An example is `"warn,db=debug"`. */
  set(level: GivenLevel<Name> | Levels): void;
}

export interface BaseLevelVarClass<Name extends string = string> {
  new (level?: GivenLevel<Name> | Levels): BaseLevelVar<Name>;
  readonly prototype: BaseLevelVar<Name>;
}

const levelVarClasses = /* @__PURE__ */ new WeakMap<
  LogSpec,
  BaseLevelVarClass
>();

/** Each spec has a `LevelVar` class of its own, which knows its levels' names. */
export function levelVarClass(spec: LogSpec): BaseLevelVarClass {
  const known = levelVarClasses.get(spec);
  if (known) return known;
  const scale = spec.levels;
  const made = class LevelVar implements BaseLevelVar {
    level = scale.info;
    byName = NO_NAMES;

    constructor(level?: GivenLevel | Levels) {
      assignLevels(this, levelsOf(scale, level, scale.info));
    }

    set(level: GivenLevel | Levels): void {
      assignLevels(this, levelsOf(scale, level, scale.info));
    }
  };
  levelVarClasses.set(spec, made);
  return made;
}

function assignLevels(target: Levels, { level, byName }: Levels): void {
  Object.assign(target, { level, byName });
}

function levelsOf(
  scale: SeverityScale,
  given: GivenLevel | Levels | undefined,
  byDefault: number,
): Levels {
  if (typeof given === "string")
    return readLevels(given, { level: byDefault, byName: NO_NAMES }, (text) =>
      levelOrNumber(scale, text),
    );
  const level = given ?? byDefault;
  return typeof level === "object" ? level : { level, byName: NO_NAMES };
}

/**
 * Reads `warn,db=debug`, and warns of each entry that it cannot. Text that has
 * only names adds them to `usual`.
 */
export function readLevels(
  text: string,
  usual: Floor & Partial<Levels>,
  read: (level: string) => number | undefined,
): Levels {
  let base: number | undefined;
  const named: [string, number][] = [];
  for (const entry of text.split(",")) {
    const [, name, rest = entry] = /^([^=*]+)=(.*)$/.exec(entry.trim()) ?? [];
    const level = read(rest);
    if (level === undefined) warnOfLevel(entry.trim());
    else if (name) named.push([name.trim(), level]);
    else base = level;
    if (name && level !== undefined && looksLikeTwoEntries(name, read))
      printWarning(
        `"${name.trim()}" is taken as one logger's name: separate levels with commas, as in "warn,db=debug"`,
      );
  }
  const kept: Iterable<[string, number]> =
    base === undefined ? (usual.byName ?? []) : [];
  return { level: base ?? usual.level, byName: new Map([...kept, ...named]) };
}

/** Whether a logger's name, such as `warn;db`, seems to hold a mistyped comma. */
function looksLikeTwoEntries(
  name: string,
  read: (level: string) => number | undefined,
): boolean {
  const [first = "", ...others] = name.trim().split(/[^\w.+-]+/);
  return /[;"']/.test(name) || (others.length > 0 && read(first) !== undefined);
}

/** What a handler's `level` option stands for. */
export function levelOption(
  spec: LogSpec,
  given: GivenLevel | BaseLevelVar | undefined,
  byDefault: number = spec.levels.info,
): BaseLevelVar {
  const level = given ?? byDefault;
  if (typeof level === "object") return level;
  return new (levelVarClass(spec))(levelsOf(spec.levels, level, byDefault));
}

/** A named logger's level. The name is looked up only when the levels change. */
export class NamedFloor implements Floor {
  private readonly levels: Levels;
  private readonly name: string;
  private seen: Levels["byName"] | undefined = undefined;
  private own: number | undefined = undefined;

  constructor(levels: Levels, name: string) {
    this.levels = levels;
    this.name = name;
  }

  get level(): number {
    const { level, byName } = this.levels;
    if (byName !== this.seen) this.lookUp(byName);
    return this.own ?? level;
  }

  /** The longest match of whole segments wins. */
  private lookUp(byName: Levels["byName"] | undefined): void {
    const segments = this.name.split(".");
    this.seen = byName;
    this.own = undefined;
    for (; this.own === undefined && segments.length > 0; segments.pop())
      this.own = byName?.get(segments.join("."));
  }
}
