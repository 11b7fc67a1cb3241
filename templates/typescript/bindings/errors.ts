import {
  BaseAppError,
  declaredError,
  findBaseAppError,
  isBaseAppError,
  raiserOf,
  type WantedCodes,
  type ErrorWithParams,
  type Raise,
} from "../errors/app-error.js";
import {
  parseErrorFor,
  type ErrorParser,
  type ParseErrorOptions,
} from "../errors/parse-error.js";
import {
  ErrorRegistry,
  toAppErrorFor,
  type ModuleErrors,
} from "../errors/registry.js";
import {
  errorResponseFor,
  type ErrorFormat,
  type ErrorResponse,
  type ResponseOptions,
} from "../errors/response.js";
import {
  ErrorTable,
  fallbackCode,
  spec,
  type ErrorCode,
  type ExposedError,
} from "./from-spec.js";

/** An error that has a code and an HTTP status from the spec. Test for one with `isAppError`. */
export class AppError<
  Code extends number | string = ErrorCode,
> extends BaseAppError<Code> {}

/**
 * The registry that error codes are looked up in. It starts with the errors that the
 * spec declares.
 */
export let errorRegistry: ErrorRegistry = /* @__PURE__ */ new ErrorRegistry(
  /* @__PURE__ */ declaredError(ErrorTable, fallbackCode),
  ErrorTable,
);

export const errors: ModuleErrors = {
  spec,
  AppError,
  registry: () => errorRegistry,
};

/** What each error's constructor calls. */
export const raise: Raise<ErrorCode> = /* @__PURE__ */ raiserOf(AppError, spec);

/** Replaces the registry that `toAppError` and `parseError` use. */
export function setErrorRegistry(registry: ErrorRegistry): void {
  errorRegistry = registry;
}

/**
 * Tests whether a value is an `AppError` of any generated module. Pass a code to accept
 * only that code, or `ErrorTable` to accept only this module's codes.
 */
export function isAppError<Code extends number | string = ErrorCode>(
  error: unknown,
  code?: WantedCodes<Code>,
): error is AppError<Code> {
  return isBaseAppError(error, code);
}

/** Finds the first `AppError` in an error, its chain of causes and its `errors` array. */
export function findAppError<Code extends number | string = ErrorCode>(
  error: unknown,
  code?: WantedCodes<Code>,
): AppError<Code> | undefined {
  return findBaseAppError(error, code);
}

/** Finds the `AppError` in an error or its causes, or else wraps the error in the fallback error. */
export function toAppError(error: unknown): AppError {
  return toAppErrorFor(errors, error, toAppError) as AppError;
}

/** Builds the HTTP response for any thrown value. An unknown error is sent as the fallback error. */
export function errorResponse<Format extends ErrorFormat = "envelope">(
  error: unknown,
  options: ResponseOptions<Format> = {},
): ErrorResponse<Format> {
  return errorResponseFor(errors, error, options);
}

/**
 * Turns an error response's body, as text or parsed and in any `ErrorFormat`, back into
 * an `AppError`. For an unknown code or any other body, it returns the fallback error
 * with the body in `debug`.
 */
export const parseError: ErrorParser<
  ErrorWithParams<ErrorCode, ExposedError>
> = (body: unknown, options?: ParseErrorOptions) =>
  parseErrorFor(errors, parseError, body, options) as never;
