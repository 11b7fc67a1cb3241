// Makes a scenario's values and calls with one module's own functions.

import { inspect } from "node:util";

const TIME = Date.parse("2026-01-02T03:04:05.678Z");

/** The formats that only `createLogger` gives. The first release has none of them. */
export const VENDOR_FORMATS = ["gcp", "lambda", "pino"];

class Account {}
class Vault {}
class Open {}
class DbError extends Error {}
const CLASSES = { Account, Vault, Open, DbError, Map };

// A real stack would name the module that called the thrower.
const withFixedStack = (error) =>
  Object.assign(error, {
    stack: `${error.name}: ${error.message}\n    at work (app.js:1:2)`,
  });

function fail() {
  throw withFixedStack(new Error("refused s3cr3t"));
}

const MASKS = {
  last4: "last4",
  stars: { symbol: "*", max: 6 },
  domain: (text) => text.replace(/^.*@/, "*@"),
  throws: fail,
};

const WHEN = {
  isNumber: (key, value) => typeof value === "number",
  isKeyB: (key) => key === "b",
  isDeep: (key, value, path) => path.length > 2,
  throwsOnText: (key, value) => typeof value === "string" && fail(),
};

const BINARY = {
  Uint8Array: (size) => new Uint8Array(size),
  Buffer: (size) => Buffer.alloc(size),
  ArrayBuffer: (size) => new ArrayBuffer(size),
  DataView: (size) => new DataView(new ArrayBuffer(size)),
  Blob: (size) => new Blob([new Uint8Array(size)]),
};

const OPAQUE = {
  symbol: () => Symbol("s"),
  function: () => function named() {},
  regExp: () => /a"\d/g,
  promise: () => Promise.resolve(),
  weakMap: () => new WeakMap(),
  generator: () => [1, 2].values(),
};

/** Shows what JSON would lose: key order, prototypes, bigints and unlisted members. */
function dump(data) {
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data !== "object" || data === null) return inspect(data);
  if (Array.isArray(data)) return `[${data.map(dump)}]`;
  const members = Object.entries(Object.getOwnPropertyDescriptors(data)).map(
    ([name, { value, enumerable }]) =>
      enumerable
        ? `${dump(name)}:${dump(value)}`
        : // An unlisted object may be one of the module's own structures.
          `(${name}):${typeof value === "object" ? "object" : dump(value)}`,
  );
  const isPlain = Object.getPrototypeOf(data) === Object.prototype;
  return `${isPlain ? "" : "instance"}{${members}}`;
}

/**
 * Gives the lines that a scenario writes, what `onError` was told, and how often
 * each getter, `toJSON` and `logValue` was called.
 */
export function play(slogx, format, { options = {}, steps }) {
  const outcome = { lines: [], failures: [], calls: {} };
  const loggers = [];
  const { build, mutate } = builder(slogx, outcome.calls, () =>
    loggers[0]?.warn("from inside", { a: 1, g: { b: "inner" } }),
  );
  const buildAll = (descriptions) => descriptions.map(build);
  const pick = (back) => loggers.at(-1 - (back % loggers.length));
  const inContext = (add) => (args, inner) =>
    slogx.runWithContext(add(slogx.currentContext(), ...buildAll(args)), () =>
      run(inner),
    );

  const actions = {
    log: (back, method, args) =>
      typeof method === "number"
        ? pick(back).log(method, ...buildAll(args))
        : pick(back)[method](...buildAll(args)),
    event: (back, name, args) => pick(back).event(name, ...buildAll(args)),
    with: (back, args) => loggers.push(pick(back).with(...buildAll(args))),
    withGroup: (back, name) => loggers.push(pick(back).withGroup(name)),
    withFields: (fields, inner) =>
      slogx.withFields(build(fields), () => run(inner)),
    appendAttrs: inContext(slogx.appendAttrs),
    prependAttrs: inContext(slogx.prependAttrs),
    addRequestAttrs: (args) => slogx.addRequestAttrs(...buildAll(args)),
    fields: (attrs) =>
      outcome.lines.push(dump(slogx.fields(...buildAll(attrs)))),
    mutate,
  };
  const run = (list) => {
    for (const [action, ...parts] of list) actions[action](...parts);
  };

  const handler = handlerOf(slogx, format, outcome.lines, {
    ...handlerOptions(slogx, options, build),
    onError: (error) => outcome.failures.push(String(error)),
  });
  loggers.push(new slogx.Logger(reached(slogx, handler, options.through)));
  run(steps);
  return outcome;
}

function handlerOf(slogx, format, lines, options) {
  if (format === "data" || format === "fields")
    return slogx.dataHandler((data) => lines.push(dump(data)), options);
  const sink = { write: (line) => lines.push(line) };
  if (!VENDOR_FORMATS.includes(format))
    return slogx[`${format}Handler`]({ ...options, sink });
  const env = { GOOGLE_CLOUD_PROJECT: "shop" };
  // The gcp format has a lower limit of its own, at which many scenarios would be cut.
  const limits = { line: 1 << 20, ...options.limits };
  return slogx.createLogger({ ...options, sink, format, env, limits }).handler;
}

/** A logger takes another path to a handler that is not built in. */
function reached(slogx, handler, through) {
  const wrapper = (inner) => ({
    enabled: (level, ctx) => inner.enabled(level, ctx),
    handle: (record, ctx) => inner.handle(record, ctx),
    withAttrs: (attrs) => wrapper(inner.withAttrs(attrs)),
    withGroup: (name) => wrapper(inner.withGroup(name)),
  });
  if (through === "wrapper") return wrapper(handler);
  if (through === "multiHandler")
    return slogx.multiHandler(handler, wrapper(handler));
  if (through === "built-in handlers")
    return slogx.multiHandler(handler, slogx.multiHandler(handler));
  return handler;
}

function handlerOptions(slogx, options, build) {
  const { attr, group } = slogx;
  const isBuiltIn = (groups, { key }) =>
    groups.length === 0 && ["time", "level", "msg", "event"].includes(key);
  const replacers = {
    keep: (groups, each) => each,
    dropA: (groups, each) => (each.key === "a" ? undefined : each),
    renameToB: (groups, each) => attr("b", each.value),
    showGroups: (groups, each) =>
      attr([...groups, each.key].join("/"), each.value),
    numbersToGroups: (groups, each) =>
      typeof each.value === "number"
        ? group(each.key, attr("n", String(each.value)))
        : each,
    throwOnA: (groups, each) => (each.key === "a" ? fail() : each),
    renameBuiltIns: (groups, each) =>
      isBuiltIn(groups, each)
        ? attr(each.key === "msg" ? "a" : `_${each.key}`, each.value)
        : each,
    dropBuiltIns: (groups, each) =>
      isBuiltIn(groups, each) ? undefined : each,
    renameLevels: slogx.RenameLevels,
  };
  const extractors = {
    gives(descriptions) {
      const attrs = descriptions.map(build);
      return () => attrs;
    },
    readsRecord: () => (ctx, record) => [
      attr("seen", [record.msg, ...record.attrs.map(({ key }) => key)]),
    ],
    throws: () => fail,
  };
  let now = TIME;
  const clocks = {
    fixed: () => TIME,
    none: () => undefined,
    date: () => new Date(TIME),
    ticking: () => (now += 161),
  };
  const classes = (names) => names?.map((name) => CLASSES[name]);
  return {
    color: options.color ?? false,
    nestLevel: options.nestLevel,
    addSource: options.addSource,
    level: options.level,
    limits: options.limits,
    errorFields: options.errorFields,
    clock: clocks[options.clock ?? "fixed"],
    replaceAttr: replacers[options.replaceAttr],
    extractors: options.extractors?.map(([kind, given]) =>
      extractors[kind](given),
    ),
    redact: options.redact?.map((rules) => ({
      ...rules,
      patterns: rules.patterns?.map((source) => new RegExp(source)),
      classes: classes(rules.classes),
      allow: classes(rules.allow),
      when: WHEN[rules.when],
      mask: MASKS[rules.mask],
    })),
  };
}

function builder(slogx, calls, writeLine) {
  const ancestors = [];
  const objects = [];

  const counted = (label, fn) => {
    const site = `${Object.keys(calls).length}: ${label}`;
    calls[site] = 0;
    return (...args) => {
      calls[site]++;
      return fn(...args);
    };
  };

  // The inner line may hold the value that logs, through the context.
  let isLogging = false;
  const logThen = (value) => {
    if (!isLogging) {
      isLogging = true;
      writeLine();
      isLogging = false;
    }
    return value;
  };

  const filled = (container, fill) => {
    ancestors.push(container);
    fill(container);
    return ancestors.pop();
  };

  const withMembers = (target, members) =>
    filled(target, () => {
      for (const [name, description, how] of members) {
        const value = build(description);
        const get = {
          getter: () => value,
          throwingGetter: fail,
          loggingGetter: () => logThen(value),
        }[how];
        if (how === "inherited")
          Object.setPrototypeOf(
            target,
            Object.create(Object.getPrototypeOf(target)),
          );
        Object.defineProperty(
          how === "inherited" ? Object.getPrototypeOf(target) : target,
          name,
          {
            ...(get
              ? { get: counted(`get ${name}`, get) }
              : { value, writable: true }),
            enumerable: how !== "unlisted",
            configurable: true,
          },
        );
      }
    });

  const convertible =
    (method) =>
    (description, behaviour = "returns") => {
      const value = build(description);
      const results = {
        returns: () => value,
        throws: fail,
        logs: () => logThen(value),
        returnsItself: () => object,
      };
      const object = {
        a: "unconverted",
        [method]: counted(method, results[behaviour]),
      };
      return object;
    };

  const throwingAfter = (count, collection) => {
    if (count === undefined) return collection;
    const items = [...collection].slice(0, count);
    return Object.defineProperty(collection, Symbol.iterator, {
      *value() {
        yield* items;
        fail();
      },
    });
  };

  const errors = {
    Error: (message) => new Error(message),
    TypeError: (message) => new TypeError(message),
    DbError: (message) => new DbError(message),
    AggregateError: (message) =>
      new AggregateError([withFixedStack(new Error("first"))], message),
    AppError: (message) => slogx.ErrQuotaExceeded({ limit: 5 }, { message }),
  };

  const makers = {
    attr: (key, value) => slogx.attr(key, build(value)),
    declared: (name, value) => slogx[name](build(value)),
    group: (name, attrs) => slogx.group(name, ...attrs.map(build)),
    groupValue: (attrs) => makers.group("", attrs).value,
    secret: (value, mask) => slogx.secret(build(value), MASKS[mask]),
    object(members) {
      const object = withMembers({}, members);
      objects.push(object);
      return object;
    },
    instance: (name, members) =>
      withMembers(Object.create(CLASSES[name]?.prototype ?? null), members),
    error: (name, message, members) =>
      withMembers(withFixedStack(errors[name](message)), members),
    array: (items) => filled([], (array) => array.push(...items.map(build))),
    map: (entries, throwsAfter) =>
      throwingAfter(
        throwsAfter,
        filled(new Map(), (map) => {
          for (const [key, value] of entries) map.set(build(key), build(value));
        }),
      ),
    set: (items, throwsAfter) =>
      throwingAfter(
        throwsAfter,
        filled(new Set(), (set) => {
          for (const item of items) set.add(build(item));
        }),
      ),
    logValue: convertible("logValue"),
    toJSON: convertible("toJSON"),
    counter() {
      let count = 0;
      return { logValue: counted("logValue", () => ++count) };
    },
    keyEcho: () => ({ toJSON: counted("toJSON", (key) => `under ${key}`) }),
    ancestor: (back) => ancestors.at(-1 - (back % ancestors.length)),
    twice(description) {
      const value = build(description);
      return { a: value, b: [value] };
    },
    // Never attributes alone: the release fails on such a list if it has holes.
    sparse: (value) => Object.assign([0], { 2: build(value) }),
    deep: (depth, value) =>
      depth === 0 ? build(value) : { g: makers.deep(depth - 1, value) },
    wide: (length, value) =>
      Object.fromEntries(Array.from({ length }, (_, at) => [`k${at}`, value])),
    long: (text, times) => text.repeat(times),
    date: (time) => new Date(time),
    url: (href) => new URL(href),
    headers: (pairs) => new Headers(pairs),
    searchParams: (pairs) => new URLSearchParams(pairs),
    binary: (name, size) => BINARY[name](size),
    boxed: Object,
    opaque: (name) => OPAQUE[name](),
    proxy: (traps) =>
      new Proxy(
        { a: 1 },
        Object.fromEntries(traps.map((trap) => [trap, fail])),
      ),
  };

  function build(description) {
    if (!Array.isArray(description)) return description;
    const [kind, ...parts] = description;
    return makers[kind](...parts);
  }

  /** Shows whether a value was taken when it was given, or is read for each line. */
  function mutate() {
    for (const object of objects) Reflect.set(object, "later", true);
  }

  return { build, mutate };
}
