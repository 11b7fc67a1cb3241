import {
  toAttrs,
  type AnyFields,
  type Declared,
  type FieldArgs,
} from "./args.js";
import type { Attr } from "./attr.js";
import { builtin, host, type AsyncStorage } from "./platform.js";
import { seal } from "./seal.js";

/**
 * Attributes and values that follow a piece of work. It is immutable: the
 * functions that add to a context return a new one.
 */
export interface Context {
  /** Written at the root, before a logger's bound attributes. */
  readonly prepended: readonly Attr[];
  /** Written in the logger's open group, before a call's attributes. */
  readonly appended: readonly Attr[];
  readonly values: readonly (readonly [key: object, value: unknown])[];
  /** What `addRequestAttrs` collects. Every context of one request shares it. */
  readonly request: { attrs: readonly Attr[] } | undefined;
}

/** Names a value of one type in a context. Keys are compared by identity. */
export interface ContextKey<Value> {
  readonly name: string;
  /** Never set: it carries the type. */
  readonly valueType?: (value: Value) => Value;
}

const EMPTY = /* @__PURE__ */ Object.freeze([]);

/** The empty context. */
export const background: Context = /* @__PURE__ */ Object.freeze({
  prepended: EMPTY,
  appended: EMPTY,
  values: EMPTY,
  request: undefined,
});

// Every generated module in the process uses the storage under this symbol, so
// the shape of `Context` may gain members but never lose one.
const STORAGE = /* @__PURE__ */ Symbol.for("sloggen.context");

let storage: AsyncStorage<Context> | undefined;

function sharedStorage(): AsyncStorage<Context> {
  const shared = host as { [STORAGE]?: AsyncStorage<Context> };
  const Storage = builtin("node:async_hooks")?.AsyncLocalStorage;
  const found = shared[STORAGE] ?? (Storage ? new Storage() : syncStorage());
  Reflect.set(shared, STORAGE, found);
  return found;
}

/** For hosts without AsyncLocalStorage: a context ends at the first `await`. */
function syncStorage(): AsyncStorage<Context> {
  let current: Context | undefined;
  return {
    getStore: () => current,
    run(store, fn) {
      const outer = current;
      current = store;
      try {
        return fn();
      } finally {
        current = outer;
      }
    },
  };
}

function derive(ctx: Context, changes: Partial<Context>): Context {
  const { prepended, appended, values, request } = ctx;
  return Object.freeze({ prepended, appended, values, request, ...changes });
}

export function currentContext(): Context {
  return (storage ??= sharedStorage()).getStore() ?? background;
}

/**
 * Runs `fn`, and all that it starts, in `ctx` instead of the current context.
 * A context that belongs to no request starts one, for `addRequestAttrs`.
 */
export function runWithContext<Result>(ctx: Context, fn: () => Result): Result {
  const scoped = ctx.request ? ctx : inNewRequest(ctx);
  return (storage ??= sharedStorage()).run(scoped, fn);
}

export function inNewRequest(ctx: Context): Context {
  return derive(ctx, { request: { attrs: EMPTY } });
}

/** Adds attributes to the root of every record inside `fn`, across `await`. */
export function withFields<Result, Fields extends AnyFields>(
  fields: Declared<Fields> | readonly Attr[],
  fn: () => Result,
): Result {
  return runWithContext(prepend(currentContext(), [fields]), fn);
}

export function prepend(ctx: Context, args: readonly unknown[]): Context {
  return derive(ctx, { prepended: added(ctx.prepended, args) });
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

function added(attrs: readonly Attr[], args: readonly unknown[]): Attr[] {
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

/** The context of one call: the one passed, layered over the ambient one. */
export function contextOfCall(passed: Context | undefined): Context {
  const ambient = currentContext();
  if (!passed?.prepended || passed === background) return ambient;
  if (passed === ambient || ambient === background) return passed;
  const layer = (under: readonly Attr[], over: readonly Attr[]): Attr[] =>
    under.filter((each) => !over.includes(each)).concat(over);
  return derive(passed, {
    prepended: layer(ambient.prepended, passed.prepended),
    appended: layer(ambient.appended, passed.appended),
    values: passed.values.concat(ambient.values),
    request: passed.request ?? ambient.request,
  });
}
