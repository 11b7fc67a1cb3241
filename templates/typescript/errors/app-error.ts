import { startStackAbove } from "../host/platform.js";
import { textOf } from "../host/safe-text.js";
import { markWithSpec } from "../record/origin.js";
import type {
  ErrorEntry,
  ErrorMeta,
  ErrorParams,
  LogSpec,
} from "../spec/shapes.js";
import { searchCauses } from "./causes.js";

/** The options that every error constructor takes. */
export interface AppErrorOptions {
  /** The error that caused this one. It is logged, and never sent to a client. */
  readonly cause?: unknown;
  /** A message to use instead of the declared one. It is sent to the client. */
  readonly message?: string | undefined;
  /** Extra data that is sent to the client. */
  readonly details?: unknown;
  /** Extra data that is logged, and never sent to a client. */
  readonly debug?: unknown;
  /** An HTTP status to use instead of the declared one. The code stays the same. */
  readonly status?: number | undefined;
  /** Headers for the error response, such as `Retry-After`. They are not logged. */
  readonly headers?: Readonly<Record<string, string | number>> | undefined;
}

// Shared by every generated module, so that each knows the others' errors.
const ERROR_BRAND = /* @__PURE__ */ Symbol.for("sloggen.error");

// Holds a function that gives the `params` of a body. The error carries it, so
// that any module can answer for the error under the rules of the error's own spec.
const SENT_PARAMS = /* @__PURE__ */ Symbol.for("sloggen.sentParams");

/** The members that an `AppError` has only when they were given or declared. */
interface ErrorExtras {
  /** The values of the message's placeholders. */
  readonly params?: Readonly<Record<string, unknown>>;
  /** Extra data that is sent to the client. */
  readonly details?: unknown;
  /** Extra data that is logged, and never sent to a client. */
  readonly debug?: unknown;
  /** Headers for the error response. */
  readonly headers?: Readonly<Record<string, string | number>>;
  /** Whether the same request may succeed later. */
  readonly retryable?: boolean;
  /** The URL of the error's documentation. */
  readonly docs?: string;
  /** The error's `meta` from the spec. It is never sent to a client. */
  readonly meta?: ErrorMeta;
}

// This is `Error` itself. As class fields, the extras would exist on every error
// with the value `undefined`, and Babel 7 refuses fields marked `declare`.
const ErrorWithExtras: Pick<ErrorConstructor, keyof ErrorConstructor> &
  (new (message: string, options: { cause?: unknown }) => Error & ErrorExtras) =
  Error;

/** What the `AppError` of every generated module extends. */
export class BaseAppError<
  Code extends number | string = number | string,
> extends ErrorWithExtras {
  /** The code that the spec declares for the error. */
  readonly code: Code;
  /** The HTTP status of the error's response. */
  readonly status: number;

  constructor(entry: ErrorEntry<Code>, options: AppErrorOptions = {}) {
    const { cause, message = entry.message, details, debug, headers } = options;
    super(message, cause === undefined ? {} : { cause });
    this.code = entry.code;
    this.status = options.status ?? entry.status;
    const extras = this as { -readonly [Name in keyof ErrorExtras]: unknown };
    if (details !== undefined) extras.details = details;
    if (debug !== undefined) extras.debug = debug;
    if (headers !== undefined) extras.headers = headers;
    if (entry.retryable !== undefined) extras.retryable = entry.retryable;
    if (entry.docs !== undefined) extras.docs = entry.docs;
    if (entry.meta !== undefined) extras.meta = entry.meta;
  }

  override get name(): string {
    return "AppError";
  }

  override set name(value: string) {
    Object.defineProperty(this, "name", {
      value,
      writable: true,
      configurable: true,
    });
  }

  /** The brand by which `isAppError` recognises the errors of every generated module. */
  get sloggenAppError(): symbol {
    return ERROR_BRAND;
  }

  /** Returns the name, code and message, such as `AppError [2001]: no quota`. */
  override toString(): string {
    return `${this.name} [${this.code}]: ${this.message}`;
  }

  /** Returns only what a client may see, so that the error is safe to send as JSON. */
  toJSON(): { code: Code; message: string; details?: unknown } {
    const { code, message, details } = this;
    const params = sentParams(this);
    return { code, message, ...(params && { params }), details };
  }
}

/** A member for each error that exposes its parameters, so that `code` narrows `params`. */
export type ErrorWithParams<
  Code extends number | string,
  Exposed extends { readonly code: Code },
> = BaseAppError<Exclude<Code, Exposed["code"]>> | EachExposed<Exposed>;

type EachExposed<Exposed extends { readonly code: number | string }> =
  Exposed extends unknown ? BaseAppError<Exposed["code"]> & Exposed : never;

/** The `params` of the error's body. Undefined unless its spec exposes them. */
export function sentParams(error: object): ErrorParams | undefined {
  try {
    return (error as { [SENT_PARAMS]?: () => ErrorParams })[SENT_PARAMS]?.();
  } catch {
    // A parameter's getter threw. The response goes out without them.
    return undefined;
  }
}

/** Makes `sentParams` give what `write` returns, for an error that was just made. */
export function sendingParams<Made extends object>(
  error: Made,
  write: () => ErrorParams | undefined,
): Made {
  return Object.defineProperty(error, SENT_PARAMS, { value: write });
}

/** Ties a new error to its spec, whose secrets any module's handler or response then hides. */
export function declaredBy<Made extends BaseAppError>(
  spec: LogSpec,
  { expose }: ErrorEntry,
  error: Made,
): Made {
  const { params } = error;
  if (expose && params) sendingParams(error, () => expose.write(params, spec));
  return spec.redaction.length > 0 ? markWithSpec(error, spec) : error;
}

/** One module's `AppError`. */
export type AppErrorClass = new <Code extends number | string>(
  entry: ErrorEntry<Code>,
  options?: AppErrorOptions,
) => BaseAppError<Code>;

/** What a generated constructor does. The stack starts at `caller`'s caller. */
export function raiseAs<Code extends number | string>(
  ErrorClass: AppErrorClass,
  caller: (...args: never[]) => unknown,
  entry: ErrorEntry<Code>,
  options: AppErrorOptions = {},
  params?: Readonly<Record<string, unknown>>,
): BaseAppError<Code> {
  const message = options.message ?? fillMessage(entry.message, params);
  const error = new ErrorClass(entry, { ...options, message });
  startStackAbove(error, caller);
  return params ? Object.assign(error, { params }) : error;
}

/** The row for a code that the table is known to have. */
export function declaredError<Code extends number | string>(
  table: readonly ErrorEntry[],
  code: Code,
): ErrorEntry<Code> {
  return table.find((entry) => entry.code === code) as ErrorEntry<Code>;
}

export type Raise<Declared extends number | string> = <Code extends Declared>(
  caller: (...args: never[]) => unknown,
  code: Code,
  options?: AppErrorOptions,
  params?: Readonly<Record<string, unknown>>,
) => BaseAppError<Code>;

/** `raiseAs` for one spec's errors. */
export function raiserOf(
  ErrorClass: AppErrorClass,
  spec: LogSpec,
): Raise<number | string> {
  return (caller, code, options, params) => {
    const entry = declaredError(spec.errors, code);
    const error = raiseAs(ErrorClass, caller, entry, options, params);
    return declaredBy(spec, entry, error);
  };
}

/** Fills in `{placeholders}` in one pass, so that a value stays text. */
export function fillMessage(
  template: string,
  params: Readonly<Record<string, unknown>> = {},
): string {
  return template.replace(/\{\{|\}\}|\{([^{}]+)\}/g, (match, name?: string) => {
    if (name === undefined) return match.charAt(0);
    const value = Object.hasOwn(params, name) ? params[name] : match;
    return textOf(value instanceof Date ? value.toJSON() : value);
  });
}

/** One error code, or a table such as `ErrorTable` to accept any of its codes. */
export type WantedCodes<Code extends number | string> =
  Code | readonly ErrorEntry<Code>[];

export function isBaseAppError<Code extends number | string = number | string>(
  error: unknown,
  code?: WantedCodes<Code>,
): error is BaseAppError<Code> {
  const candidate = error as Partial<BaseAppError<Code>> | undefined;
  return (
    candidate?.sloggenAppError === ERROR_BRAND &&
    (Array.isArray(code)
      ? code.some((entry: ErrorEntry) => entry.code === candidate.code)
      : code === undefined || candidate.code === code)
  );
}

export function findBaseAppError<
  Code extends number | string = number | string,
>(error: unknown, code?: WantedCodes<Code>): BaseAppError<Code> | undefined {
  return searchCauses(error, (each) =>
    isBaseAppError(each, code) ? each : undefined,
  );
}
