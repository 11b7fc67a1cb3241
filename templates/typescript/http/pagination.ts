// Each function reads a `URLSearchParams` or a parsed query, and throws a 400
// that names the field at fault.

import type { ModuleErrors } from "../errors/registry.js";
import { statusError } from "./status-error.js";

/** The options of `offsetPagination`, `pagePagination` and `cursorPagination`. */
export interface PaginationOptions {
  /**
   * The page size to use when the query has none. Without this option, the query must
   * have a size.
   */
  readonly defaultSize?: number | undefined;
  /** The largest page size that a query may ask for. Default: 1000. */
  readonly maxSize?: number | undefined;
}

/** The page that a request asks for, as `offsetPagination` reads it. */
export interface OffsetPagination {
  readonly limit: number;
  readonly offset: number;
  /** Returns the `pagination` part of the response, given the total number of items. */
  response(total: number): { limit: number; offset: number; total: number };
}

/** The page that a request asks for, as `pagePagination` reads it. */
export interface PagePagination {
  readonly pageSize: number;
  /** The number of the page, counted from 0. */
  readonly pageNumber: number;
  /** Returns the `pagination` part of the response, given the total number of items. */
  response(total: number): {
    pageSize: number;
    pageNumber: number;
    total: number;
  };
}

/** The page that a request asks for, as `cursorPagination` reads it. */
export interface CursorPagination {
  readonly limit: number;
  /** The cursor from the query, or `undefined` for the first page. */
  readonly cursor: string | undefined;
  /** Returns the `pagination` part of the response. Leave out `nextCursor` on the last page. */
  response(nextCursor?: string): { limit: number; nextCursor?: string };
}

export function offsetPaginationFor(
  errors: ModuleErrors,
  query: unknown,
  options: PaginationOptions = {},
): OffsetPagination {
  const page = {
    limit: size(errors, query, "limit", options),
    offset: position(errors, query, "offset"),
  };
  return { ...page, response: (total) => ({ ...page, total }) };
}

export function pagePaginationFor(
  errors: ModuleErrors,
  query: unknown,
  options: PaginationOptions = {},
): PagePagination {
  const page = {
    pageSize: size(errors, query, "pageSize", options),
    pageNumber: position(errors, query, "pageNumber"),
  };
  return { ...page, response: (total) => ({ ...page, total }) };
}

export function cursorPaginationFor(
  errors: ModuleErrors,
  query: unknown,
  options: PaginationOptions = {},
): CursorPagination {
  const limit = size(errors, query, "limit", options);
  const cursor = parameter(errors, query, "cursor");
  return {
    limit,
    cursor,
    response: (nextCursor) => (nextCursor ? { limit, nextCursor } : { limit }),
  };
}

function size(
  errors: ModuleErrors,
  query: unknown,
  field: string,
  { defaultSize, maxSize = 1000 }: PaginationOptions,
): number {
  return (
    integer(errors, query, field, 1, maxSize) ??
    defaultSize ??
    refuse(errors, field, "is required")
  );
}

function position(errors: ModuleErrors, query: unknown, field: string): number {
  return integer(errors, query, field, 0, Number.MAX_SAFE_INTEGER) ?? 0;
}

function integer(
  errors: ModuleErrors,
  query: unknown,
  field: string,
  min: number,
  max: number,
): number | undefined {
  const text = parameter(errors, query, field);
  if (text === undefined) return undefined;
  const value = Number(text);
  if (!/^\d+$/.test(text) || value < min)
    refuse(errors, field, `must be a whole number of at least ${min}`);
  return value > max ? refuse(errors, field, `must be at most ${max}`) : value;
}

/** An empty parameter counts as absent. */
function parameter(
  errors: ModuleErrors,
  query: unknown,
  field: string,
): string | undefined {
  const source = Object(query) as Record<string, unknown> & {
    getAll?: (name: string) => string[];
  };
  const values: unknown[] =
    typeof source.getAll === "function"
      ? source.getAll(field)
      : [source[field] ?? []].flat();
  const [value = ""] = values;
  if (
    values.length > 1 ||
    (typeof value !== "string" && typeof value !== "number")
  )
    refuse(errors, field, "must have one value");
  return String(value) || undefined;
}

function refuse(errors: ModuleErrors, field: string, problem: string): never {
  throw statusError(errors, 400, {
    message: `${field} ${problem}`,
    details: { field },
  });
}
