import {
  currentContext,
  derive,
  outrankedBy,
  runWithContext,
  type Context,
} from "./ambient.js";
import {
  toAttrs,
  type AnyFields,
  type Declared,
  type FieldArgs,
} from "./args.js";
import type { Attr } from "./attr.js";
import { seal } from "./seal.js";

/** Names a value of one type in a context. Keys are compared by identity. */
export interface ContextKey<Value> {
  readonly name: string;
  /** Never set: it carries the type. */
  readonly valueType?: (value: Value) => Value;
}

/** Adds attributes to the root of every record inside `fn`, across `await`. */
export function withFields<Result, Fields extends AnyFields>(
  fields: Declared<Fields> | readonly Attr[],
  fn: () => Result,
): Result {
  return runWithContext(prepend(currentContext(), [fields]), fn);
}

function prepend(ctx: Context, args: readonly unknown[]): Context {
  const attrs = toAttrs(args);
  return derive(ctx, {
    prepended: added(ctx.prepended, attrs),
    outranked: outrankedBy(attrs, ctx),
  });
}

/** A context whose records also have these attributes, at the root. */
export function prependAttrs<Fields extends AnyFields>(
  ctx: Context,
  ...args: FieldArgs<Fields>
): Context {
  return prepend(ctx, args);
}

/** A context whose records also have these attributes, in the open group. */
export function appendAttrs<Fields extends AnyFields>(
  ctx: Context,
  ...args: FieldArgs<Fields>
): Context {
  return derive(ctx, { appended: added(ctx.appended, args) });
}

/**
 * Adds attributes to every later record of the current request, also those of
 * the callers further up. Outside any context it does nothing.
 */
export function addRequestAttrs<Fields extends AnyFields>(
  ...args: FieldArgs<Fields>
): void {
  const { request } = currentContext();
  if (request) request.attrs = added(request.attrs, args);
}

export function added(
  attrs: readonly Attr[],
  args: readonly unknown[],
): Attr[] {
  const more = toAttrs(args).map(seal);
  // Dropping what is overridden keeps a long-lived context from growing.
  const overrides = (old: Attr) => (next: Attr) =>
    next.key === old.key &&
    next.value !== undefined &&
    typeof next.value !== "object";
  return attrs.filter((old) => !more.some(overrides(old))).concat(more);
}

export function contextKey<Value>(name: string): ContextKey<Value> {
  return { name };
}

export function withValue<Value>(
  ctx: Context,
  key: ContextKey<Value>,
  value: Value,
): Context {
  const others = ctx.values.filter(([each]) => each !== key);
  return derive(ctx, { values: [[key, value], ...others] });
}

export function valueFrom<Value>(
  ctx: Context,
  key: ContextKey<Value>,
): Value | undefined {
  return ctx.values.find(([each]) => each === key)?.[1] as Value | undefined;
}

/** The value in a context, or else in the current one. */
export function valueInScope<Value>(
  ctx: Context,
  key: ContextKey<Value>,
): Value | undefined {
  return valueFrom(ctx, key) ?? valueFrom(currentContext(), key);
}
