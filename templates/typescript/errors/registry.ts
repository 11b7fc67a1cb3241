import type { ErrorEntry, LogSpec } from "../spec/shapes.js";
import {
  fillMessage,
  findBaseAppError,
  raiseAs,
  sendingParams,
  sentParams,
  type AppErrorClass,
  type BaseAppError,
} from "./app-error.js";
import { isErrorStatus } from "./status.js";

/** The error that an `ErrorRegistry` throws when it refuses an entry or cannot find a code. */
export class ErrorRegistryError extends Error {
  override readonly name: string = "ErrorRegistryError";
  readonly reason: "duplicate" | "fallback" | "invalid" | "unknown";
  /** The code that was refused, or was not found. */
  readonly code: number | string;

  constructor(
    reason: ErrorRegistryError["reason"],
    code: number | string,
    problem: string,
  ) {
    super(`error code ${JSON.stringify(code)} ${problem}`);
    this.reason = reason;
    this.code = code;
  }
}

/**
 * A table from error codes to their status and message, with a fallback error for
 * unknown codes.
 */
export class ErrorRegistry {
  /** The entry that is used for an unknown code. */
  readonly fallback: ErrorEntry;
  readonly #entries = new Map<number | string, ErrorEntry>();

  /**
   * Creates a registry. `entries` may be a whole `ErrorTable`, including the
   * fallback's entry.
   */
  constructor(fallback: ErrorEntry, entries: readonly ErrorEntry[] = []) {
    this.fallback = checked(fallback);
    this.register(...entries.filter((entry) => entry !== fallback));
  }

  /**
   * Adds the entries. If any of them is refused, it throws an `ErrorRegistryError`
   * and adds none.
   */
  register(...entries: ErrorEntry[]): void {
    const batch = new Map<number | string, ErrorEntry>();
    for (const entry of entries) {
      const { code } = entry;
      if (code === this.fallback.code) {
        throw new ErrorRegistryError("fallback", code, "is the fallback's");
      }
      if (this.#entries.has(code) || batch.has(code)) {
        throw new ErrorRegistryError("duplicate", code, "is registered twice");
      }
      batch.set(code, checked(entry));
    }
    for (const [code, entry] of batch) this.#entries.set(code, entry);
  }

  /** Every registered entry except the fallback. */
  get entries(): readonly ErrorEntry[] {
    return [...this.#entries.values()];
  }

  /** Returns the entry for a code, or the fallback if the code is unknown. */
  lookup(code: number | string): ErrorEntry {
    return this.#entries.get(code) ?? this.fallback;
  }

  /** Returns the entry for a code, and throws an `ErrorRegistryError` if the code is unknown. */
  mustLookup(code: number | string): ErrorEntry {
    const entry = this.lookup(code);
    if (entry.code === code) return entry;
    throw new ErrorRegistryError("unknown", code, "is not registered");
  }
}

function checked(entry: ErrorEntry): ErrorEntry {
  const { code, status } = entry;
  if (isErrorStatus(status)) return entry;
  throw new ErrorRegistryError(
    "invalid",
    code,
    "needs a status from 400 to 599",
  );
}

/** What the runtime needs in order to make and read one module's errors. */
export interface ModuleErrors {
  readonly spec: LogSpec;
  readonly AppError: AppErrorClass;
  /** The registry in use, which `setErrorRegistry` replaces. */
  registry(): ErrorRegistry;
}

/** The `AppError` in an error's chain, or else the fallback. Its stack starts at `caller`'s caller. */
export function toAppErrorFor(
  errors: ModuleErrors,
  error: unknown,
  caller: (...args: never[]) => unknown = toAppErrorFor,
): BaseAppError {
  return (
    findBaseAppError(error) ??
    raiseAs(errors.AppError, caller, errors.registry().fallback, {
      cause: error,
    })
  );
}

export interface RegistryOption {
  /**
   * The error registry to use instead of `errorRegistry`, for a process that serves
   * several APIs.
   */
  readonly registry?: ErrorRegistry | undefined;
}

/** For the errors that stand for a status, whose code is each API's own choice. */
export const retellings: WeakMap<
  object,
  (registry: ErrorRegistry) => BaseAppError
> = /* @__PURE__ */ new WeakMap();

/**
 * An error as one API tells of it. The registry's row replaces what the spec
 * declared and the thrower left alone. A declared code that it lacks is unknown.
 */
export function appErrorIn(
  errors: ModuleErrors,
  registry: ErrorRegistry | undefined,
  thrown: unknown,
): BaseAppError {
  if (!registry) return toAppErrorFor(errors, thrown);
  const error = findBaseAppError(thrown);
  const retell = error && retellings.get(error);
  if (retell) return retell(registry);
  const declared = errors.spec.errors.find(({ code }) => code === error?.code);
  if (error && !declared) return error;
  const entry = declared && registry.lookup(declared.code);
  if (!error || !declared || entry?.code !== declared.code)
    return raiseAs(errors.AppError, appErrorIn, registry.fallback, {
      cause: thrown,
    });
  const { message, status, details, headers, params } = error;
  const own = {
    message:
      message === fillMessage(declared.message, params) ? undefined : message,
    status: status === declared.status ? undefined : status,
  };
  const retold = raiseAs(
    errors.AppError,
    appErrorIn,
    { ...declared, ...entry },
    { ...own, details, headers },
    params,
  );
  return sendingParams(retold, () => sentParams(error));
}
