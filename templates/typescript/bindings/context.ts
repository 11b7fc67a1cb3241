import {
  addRequestArgs,
  appendArgs,
  prependArgs,
} from "../logger/context-attrs.js";
import { requestContext } from "../logger/job-context.js";
import type { Attr } from "../record/attr.js";
import type {
  AddsToContext,
  AddsToRequest,
  Declared,
} from "../record/call-types.js";
import type { ContextIds, FieldsWithIds } from "../record/context-ids.js";
import {
  currentContext,
  runWithContext,
  type Context,
} from "../record/context.js";
import type { AnyFields } from "./call-types.js";
import { spec, type LogKey, type SpecTypes } from "./from-spec.js";

/** Runs `fn`, and adds these attributes to every record logged inside it, even after `await`. */
export function withFields<Result, Fields extends AnyFields>(
  fields: Declared<Fields, LogKey> | readonly Attr[],
  fn: () => Result,
): Result {
  return runWithContext(prependArgs(spec, currentContext(), [fields]), fn);
}

/** Runs `fn` as `withFields` does, but always as a new request. Use it for each job of a queue. */
export function withRequest<Result, Fields extends FieldsWithIds<AnyFields>>(
  fields: Declared<Fields, LogKey | keyof ContextIds> | readonly Attr[],
  fn: () => Result,
): Result {
  return runWithContext(requestContext(spec, fields), fn);
}

/** Returns a new context that adds these attributes to the top level of each record. */
export const prependAttrs: AddsToContext<SpecTypes> = (
  ctx: Context,
  ...args: unknown[]
) => prependArgs(spec, ctx, args);

/** Returns a new context that adds these attributes inside the logger's current group. */
export const appendAttrs: AddsToContext<SpecTypes> = (
  ctx: Context,
  ...args: unknown[]
) => appendArgs(spec, ctx, args);

/**
 * Adds attributes to every later record of the current request, including the records
 * that this function's callers log. Outside a request it does nothing.
 */
export const addRequestAttrs: AddsToRequest<SpecTypes> = (...args: unknown[]) =>
  addRequestArgs(spec, args);
