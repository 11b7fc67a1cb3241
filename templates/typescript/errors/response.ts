import { idsIn, type ContextIds } from "../record/context-ids.js";
import { currentContext } from "../record/context.js";
import type { ErrorParams } from "../spec/shapes.js";
import { sentParams, type BaseAppError } from "./app-error.js";
import { clientDetails } from "./client-details.js";
import {
  appErrorIn,
  type ModuleErrors,
  type RegistryOption,
} from "./registry.js";
import { askedHeaders } from "./response-headers.js";
import { isErrorStatus, STATUS_PHRASES } from "./status.js";

/** The layout of an error response's body. `"problem"` is RFC 9457's problem details. */
export type ErrorFormat = "envelope" | "flat" | "problem";

/** One error as a client sees it. */
export interface ErrorItem {
  code: number | string;
  message: string;
  /** The error's parameters. They are sent only if the spec sets `expose` on the error. */
  params?: ErrorParams;
  details?: unknown;
}

/** The body of an error response for each `ErrorFormat`. */
interface Bodies {
  envelope: { errors: ErrorItem[] };
  flat: ErrorItem & { context?: ContextIds };
  /** Problem details, as RFC 9457 defines them. */
  problem: Omit<ErrorItem, "message"> &
    ContextIds & {
      type: string;
      title?: string;
      status: number;
      detail: string;
    };
}

/** The JSON body of an error response in the given format. */
export type ErrorBody<Format extends ErrorFormat = ErrorFormat> =
  Bodies[Format];

/** The status, headers and body that `errorResponse` returns. */
export interface ErrorResponse<Format extends ErrorFormat = ErrorFormat> {
  status: number;
  headers: Record<string, string>;
  /** The body as an object, which is always safe to pass to `JSON.stringify`. */
  body: ErrorBody<Format>;
}

/** The options of `errorResponse`. */
export interface ResponseOptions<Format> extends RegistryOption {
  /** The layout of the body. Default: envelope. */
  readonly format?: Format | undefined;
}

export function errorResponseFor<Format extends ErrorFormat = "envelope">(
  errors: ModuleErrors,
  error: unknown,
  options: ResponseOptions<Format> = {},
): ErrorResponse<Format> {
  const known = appErrorIn(errors, options.registry, error);
  const status = isErrorStatus(known.status) ? known.status : 500;
  const type =
    options.format === "problem"
      ? "application/problem+json"
      : "application/json";
  const body = bodyOf(known, status, options.format);
  return {
    status,
    headers: {
      ...Object.fromEntries(askedHeaders(known.headers)),
      "content-type": type,
    },
    body: body as ErrorBody<Format>,
  };
}

export function errorItem(error: BaseAppError): ErrorItem {
  const item: ErrorItem = { code: error.code, message: error.message };
  const params = sentParams(error);
  if (params) item.params = params;
  const details = clientDetails(error.details);
  if (details !== undefined) item.details = details;
  return item;
}

function bodyOf(
  error: BaseAppError,
  status: number,
  format: ErrorFormat | undefined,
): ErrorBody {
  const item = errorItem(error);
  if (format === "flat") {
    const context = idsIn(currentContext());
    return Object.keys(context).length > 0 ? { ...item, context } : item;
  }
  if (format !== "problem") return { errors: [item] };
  // The title is the same for each occurrence, so it is not the message.
  const title = STATUS_PHRASES[status];
  const { message: detail, ...rest } = item;
  return {
    type: typeof error.docs === "string" ? error.docs : "about:blank",
    ...(title && { title }),
    status,
    detail,
    ...rest,
    ...idsIn(currentContext()),
  };
}
