import { declaredBy, raiseAs, type BaseAppError } from "./app-error.js";
import type { ModuleErrors, RegistryOption } from "./registry.js";
import { isErrorStatus } from "./status.js";

/** The options of `parseError`. */
export interface ParseErrorOptions extends RegistryOption {
  /** The HTTP status that the body came with. A status outside 400 to 599 is ignored. */
  readonly status?: number | undefined;
}

/** The type of `parseError`. Only with the module's own registry is the result one of its errors. */
export interface ErrorParser<Own> extends BodyParser<Own> {
  (
    body: unknown,
    options: {
      readonly status: number | undefined;
      readonly registry?: undefined;
    },
  ): Own;
  (body: unknown, options: ParseErrorOptions): BaseAppError;
}

/** As the last overload, this is the one that `bodies.map(parseError)` uses. */
type BodyParser<Own> = (body: unknown) => Own;

export function parseErrorFor(
  own: ModuleErrors,
  caller: (...args: never[]) => unknown,
  body: unknown,
  options?: ParseErrorOptions,
): BaseAppError {
  const registry = options?.registry ?? own.registry();
  const status = [options?.status].find(isErrorStatus);
  const parsed = asObject(typeof body === "string" ? parseJson(body) : body);
  const { errors, title } = parsed;
  // A problem may have `errors` of its own, beside its code.
  const isEnvelope = Array.isArray(errors) && !("code" in parsed);
  const list: unknown[] = isEnvelope ? errors : [parsed];
  const item = asObject(list[0]);
  const { code, detail, details = isEnvelope ? undefined : errors } = item;
  const entry = registry.lookup(code as number | string);
  // RFC 9457 makes each member of a problem optional.
  const isProblem = ["type", "title", "status"].some((name) => name in item);
  const {
    message = detail ?? (isProblem ? (title ?? entry.message) : undefined),
  } = item;
  if (entry.code !== code || typeof message !== "string") {
    // A body with no code comes from a proxy or a framework, whose text is not meant for clients.
    const keepsMessage =
      options?.status !== undefined &&
      (typeof code === "number" || typeof code === "string") &&
      typeof message === "string";
    return raiseAs(own.AppError, caller, registry.fallback, {
      status,
      message: keepsMessage ? message : undefined,
      debug: Object.keys(parsed).length > 0 ? parsed : body,
    });
  }
  const declared = own.spec.errors.find((each) => each.code === code);
  // The types of `params` come from the spec, so its row checks them whatever the registry says.
  const row = { ...declared, ...entry, expose: (declared ?? entry).expose };
  const { params, status: stated } = item;
  const error = raiseAs(
    own.AppError,
    caller,
    row,
    {
      status:
        status ?? (!isEnvelope && isErrorStatus(stated) ? stated : undefined),
      message,
      details,
      debug: list.length > 1 ? parsed : undefined,
    },
    row.expose?.read(params),
  );
  return error.params ? declaredBy(own.spec, row, error) : error;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function asObject(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null
    ? (value as Record<string, unknown>)
    : {};
}
