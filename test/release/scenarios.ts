// Descriptions of log calls, which `play.ts` makes real with either module.
// A primitive stands for itself, and `[kind, ...parts]` for anything else.

import fc from "fast-check";

const { constantFrom: oneOf, tuple } = fc;
const node = (kind, ...parts) => tuple(fc.constant(kind), ...parts);
const few = (item, maxLength = 3) => fc.array(item, { maxLength });
const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });
const weighted = (...choices) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const rarely = (arbitrary) =>
  weighted([4, fc.constant(undefined)], [1, arbitrary]);

const awkwardText = fc.string({
  unit: oneOf(
    ...'az .="\\/\n\r\t\0\x1b\x7f\x85é€\u2028\u202e😀',
    "\ud800",
    "\udc00",
  ),
});

const text = weighted(
  [8, oneOf("", "x", "two words", "true", "12", "[REDACTED]")],
  [
    6,
    oneOf(
      "a s3cr3t b",
      "call 555-1234-5678",
      "ada@example.com",
      "4242424242421234",
    ),
  ],
  [6, awkwardText],
  [2, fc.string({ unit: "binary" })],
);

// Few enough that they repeat, and that the rules below meet them.
const key = weighted(
  [10, oneOf("a", "b", "g")],
  [
    3,
    oneOf(
      "a.b",
      "g.a",
      "a.b.g",
      "a.value",
      "a.",
      ".a",
      "a[b]",
      "user.id",
      "db",
      "url",
      "db.url",
    ),
  ],
  [3, oneOf("time", "level", "msg", "source", "event", "fields", "fields.msg")],
  [
    2,
    oneOf(
      "message",
      "@timestamp",
      "log",
      "log.level",
      "ecs",
      "error",
      "error.type",
      "event.action",
      "duration",
      "trace_id",
      "span_id",
      "request_id",
    ),
  ],
  [
    1,
    oneOf(
      "http.request.method",
      "http.response.body.bytes",
      "url.path",
      "httpRequest",
      "severity",
      "timestamp",
      "stack_trace",
      "pid",
      "fields.pid",
    ),
  ],
  [
    4,
    oneOf(
      "err",
      "offset",
      "elapsed",
      "card",
      "token",
      "user_id",
      "created_at",
      "tags",
    ),
  ],
  [
    2,
    oneOf(
      "password",
      "API-Key",
      "a.password",
      "ssn",
      "secure_x",
      "email",
      "card.a",
    ),
  ],
  [2, fc.constant("")],
  [
    1,
    oneOf(
      "0",
      "7",
      "__proto__",
      "constructor",
      "toJSON",
      "logValue",
      "key",
      "value",
      "!BADKEY",
    ),
  ],
  [1, awkwardText],
);

const number = fc.oneof(
  fc.integer(),
  fc.double(),
  oneOf(0, -0, 0.25, 1500, 9e4, 2 ** 31, 2 ** 53, 1e21, 1e-7, NaN, -Infinity),
);
const primitive = weighted(
  [5, text],
  [4, number],
  [1, fc.bigInt({ min: -(2n ** 64n), max: 2n ** 64n })],
  [3, oneOf(true, false, null, undefined)],
);

const mask = oneOf(undefined, "last4", "stars", "domain", "throws");
const date = node("date", oneOf(0, 1767323045678, -1e14, 8.64e15, NaN));
const headers = few(
  tuple(oneOf("accept", "Cookie", "set-cookie", "a"), oneOf("x", "s3cr3t")),
);

const builtIn = fc.oneof(
  date,
  node(
    "url",
    oneOf(
      "https://example.com/a?b=1#g",
      "postgres://ada:pw@example.com/db?password=pw&a=s3cr3t",
      "https://example.com/?next=https%3A%2F%2Fexample.com%2F%3Ftoken%3Dt&card=4242424242421234",
    ),
  ),
  node("headers", headers),
  node("searchParams", few(tuple(key, text))),
  node(
    "binary",
    oneOf("Uint8Array", "Buffer", "ArrayBuffer", "DataView", "Blob"),
    fc.nat(9),
  ),
  node("boxed", primitive),
  node(
    "opaque",
    oneOf("symbol", "function", "regExp", "promise", "weakMap", "generator"),
  ),
  node(
    "proxy",
    oneOf(["get"], ["ownKeys"], ["get", "has", "ownKeys", "getPrototypeOf"]),
  ),
  node("long", text, oneOf(20, 300, 5000)),
  node("wide", oneOf(10, 40, 300), primitive),
  node("counter"),
  node("keyEcho"),
);

const leaf = weighted(
  [12, primitive],
  [4, builtIn],
  [1, node("ancestor", fc.nat(2))],
);

/** The descriptions that hold values such as `inner`. */
function around(inner, innerAttr) {
  const member = weighted(
    [10, tuple(key, inner)],
    [2, tuple(key, inner, oneOf("getter", "throwingGetter", "loggingGetter"))],
    [1, tuple(key, inner, oneOf("inherited", "unlisted"))],
  );
  const object = node("object", few(member, 4));
  const instance = node(
    "instance",
    oneOf("Account", "Vault", "Open", "none"),
    few(member),
  );
  const error = node(
    "error",
    oneOf("Error", "TypeError", "AggregateError", "DbError", "AppError"),
    text,
    few(
      tuple(
        oneOf(
          "cause",
          "cause",
          "errors",
          "code",
          "status",
          "details",
          "debug",
          "name",
          "message",
          "stack",
          "a",
        ),
        fc.oneof(inner, node("array", few(inner))),
        rarely(oneOf("getter", "throwingGetter")),
      ),
    ),
  );
  const group = node("group", key, few(innerAttr));
  const result = weighted(
    [3, inner],
    [2, group],
    [1, node("groupValue", few(innerAttr))],
  );
  const behaviour = oneOf(
    "returns",
    "returns",
    "returns",
    "throws",
    "logs",
    "returnsItself",
  );
  const value = weighted(
    [10, leaf],
    [4, object],
    [1, instance],
    [3, node("array", few(inner))],
    [2, error],
    [2, group],
    [1, innerAttr],
    [3, node("logValue", result, behaviour)],
    [2, node("toJSON", result, behaviour)],
    [1, node("secret", inner, mask)],
    [
      1,
      node(
        "map",
        few(tuple(fc.oneof(key, oneOf(0, 7, "7", null), object), inner)),
        rarely(fc.nat(2)),
      ),
    ],
    [1, node("set", few(inner), rarely(fc.nat(2)))],
    [
      1,
      fc.oneof(
        node("twice", inner),
        node("sparse", inner),
        node("deep", oneOf(3, 31, 40), inner),
      ),
    ],
  );
  return { value, object, instance, error, attr: attrOf(inner, group) };
}

function attrOf(value, ...groups) {
  const declared = fc.oneof(
    node(
      "declared",
      oneOf("Err", "Offset", "Elapsed", "Card", "Token", "EcsUserId"),
      value,
    ),
    node(
      "declared",
      oneOf("Offset", "Elapsed", "UserId"),
      fc.oneof(number, fc.bigInt()),
    ),
    node("declared", oneOf("CreatedAt"), date),
  );
  return weighted(
    [5, node("attr", key, value)],
    [2, declared],
    ...groups.map((group) => [3, group]),
  );
}

const shallow = around(leaf, attrOf(leaf));
const middle = around(shallow.value, shallow.attr);
const deep = around(middle.value, middle.attr);
const atAnyDepth = (name) =>
  weighted([3, shallow[name]], [3, middle[name]], [2, deep[name]]);
const [value, object, attr, error] = ["value", "object", "attr", "error"].map(
  atAnyDepth,
);

// Calls like these are the most common, and so the ones that get fast paths.
const flatObject = node("object", few(tuple(key, primitive), 6));
const fieldsObject = weighted(
  [3, flatObject],
  [5, object],
  [1, middle.instance],
);
const attrList = node("array", few(attr));

const args = weighted(
  [5, tuple(fieldsObject)],
  [3, few(attr, 4)],
  [2, few(tuple(key, value)).map((pairs) => pairs.flat())],
  [3, few(fc.oneof(fieldsObject, attr, attrList, error, key, value), 4)],
);

/** Counts back from the newest logger, so that chains grow and children are reused. */
const logger = oneOf(0, 0, 0, 1, 2);
const method = oneOf(
  "info",
  "info",
  "info",
  "debug",
  "warn",
  "error",
  "alert",
  1,
  13,
  NaN,
);
const callArgs = weighted(
  [10, tuple(text, args).map(([message, rest]) => [message, ...rest])],
  [1, tuple(fc.oneof(fieldsObject, error), text)],
  [1, tuple(error)],
  [1, few(value, 2)],
);

/** Lines with the same keys, since a format may remember a layout. */
const sameKeys = tuple(
  logger,
  some(key, 4),
  fc.array(fc.array(shallow.value, { minLength: 4, maxLength: 4 }), {
    minLength: 2,
    maxLength: 4,
  }),
).map(([index, keys, rows]) =>
  rows.map((row) => [
    "log",
    index,
    "info",
    ["m", ["object", keys.map((name, at) => [name, row[at]])]],
  ]),
);

const call = node("log", logger, method, callArgs);
const plainStep = weighted(
  [4, call],
  [
    1,
    node(
      "event",
      logger,
      oneOf("order_paid", "order_paid", "undeclared"),
      args,
    ),
  ],
  [4, node("with", logger, args)],
  [3, node("withGroup", logger, key)],
  [1, node("addRequestAttrs", args)],
  [1, node("mutate")],
);

/** Ends in calls, or else what came before them would not show. */
function stepsOf(step) {
  const calls = weighted(
    [3, some(call, 3)],
    [1, call.map((each) => [each, each, each])],
    [1, sameKeys],
  );
  return tuple(few(step, 4), calls).map((lists) => lists.flat());
}

function scopeOf(steps) {
  return fc.oneof(
    node("withFields", fc.oneof(fieldsObject, attrList), steps),
    node("appendAttrs", args, steps),
    node("prependAttrs", args, steps),
  );
}

const innerSteps = stepsOf(
  weighted(
    [4, plainStep],
    [1, node("addRequestAttrs", args)],
    [1, scopeOf(stepsOf(plainStep))],
  ),
);
const steps = stepsOf(weighted([5, plainStep], [1, scopeOf(innerSteps)]));

const rules = fc.oneof(
  ...Object.entries({
    keys: some(
      oneOf(
        "a",
        "b",
        "g.a",
        "db.url",
        "email",
        "card",
        "err",
        "message",
        "cause",
      ),
      2,
    ),
    prefixes: some(oneOf("", "a", "g.", "user"), 2),
    contains: some(oneOf("s3cr3t", "", "x", "42"), 2),
    patterns: some(oneOf("\\d{4}", "\\w@\\w+", "^two", "z*"), 2),
    classes: some(oneOf("Vault", "Account", "DbError", "Map"), 2),
    allow: some(oneOf("Open", "Account", "DbError"), 2),
    when: oneOf("isNumber", "isKeyB", "isDeep", "throwsOnText"),
    marker: oneOf("<hidden>", ""),
    defaults: fc.boolean(),
  }).map(([name, rule]) =>
    tuple(rule, mask).map(([given, mask]) => ({ [name]: given, mask })),
  ),
);
const ruleSet = some(rules, 3).map((each) => Object.assign({}, ...each));

const options = fc
  .record({
    redact: fc.option(some(ruleSet, 2), { nil: undefined, freq: 2 }),
    replaceAttr: rarely(
      oneOf(
        "keep",
        "dropA",
        "renameToB",
        "showGroups",
        "numbersToGroups",
        "throwOnA",
        "renameBuiltIns",
        "dropBuiltIns",
        "renameLevels",
      ),
    ),
    limits: rarely(fc.record({ depth: fc.nat(4) })),
    // A name that was listed twice was read twice by the release.
    errorFields: rarely(
      fc.shuffledSubarray(["a", "cause", "details"], {
        minLength: 1,
        maxLength: 2,
      }),
    ),
    extractors: rarely(
      some(
        fc.oneof(node("gives", few(attr)), node("readsRecord"), node("throws")),
        2,
      ),
    ),
    clock: rarely(oneOf("none", "date", "ticking")),
    level: rarely(oneOf(-4, 4)),
    through: rarely(oneOf("wrapper", "multiHandler", "built-in handlers")),
    color: rarely(fc.constant(true)),
    nestLevel: rarely(fc.constant(true)),
    addSource: rarely(rarely(fc.constant(true))),
  })
  .map((all) =>
    Object.fromEntries(
      Object.entries(all).filter(([, given]) => given !== undefined),
    ),
  );

export const scenario = fc.record(
  { options: weighted([1, fc.constant({})], [3, options]), steps },
  { noNullPrototype: true },
);

export const fieldsScenario = fc.record(
  { steps: some(node("fields", few(attr, 5)), 3) },
  { noNullPrototype: true },
);

const bulkyText = node(
  "long",
  oneOf("x", "two words ", "é", "€", "😀", '"', "\n", "\0"),
  fc.nat(600),
);
const bulkyLeaf = fc.oneof(
  text,
  number,
  bulkyText,
  node("wide", fc.nat(100), fc.oneof(number, text)),
);
const bulkyValue = fc.oneof(
  bulkyLeaf,
  node("array", few(bulkyLeaf, 8)),
  node("logValue", bulkyLeaf),
  node("error", oneOf("Error"), text, few(tuple(oneOf("cause"), bulkyLeaf), 1)),
);
// No key repeats: whether an overridden value takes room is not promised.
const bulkyFields = (prefix) =>
  few(bulkyValue, 4).map((values) => [
    "object",
    values.map((each, at) => [prefix + at, each]),
  ]);

/** One line, which may not fit in `limits.line`. */
export const limitedScenario = tuple(
  fc.integer({ min: 512, max: 16_384 }),
  bulkyFields("bound"),
  oneOf("", "g"),
  fc.oneof(text, bulkyText),
  bulkyFields("own"),
).map(([line, bound, group, message, own]) => ({
  options: { limits: { line } },
  steps: [
    ["with", 0, [bound]],
    ["withGroup", 0, group],
    ["log", 0, "info", [message, own]],
  ],
}));
