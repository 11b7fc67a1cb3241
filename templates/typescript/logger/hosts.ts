// How a module with no logger of its own finds that of another: its host. The
// two may come from different releases, so each shape here may gain members,
// but never lose one.

import { sharedState } from "../host/shared-state.js";
import { currentContext, type Context } from "../record/context.js";
import type { Handler } from "../record/handler.js";
import type { BaseLevelVar } from "../record/level-var.js";
import type { LogSpec } from "../spec/shapes.js";
import type { ContextKey } from "./context-attrs.js";

/** A `Logger` of any generated module. */
export interface BaseLogger {
  readonly handler: Handler;
}

/** What one generated module shows to the others. */
export interface LoggerOwner {
  readonly spec: LogSpec;
  /** The logger that was made with `setDefault`. */
  default: BaseLogger | undefined;
  /** What `defaultLogger()` made for want of one. It is nobody's choice. */
  implicit: BaseLogger | undefined;
  /** Where the implicit logger writes while there is no host. */
  fallback(): Handler;
  /** Undefined if the handler is not a built-in one of this module's runtime. */
  levelsOf(handler: Handler): BaseLevelVar | undefined;
}

export interface HostLogger {
  readonly owner: LoggerOwner;
  readonly handler: Handler;
}

export interface Hosts {
  /** The last logger that any module made with `setDefault`. */
  default: HostLogger | undefined;
  /** The one module that has set a default or a context logger, or true once several have. */
  setBy: LoggerOwner | boolean;
}

export function sharedHosts(): Hosts {
  return sharedState<Hosts>("hosts", () => ({
    default: undefined,
    setBy: false,
  }));
}

const LOGGER_OWNER = /* @__PURE__ */ Symbol.for("sloggen.owner");

/** The key of a module's logger in a context, which other modules can tell from any other key. */
export function loggerKey(owner: LoggerOwner): ContextKey<BaseLogger> {
  return Object.defineProperty({ name: "logger" }, LOGGER_OWNER, {
    value: owner,
  });
}

export function noteLoggerSet(hosts: Hosts, owner: LoggerOwner): void {
  if (hosts.setBy !== owner) hosts.setBy = hosts.setBy === false ? owner : true;
}

/** False in a program with one module, which then never pays for a search. */
export function mayHaveHost({ setBy }: Hosts, guest: LoggerOwner): boolean {
  return setBy !== false && setBy !== guest;
}

/** The loggers in a context, and then those in the current one, from the innermost out. */
function loggersIn(ctx: Context): [LoggerOwner, BaseLogger][] {
  const ambient = currentContext();
  const found: [LoggerOwner, BaseLogger][] = [];
  for (const { values } of ctx === ambient ? [ctx] : [ctx, ambient]) {
    for (const [key, value] of values) {
      const owner = (key as { [LOGGER_OWNER]?: LoggerOwner })[LOGGER_OWNER];
      if (owner && value && !found.some(([each]) => each === owner))
        found.push([owner, value as BaseLogger]);
    }
  }
  return found;
}

/**
 * The innermost logger that another module chose for a context. If the guest has
 * chosen one too, only those further out count, as its own may derive from them.
 */
export function contextHost(
  guest: LoggerOwner,
  ctx: Context,
): HostLogger | undefined {
  const chosen = loggersIn(ctx).filter(
    ([owner, log]) => log !== owner.implicit,
  );
  const next = chosen[chosen.findIndex(([owner]) => owner === guest) + 1];
  return next && { owner: next[0], handler: next[1].handler };
}

export function findHost(
  hosts: Hosts,
  guest: LoggerOwner,
  ctx: Context,
): HostLogger | undefined {
  if (guest.default) return undefined;
  if (!ctx.values[0] && !currentContext().values[0]) return hosts.default;
  return contextHost(guest, ctx) ?? hosts.default ?? implicitHost(guest, ctx);
}

/** As a last resort, the module whose middleware serves the request with its implicit logger. */
function implicitHost(
  guest: LoggerOwner,
  ctx: Context,
): HostLogger | undefined {
  const [owner] = loggersIn(ctx).pop() ?? [guest];
  return owner === guest ? undefined : { owner, handler: owner.fallback() };
}
