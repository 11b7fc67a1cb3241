import { REDACTED } from "../../../src/rules/markers.js";
import {
  DEFAULT_SECRET_KEYS,
  hidingAtPath,
  mayCompleteRule,
  pathRule,
  type PathRule,
} from "../../../src/rules/key-rules.js";
import {
  applyMask,
  maskDeclines,
  stricter,
  WHOLE,
  type Hiding,
  type RedactMask,
} from "../../../src/rules/masks.js";
import { nameHidesInText } from "../../../src/rules/names-in-text.js";
import {
  isPseudonym,
  matchesOutsidePseudonyms,
} from "../../../src/rules/pseudonyms.js";
import {
  coversNested,
  isHarmless,
  type NameClass,
} from "../../../src/rules/secret-names.js";
import { lastOf } from "../host/last-of.js";
import { textOf } from "../host/safe-text.js";
import { isSecret } from "../record/secret.js";
import type { LogSpec } from "../spec/shapes.js";
import { hasherFor, type Hasher } from "./hasher.js";
import type { Key } from "./key.js";
import { TextRedactor } from "./text-redactor.js";

/** Any class, including an abstract one. */
type Class = abstract new (...args: never[]) => unknown;

/** Rules for which values to hide. Keys match at any depth, and ignore letter case, `-` and `_`. */
export interface RedactOptions {
  /** Hides the values under these keys. */
  readonly keys?: readonly string[] | undefined;
  /** Hides the values under keys that start with one of these prefixes. */
  readonly prefixes?: readonly string[] | undefined;
  /** Hides strings that contain one of these texts. Empty entries are ignored. */
  readonly contains?: readonly (string | undefined)[] | undefined;
  /** Hides strings that match one of these patterns. */
  readonly patterns?: readonly RegExp[] | undefined;
  /** Hides instances of these classes. */
  readonly classes?: readonly Class[] | undefined;
  /** Hides a value if this function returns true for it, or throws. */
  readonly when?:
    | ((key: string, value: unknown, path: readonly string[]) => boolean)
    | undefined;
  /** What to write instead of the marker for the values that these rules hide. */
  readonly mask?: RedactMask | undefined;
  /** Instances of these classes are exempt from every rule. */
  readonly allow?: readonly Class[] | undefined;
  /** The text that replaces a hidden value. Default: "[REDACTED]". */
  readonly marker?: string | undefined;
  /**
   * Set it to false to turn off the default rules, which hide keys such as `password`
   * and secrets inside text.
   */
  readonly defaults?: boolean | undefined;
}

interface Rule extends RedactOptions, PathRule {
  /** `contains` and `patterns` together. */
  readonly searches: readonly RegExp[];
}

/** What one spec hides by its own rules, and which of its keys it leaves in the clear. */
export type SpecRedaction = Pick<LogSpec, "redaction" | "clearKeys">;

/** The result for a key whose value may be hidden, depending on the keys above it or on the value. */
const DEPENDS_ON_PATH = {};

/** Decides what is hidden, and what is written in its place. */
export class Redactor {
  /** Whether a rule has to see values of any type, and not only their keys. */
  readonly readsAnyValue: boolean;
  readonly readsText: boolean;
  readonly marker: string;
  readonly text: TextRedactor = new TextRedactor(this);
  readonly hasDefaults: boolean;
  readonly hasher: Hasher;
  /** Whether a rule has the mask "hash". The rules for text then leave pseudonyms alone. */
  readonly keepsPseudonyms: boolean;
  readonly rules: readonly Rule[];
  /** Those of the handler's spec, its options and the defaults. */
  private readonly homeRules: readonly Rule[];
  /** Those that the handler was given. */
  private readonly ownRules: readonly Rule[];
  /** The rules of other modules' specs. A value is hidden if any of them says so. */
  private readonly guests: readonly Redactor[];
  private readonly clearKeys: readonly string[];
  private readonly searches: readonly RegExp[];
  private readonly allowed: readonly Class[];
  private readonly keyMatches = new WeakMap<Key, object | undefined>();

  constructor(
    spec: SpecRedaction,
    own: RedactOptions | readonly RedactOptions[] = [],
    others: readonly SpecRedaction[] = [],
    hasher: Hasher = hasherFor(),
  ) {
    const sets = [spec.redaction, own].flat() as RedactOptions[];
    const all = sets.reduce(
      (merged, set) => ({
        marker: set.marker ?? merged.marker,
        defaults: set.defaults ?? merged.defaults,
      }),
      {},
    );
    const given = sets.map(compile);
    // A program that logs its settings must not give the key away.
    if (hasher.hasKey) given.push(compile({ keys: ["hashKey"] }));
    this.hasher = hasher;
    this.ownRules = given.slice(spec.redaction.length);
    this.clearKeys = spec.clearKeys;
    this.guests = others.map(
      (other) => new Redactor(other, { defaults: false }),
    );
    this.hasDefaults = all.defaults !== false;
    this.homeRules = this.hasDefaults
      ? [...given, compile({ keys: DEFAULT_SECRET_KEYS })]
      : given;
    this.rules = this.homeRules.concat(
      ...this.guests.map(({ rules }) => rules),
    );
    this.keepsPseudonyms = this.rules.some(({ mask }) => mask === "hash");
    this.allowed = sets.flatMap((set) => set.allow ?? []);
    this.marker = all.marker ?? REDACTED;
    this.searches = this.rules.flatMap((rule) => rule.searches);
    this.readsText = this.searches.length > 0;
    this.readsAnyValue = given.some((rule) => rule.when ?? rule.classes);
  }

  /** Whether `contains` or `patterns` of any rule match. */
  findsIn(text: string): boolean {
    return this.readsText && anyMatches(this.searches, text);
  }

  /** Whether the key can be part of a path that a rule matches. */
  suspects(key: Key): boolean {
    if (key.matchedBy !== this) this.matchKey(key);
    return key.match !== undefined;
  }

  allows(value: unknown): boolean {
    const { allowed } = this;
    for (let index = 0; index < allowed.length; index++)
      if (value instanceof (allowed[index] as Class)) return true;
    return false;
  }

  matchPath(path: readonly Key[]): Hiding | undefined {
    let depends = false;
    for (const key of path) {
      if (!this.suspects(key)) continue;
      const match = key.match as Hiding;
      if (match !== DEPENDS_ON_PATH && (!match.mask || path.length === 1))
        return match;
      depends = true;
    }
    return depends ? this.hidingAt(joinedPath(path)) : undefined;
  }

  /** With `searchText` off, the caller hides matches through `text.message`. */
  match(
    path: readonly Key[],
    value: unknown,
    searchText: boolean,
  ): Hiding | undefined {
    let found = this.matchPath(path);
    if (found?.mask && searchText && this.leavesToTextRules(found, value)) {
      const rules = this.rules.filter(({ mask }) => typeof mask !== "function");
      found = hidingAtPath(rules, joinedPath(path));
    }
    if (this.hidesByName(path, value, found !== undefined)) return WHOLE;
    if (!this.readsAnyValue && !this.readsText) return found;
    // Under a masked key, `hide` searches what the mask shows instead.
    const search = searchText && !found && typeof value === "string";
    const inner = isSecret(value) ? value.reveal() : value;
    for (const rule of this.rules) {
      if (found && !found.mask) break;
      if (
        (search && this.matchesText(rule, value)) ||
        fitsValue(rule, path, inner)
      )
        found = stricter(rule, found);
    }
    return found;
  }

  /** Whether a value that stands under these names inside a text is hidden. */
  hidesInText(
    path: readonly Key[],
    value: () => unknown,
    isMember: boolean,
  ): boolean {
    if (this.matchPath(path)) return true;
    for (let index = 0; index < path.length; index++) {
      const { name, nameClass } = path[index] as Key;
      if (nameClass === undefined) continue;
      const isOwnName = index === path.length - 1;
      const isClearKey = this.clearKeys.includes(name);
      if (
        nameHidesInText({ nameClass, isMember, isOwnName, isClearKey }, value)
      )
        return true;
    }
    return false;
  }

  hide(value: unknown, mask: RedactMask | undefined): string {
    if (!mask || !/^(string|number|bigint)$/.test(typeof value)) {
      return this.marker;
    }
    try {
      if (mask === "hash" && value === this.marker) return this.marker;
      const masked = applyMask(String(value), mask, this.hasher.hash);
      if (masked === undefined) return this.marker;
      const shown = textOf(masked);
      // A pseudonym shows nothing of the value, whatever matches it by chance.
      if (mask === "hash" || (this.keepsPseudonyms && isPseudonym(shown)))
        return shown;
      const showsAnother = (rule: Rule): boolean =>
        rule.mask !== mask && anyMatches(rule.searches, shown);
      return this.rules.some(showsAnother) ? this.marker : shown;
    } catch {
      return this.marker;
    }
  }

  private matchesText({ searches }: Rule, text: string): boolean {
    return this.keepsPseudonyms
      ? searches.some((pattern) => matchesOutsidePseudonyms(pattern, text))
      : anyMatches(searches, text);
  }

  /** Whether a key's mask declines a text that `contains` or `patterns` match. */
  private leavesToTextRules(byKey: Hiding, value: unknown): boolean {
    return (
      typeof value === "string" &&
      this.findsIn(value) &&
      maskDeclines(byKey, value)
    );
  }

  /** The default rules apply to a secret-looking name, unless the spec declares it. */
  private nameClassInForce({ name, nameClass }: Key): NameClass | undefined {
    return nameClass && this.hasDefaults && !this.clearKeys.includes(name)
      ? nameClass
      : undefined;
  }

  /** With `isMasked`, the value's own key is skipped: its mask applies whatever its name. */
  private hidesByName(
    path: readonly Key[],
    value: unknown,
    isMasked: boolean,
  ): boolean {
    for (let index = 0; index < path.length; index++) {
      const nameClass = this.nameClassInForce(path[index] as Key);
      if (!nameClass) continue;
      const isOwnKey = index === path.length - 1;
      if (isOwnKey ? isMasked : !coversNested(nameClass)) continue;
      // A value that was wrapped in `secret` is no count, whatever it holds.
      if (
        isSecret(value)
          ? coversNested(nameClass)
          : !isHarmless(nameClass, value)
      )
        return true;
    }
    return false;
  }

  private matchKey(key: Key): void {
    // The key has room for one result, and two handlers may take turns with it.
    if (!this.keyMatches.has(key)) {
      this.keyMatches.set(
        key,
        this.nameClassInForce(key) || mayCompleteRule(this.rules, key.path)
          ? (this.hidingAt(key.path) ?? DEPENDS_ON_PATH)
          : undefined,
      );
    }
    key.matchedBy = this;
    key.match = this.keyMatches.get(key);
  }

  private hidingAt(path: string): Hiding | undefined {
    let found = hidingAtPath(this.homeRules, path, this.ownRules);
    for (const guest of this.guests) {
      const theirs = guest.hidingAt(path);
      if (theirs) found = stricter(theirs, found);
    }
    return found;
  }
}

function joinedPath(keys: readonly Key[]): string {
  return keys.map((key) => key.path).join("");
}

function anyMatches(patterns: readonly RegExp[], text: string): boolean {
  for (let index = 0; index < patterns.length; index++)
    if ((patterns[index] as RegExp).test(text)) return true;
  return false;
}

function fitsValue(rule: Rule, path: readonly Key[], value: unknown): boolean {
  if (rule.classes?.some((type) => value instanceof type)) return true;
  if (!rule.when) return false;
  try {
    const names = path.map((key) => key.name);
    return rule.when(lastOf(names) ?? "", value, names);
  } catch {
    return true;
  }
}

function compile(set: RedactOptions): Rule {
  const { contains = [], patterns = [] } = set;
  return {
    ...set,
    ...pathRule(set),
    searches: [
      ...contains.flatMap((text): RegExp | RegExp[] =>
        text ? new RegExp(text.replace(/\W/g, "\\$&")) : [],
      ),
      ...patterns.map(
        (each) => new RegExp(each, each.flags.replace(/[gy]/g, "")),
      ),
    ],
  };
}
