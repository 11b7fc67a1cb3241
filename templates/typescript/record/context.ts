import { asyncStorage, host, type AsyncStorage } from "../host/platform.js";
import type { Attr } from "./attr.js";

/**
 * The attributes and values that follow a piece of work, such as a request. A context
 * is immutable: the functions that add to it return a new one.
 */
export interface Context {
  /** Attributes that are written at the top level, before those from the logger's `with`. */
  readonly prepended: readonly Attr[];
  /** Attributes that are written inside the logger's current group, before those of the call. */
  readonly appended: readonly Attr[];
  /** The values that the context carries, such as those from `withValue`. */
  readonly values: readonly (readonly [key: object, value: unknown])[];
  /**
   * The attributes that `addRequestAttrs` has added. All contexts of one request
   * share this object.
   */
  readonly request: { attrs: readonly Attr[] } | undefined;
  /** The request's attributes that are overridden, because the same key was prepended later. */
  readonly outranked: readonly Attr[];
}

const EMPTY = /* @__PURE__ */ Object.freeze([]);

/** The empty context, from which you can build others. */
export const background: Context = /* @__PURE__ */ Object.freeze({
  prepended: EMPTY,
  appended: EMPTY,
  values: EMPTY,
  request: undefined,
  outranked: EMPTY,
});

// Every generated module in the process uses the storage under this symbol, so
// the shape of `Context` may gain members but never lose one.
const STORAGE = /* @__PURE__ */ Symbol.for("sloggen.context");

const shared = host as { [STORAGE]?: AsyncStorage<Context> };

let storage: AsyncStorage<Context> | undefined;

function sharedStorage(): AsyncStorage<Context> {
  const found = shared[STORAGE] ?? asyncStorage<Context>() ?? syncStorage();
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

export function derive(ctx: Context, changes: Partial<Context>): Context {
  return Object.freeze({
    prepended: changes.prepended ?? ctx.prepended,
    appended: changes.appended ?? ctx.appended,
    values: changes.values ?? ctx.values,
    request: changes.request ?? ctx.request,
    outranked: changes.outranked ?? ctx.outranked,
  });
}

/** The `outranked` of a context, once these attributes are prepended to it. */
export function outrankedBy(
  attrs: readonly Attr[],
  { request, outranked }: Context,
): readonly Attr[] {
  if (!request?.attrs[0]) return EMPTY;
  return request.attrs.filter(
    (old) =>
      outranked.includes(old) || attrs.some(({ key }) => key === old.key),
  );
}

/** The attributes for the root. Of two with one key, the later added is last. */
export function rootAttrsOf({
  prepended,
  request,
  outranked,
}: Context): readonly Attr[] {
  if (request === undefined || request.attrs.length === 0) return prepended;
  if (outranked.length === 0) return [...prepended, ...request.attrs];
  const older = request.attrs.filter((each) => outranked.includes(each));
  const newer = request.attrs.filter((each) => !outranked.includes(each));
  return [...older, ...prepended, ...newer];
}

/** Returns the context that the calling code runs in, or `background` if there is none. */
export function currentContext(): Context {
  return (storage ??= shared[STORAGE])?.getStore() ?? background;
}

/**
 * Runs `fn`, and any async work that it starts, with `ctx` as the current context. If
 * `ctx` belongs to no request, a new request starts, which `addRequestAttrs` can add
 * to.
 */
export function runWithContext<Result>(ctx: Context, fn: () => Result): Result {
  const scoped = ctx.request ? ctx : derive(ctx, { request: { attrs: EMPTY } });
  return (storage ??= sharedStorage()).run(scoped, fn);
}

/** The context of one call: the one passed, layered over the ambient one. */
export function contextOfCall(passed: Context): Context {
  const ambient = currentContext();
  try {
    return layered(passed, ambient);
  } catch {
    // From JavaScript, what was passed may be no context.
    return ambient;
  }
}

function layered(passed: Context | undefined, ambient: Context): Context {
  if (!passed?.prepended || passed === background) return ambient;
  if (passed === ambient || ambient === background) return passed;
  const layer = (under: readonly Attr[], over: readonly Attr[]): Attr[] =>
    under.filter((each) => !over.includes(each)).concat(over);
  const isOtherRequest = passed.request && passed.request !== ambient.request;
  return derive(passed, {
    prepended: layer(
      isOtherRequest ? rootAttrsOf(ambient) : ambient.prepended,
      passed.prepended,
    ),
    appended: layer(ambient.appended, passed.appended),
    values: passed.values.concat(ambient.values),
    request: passed.request ?? ambient.request,
    outranked: passed.request
      ? passed.outranked
      : outrankedBy(passed.prepended, ambient),
  });
}
