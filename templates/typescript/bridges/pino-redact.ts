// Pino's `redact` option, which hides by path where the spec hides by name. It
// only ever adds to what the handler hides.

import { REDACTED, TRUNCATED } from "../../../src/rules/markers.js";
import {
  parsePinoPath,
  pinoStepMatches,
} from "../../../src/rules/pino-path-syntax.js";
import { isPseudonym } from "../../../src/rules/pseudonyms.js";
import { textOf } from "../host/safe-text.js";
import { attr, isLogValuer, type Attr } from "../record/attr.js";
import { namesOfKey } from "../record/renames.js";
import { secret, type SecretValue } from "../record/secret.js";
import type { LogSpec } from "../spec/shapes.js";
import { copiedMembers, snapshotValue } from "./copied-members.js";
import {
  attrViews,
  commonView,
  isContainer,
  mayBeReplaced,
  type KnownHandlers,
} from "./handler-rules.js";

/** The value of pino's `redact` option. */
export type PinoRedact =
  | readonly string[]
  | {
      readonly paths: readonly string[];
      readonly censor?: unknown;
      readonly remove?: boolean | undefined;
    };

type Censor = (value: unknown, path: string[]) => unknown;

/** A `redact` option, parsed. */
export interface PathRules {
  readonly paths: readonly (readonly string[])[];
  /** Only for values that the handler's rules have been applied to. */
  readonly censor: Censor;
  /** For any other value. A user's function could reveal part of one, so it is not called. */
  readonly blindCensor: Censor;
}

const PINO_MARKER = "[Redacted]";

export function pathRules(redact: PinoRedact, spec: LogSpec): PathRules {
  const {
    paths,
    censor = PINO_MARKER,
    remove,
  } = (Array.isArray(redact) ? { paths: redact } : redact) as Exclude<
    PinoRedact,
    readonly string[]
  >;
  if (!Array.isArray(paths))
    throw new TypeError("redact must contain an array of paths");
  const isFunction = typeof censor === "function" && !remove;
  const constant = isFunction ? PINO_MARKER : remove ? undefined : censor;
  return {
    paths: underAllNames(paths.map(parseRedactPath), spec),
    censor: isFunction ? (censor as Censor) : () => constant,
    blindCensor: () => constant,
  };
}

/** A path that starts at a renamed key holds for each of its names. */
function underAllNames(paths: string[][], { renames }: LogSpec): string[][] {
  if (!renames) return paths;
  const all = paths.flatMap(([first = "", ...rest]) =>
    namesOfKey(renames, first).map((name) => [name, ...rest]),
  );
  // A censor must not be applied to its own result.
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

/** Throws, since a path that can match nothing would leave its value in the clear. */
function parseRedactPath(path: unknown): string[] {
  const steps = typeof path === "string" ? parsePinoPath(path) : undefined;
  if (!steps)
    throw new TypeError(`redact has an invalid path: ${textOf(path)}`);
  return steps;
}

/** The attribute itself, if no path leads into it. The caller's objects are never changed. */
export function censorAttr(
  given: Attr,
  rules: PathRules,
  handlers: KnownHandlers,
): Attr {
  const { key, value } = given;
  // Paths start inside an argument that has no key, such as one with `toJSON`.
  const isKeyless = key === "" || key === "!BADKEY";
  const paths = rules.paths.filter(
    ([first = ""]) => isKeyless || pinoStepMatches(first, key),
  );
  if (paths.length === 0 || value === undefined) return given;
  const censored = (copy: unknown, censor: Censor): Attr | undefined => {
    const root = { [key]: copy };
    const found = censorCopy(isKeyless ? copy : root, paths, censor);
    // A bound `logValue()` could give what a path names in a later record.
    return found || isLogValuer(value) ? attr(key, root[key]) : undefined;
  };
  if (!handlers || mayBeReplaced(handlers, given))
    return censored(snapshotValue(value), rules.blindCensor) ?? given;

  const hidden = new Map<unknown, SecretValue>([[REDACTED, secret(undefined)]]);
  const views = attrViews(handlers, given, (text, wrapped) => {
    if (text !== REDACTED) hidden.set(text, wrapped);
  });
  const common = commonView(views);
  const result = censored(common, (shown, path) => {
    const next = rules.censor(shown, path);
    // The handler would hash the censor's text, and so make all users look like one.
    return isPseudonym(shown) && next !== shown && next !== undefined
      ? REDACTED
      : next;
  });
  if (result) return attr(key, rewrapped(result.value, hidden));
  // One handler may show what a path names inside a value that another hides.
  const isShown =
    views.length > 1 && views.some((each) => censored(each, rules.blindCensor));
  return isShown ? attr(key, rewrapped(common, hidden)) : given;
}

/** The handler applies its rules to the data again, and must not mask a mask. */
function rewrapped(
  data: unknown,
  hidden: ReadonlyMap<unknown, SecretValue>,
): unknown {
  if (Array.isArray(data)) return data.map((each) => rewrapped(each, hidden));
  if (!isContainer(data)) return hidden.get(data) ?? data;
  // Anything but plain data is a censor's result, and stays as it is.
  if (Object.getPrototypeOf(data) !== Object.prototype) return data;
  return Object.fromEntries(
    Object.entries(data).map(([name, each]) => [name, rewrapped(each, hidden)]),
  );
}

/** Changes a copy in place, and tells whether anything lay at a path, or may have. */
export function censorCopy(
  copy: unknown,
  paths: PathRules["paths"],
  censor: Censor,
): boolean {
  let found = false;
  const follow = (
    container: unknown,
    [step, ...rest]: readonly string[],
    above: readonly string[],
  ): void => {
    for (const [name, value, replace] of copiedMembers(container)) {
      found ||= name === TRUNCATED || value === TRUNCATED;
      if (
        value === undefined ||
        step === undefined ||
        !pinoStepMatches(step, name)
      )
        continue;
      const path = [...above, name];
      if (rest.length > 0) {
        follow(value, rest, path);
      } else {
        replace(censor(value, path));
        found = true;
      }
    }
  };
  for (const path of paths) follow(copy, path, []);
  return found;
}
