import {
  DEFAULT_MAX_DEPTH,
  DEFAULT_MAX_LINE,
} from "../../../src/rules/limits.js";
import { readEnv } from "../host/platform.js";
import type { Attr } from "../record/attr.js";
import type { LogSpec } from "../spec/shapes.js";
import { allowList, type AllowList } from "./error-fields.js";
import { hasherFor, type HashKey } from "./hasher.js";
import type { LogLimits } from "./line-budget.js";
import { Redactor, type RedactOptions } from "./redactor.js";

/** A function that rewrites an attribute. `groups` names the groups that the attribute is in. */
export type ReplaceAttr = (
  groups: readonly string[],
  attr: Attr,
) => Attr | undefined;

/** The options that decide how values become data. */
export interface ValueOptions {
  /**
   * Redaction rules in addition to those of the spec. Pass several sets to use a
   * different mask for each.
   */
  readonly redact?: RedactOptions | readonly RedactOptions[] | undefined;
  /** The secret key for the mask "hash", at least 16 bytes long. Default: `LOG_HASH_KEY`. */
  readonly hashKey?: string | Uint8Array | undefined;
  /** Limits on the depth of values and the length of a line. */
  readonly limits?: LogLimits | undefined;
  /**
   * Extra properties of errors to write, as names or dotted paths. Usual ones such as
   * `code` and `status` are written anyway.
   */
  readonly errorFields?: readonly string[] | undefined;
  /**
   * Rewrites each attribute before it is written, or drops it by returning
   * `undefined`. It is not called for groups. It also receives the built-in fields:
   * the time as a `Date`, the level as a number, the message and the `LogSource`. A
   * redacted value arrives wrapped in `secret`, but the members of an object are
   * redacted only afterwards.
   */
  readonly replaceAttr?: ReplaceAttr | undefined;
}

/** `ValueOptions` with their defaults filled in, for the records of one spec or of several. */
export interface Policy {
  /** The spec of the handler's own module. */
  readonly spec: LogSpec;
  readonly redactor: Redactor;
  readonly maxDepth: number;
  readonly maxLine: number;
  readonly errorFields: AllowList;
  readonly replaceAttr: ReplaceAttr | undefined;
  /** Gives the policy that also has another spec's rules. A handler's `PolicyScope` sets it. */
  including?: ((spec: LogSpec) => Policy) | undefined;
}

/** Handlers with no rules and no key of their own share a redactor, and so what it has cached. */
const specRedactors = /* @__PURE__ */ new WeakMap<LogSpec, Redactor>();

function redactorOf(
  spec: LogSpec,
  own: ValueOptions["redact"],
  key: HashKey,
): Redactor {
  if (own || key !== "")
    return new Redactor(spec, own || [], [], hasherFor(key));
  let shared = specRedactors.get(spec);
  if (!shared) specRedactors.set(spec, (shared = new Redactor(spec)));
  return shared;
}

export function policyOf(spec: LogSpec, options: ValueOptions): Policy {
  return {
    spec,
    redactor: redactorOf(
      spec,
      options.redact,
      options.hashKey ?? readEnv("LOG_HASH_KEY")?.trim() ?? "",
    ),
    maxDepth: options.limits?.depth ?? DEFAULT_MAX_DEPTH,
    maxLine: Math.min(options.limits?.line ?? DEFAULT_MAX_LINE, 1 << 28) | 0,
    errorFields: allowList([options.errorFields ?? []].flat()),
    replaceAttr: options.replaceAttr,
  };
}
