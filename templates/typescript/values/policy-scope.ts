// A record is redacted by the rules of every module that it touches: the
// handler's, the logger's, and each one that put a value in its context.

import type { Attr } from "../record/attr.js";
import { specOf } from "../record/origin.js";
import type { LogSpec } from "../spec/shapes.js";
import { isUnbound, type Bound } from "./bound-attrs.js";
import { redactedAgain } from "./bound-redaction.js";
import type { Policy, ValueOptions } from "./policy.js";
import { Redactor, type SpecRedaction } from "./redactor.js";
import type { Walk } from "./walk.js";

/**
 * A handler's policy, widened by the specs of other modules. Each combination
 * is worked out once, and keeps a walk to reuse.
 */
export class PolicyScope {
  readonly policy: Policy;
  /** Not in use. A getter that logs finds none, so neither line disturbs the other. */
  idleWalk: Walk | undefined = undefined;
  private readonly own: ValueOptions["redact"];
  /** The specs of other modules' loggers. */
  private readonly loggers: readonly LogSpec[];
  /** Those, and the specs that only gave values. */
  private readonly guests: readonly LogSpec[];
  private readonly byLogger = new WeakMap<LogSpec, PolicyScope>();
  private readonly byValue = new WeakMap<LogSpec, PolicyScope>();
  private readonly redacted = new WeakMap<Bound, Bound>();

  /** `own` is the handler's `redact` option. */
  constructor(
    policy: Policy,
    own: ValueOptions["redact"],
    loggers: readonly LogSpec[] = [],
    guests: readonly LogSpec[] = [],
  ) {
    this.policy = policy;
    this.own = own;
    this.loggers = loggers;
    this.guests = guests;
    policy.including = (spec) => this.including(spec).policy;
  }

  /** For a record from a logger of this spec. Its default rules apply as well. */
  forLogger(spec: LogSpec | undefined): PolicyScope {
    if (spec === this.policy.spec || spec === undefined) return this;
    return (
      this.byLogger.get(spec) ??
      this.widened(spec, this.byLogger, [...this.loggers, spec])
    );
  }

  /**
   * For a record with these attributes, which other modules may have given. Only
   * what their specs name is added: a key that the logger's spec leaves in the
   * clear stays so, also inside a library's context.
   */
  forValues(attrs: readonly Attr[]): PolicyScope {
    let scope: PolicyScope | undefined;
    for (let index = 0; index < attrs.length; index++) {
      const spec = specOf(attrs[index] as Attr);
      if (spec !== undefined && spec !== this.policy.spec)
        scope = (scope ?? this).including(spec);
    }
    return scope ?? this;
  }

  /** Bound fields with this scope's rules applied. `home` is the handler's own policy. */
  redact(bound: Bound, home: Policy): Bound {
    if (isUnbound(bound)) return bound;
    let result = this.redacted.get(bound);
    if (!result) {
      result = redactedAgain(bound, home.redactor, this.policy);
      this.redacted.set(bound, result);
    }
    return result;
  }

  private including(spec: LogSpec): PolicyScope {
    if (this.guests.includes(spec)) return this;
    return (
      this.byValue.get(spec) ?? this.widened(spec, this.byValue, this.loggers)
    );
  }

  private widened(
    spec: LogSpec,
    cache: WeakMap<LogSpec, PolicyScope>,
    loggers: readonly LogSpec[],
  ): PolicyScope {
    const { policy, own } = this;
    const guests = [...this.guests, spec];
    const redactor = new Redactor(
      commonRedaction(policy.spec, loggers),
      own,
      guests,
      policy.redactor.hasher,
    );
    const scope = new PolicyScope(
      { ...policy, redactor },
      own,
      loggers,
      guests,
    );
    cache.set(spec, scope);
    return scope;
  }
}

/** The handler's spec, less each exception to the default rules that some logger's spec does not make. */
function commonRedaction(
  home: LogSpec,
  loggers: readonly LogSpec[],
): SpecRedaction {
  const needsDefaults = loggers.some(({ redaction }) =>
    redaction.every(({ defaults }) => defaults !== false),
  );
  return {
    redaction: needsDefaults
      ? [...home.redaction, { defaults: true }]
      : home.redaction,
    clearKeys: home.clearKeys.filter((key) =>
      loggers.every(({ clearKeys }) => clearKeys.includes(key)),
    ),
  };
}
