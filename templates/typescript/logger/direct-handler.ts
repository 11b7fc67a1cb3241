import type { LogSource } from "../host/call-site.js";
import type { Attr } from "../record/attr.js";
import type { Context } from "../record/context.js";
import type { Handler, LogRecord } from "../record/handler.js";
import type { Floor } from "../record/level-var.js";
import type { LogSpec } from "../spec/shapes.js";

/**
 * A handler that takes a call's arguments as they are, which saves making a
 * record and a list of attributes. The built-in handlers extend this, so that
 * `Logger` can use them without importing them.
 */
export abstract class DirectHandler implements Handler {
  abstract readonly floor: Floor;

  /** Whether `log` should be given the place of the call. */
  abstract readonly needsSource: boolean;

  /** Writes one call of a logger of this spec. `method` is the one that the user called. */
  abstract log(
    spec: LogSpec,
    level: number,
    msg: string,
    args: readonly unknown[],
    ctx: Context,
    source: LogSource | undefined,
    event: string | undefined,
    method: unknown,
  ): void;

  /** Binds the arguments that a logger of this spec was given in `with`. */
  abstract bind(spec: LogSpec, args: readonly unknown[]): Handler;

  abstract enabled(level: number, ctx: Context): boolean;
  abstract handle(record: LogRecord, ctx: Context): void;
  abstract withAttrs(attrs: readonly Attr[]): Handler;
  abstract withGroup(name: string): Handler;
}

/** A handler of this runtime's own. */
export interface BuiltInHandler extends Handler {
  /**
   * Its `handle`, if nothing behind it shows a record to a user's code, or asks for
   * the source or a `clock`. A user's wrapper that is made by spreading the handler
   * has another `handle`, and so does not pass for it.
   */
  readonly plainHandle: unknown;
}

/** Whether a record for this handler may be left unsealed and without getters, which is much quicker to make. */
export function takesPlainRecords(handler: Handler): boolean {
  // From JavaScript, a handler may be any value.
  const given = handler as
    { plainHandle?: unknown; handle: unknown } | undefined;
  const handle = given?.plainHandle;
  return handle !== undefined && handle === given?.handle;
}

/**
 * Set once any handler has a `clock`. A user's wrapper may hide that handler, so
 * from then on a wrapper's records read the host's time only on demand.
 */
export const clocks: { inUse: boolean } = { inUse: false };
