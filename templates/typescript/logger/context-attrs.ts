import {
  attr,
  Group,
  isAttr,
  isGroup,
  isLogValuer,
  type Attr,
} from "../record/attr.js";
import { toAttrs } from "../record/call-args.js";
import {
  currentContext,
  derive,
  outrankedBy,
  type Context,
} from "../record/context.js";
import { specOf, withMarkOf } from "../record/origin.js";
import { withCopies } from "../record/renames.js";
import type { LogSpec } from "../spec/shapes.js";
import { sealAll } from "../values/seal.js";

/** The key of a typed value in a context. Two keys with the same name are still different keys. */
export interface ContextKey<Value> {
  readonly name: string;
  /** This member is never set. It exists only so that the compiler knows the value's type. */
  readonly valueType?: (value: Value) => Value;
}

/** A context whose records also have the attributes in a call's arguments, at the root. */
export function prependArgs(
  spec: LogSpec,
  ctx: Context,
  args: readonly unknown[],
): Context {
  const attrs = toAttrs(args);
  return derive(ctx, {
    prepended: added(spec, ctx.prepended, attrs),
    outranked: outrankedBy(withCopies(spec, attrs), ctx),
  });
}

/** The same, but in the logger's open group. */
export function appendArgs(
  spec: LogSpec,
  ctx: Context,
  args: readonly unknown[],
): Context {
  return derive(ctx, { appended: added(spec, ctx.appended, args) });
}

/** Adds them to the current request, if there is one. */
export function addRequestArgs(spec: LogSpec, args: readonly unknown[]): void {
  const { request } = currentContext();
  if (request) request.attrs = added(spec, request.attrs, args);
}

export function added(
  spec: LogSpec,
  attrs: readonly Attr[],
  args: readonly unknown[],
): readonly Attr[] {
  return sealAll(spec, toAttrs(args)).reduce(withAttr, attrs);
}

/** Drops what is overridden, which keeps a long-lived context from growing. */
function withAttr(attrs: readonly Attr[], next: Attr): readonly Attr[] {
  const { key, value } = next;
  const [old, ...more] = attrs.filter((each) => each.key === key);
  if (!old || key === "" || value === undefined) return [...attrs, next];
  const others = attrs.filter((each) => each.key !== key);
  try {
    if (!isGroup(value)) {
      // These two may turn out to be groups, which merge with the old value.
      if (!isAttr(value) && !isLogValuer(value)) return [...others, next];
    } else if (isGroup(old.value) && more.length === 0) {
      const members = value.attrs.reduce(withAttr, old.value.attrs);
      // Two modules' members stay apart, each under its own module's mark.
      const merged = attr(key, new Group(members));
      if (specOf(old) === specOf(next))
        return [...others, withMarkOf(next, merged)];
    }
  } catch {
    // A value that cannot even be inspected is for the handler to mark.
  }
  return [...attrs, next];
}

/** Creates a key under which a context can carry a value of type `Value`. */
export function contextKey<Value>(name: string): ContextKey<Value> {
  return { name };
}

/** Returns a new context that carries a value under a key. The value is not logged. */
export function withValue<Value>(
  ctx: Context,
  key: ContextKey<Value>,
  value: Value,
): Context {
  const others = ctx.values.filter(([each]) => each !== key);
  return derive(ctx, { values: [[key, value], ...others] });
}

/** Returns the value that a context carries under a key, or `undefined` if it has none. */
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
