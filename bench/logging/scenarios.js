// What is logged. A value is the code of an expression in `i`, the call's
// number, so that each logger gets call sites like those that people write.

import { manyAttrs } from "../many-attrs.js";

const at = (table) => `values.${table}[i & 1023]`;

const EIGHT = {
  request_id: at("ids"),
  user_id: "i",
  method: at("methods"),
  path: at("paths"),
  status: at("statuses"),
  elapsed: "(i % 100000) / 100",
  cached: "(i & 1) === 0",
  address: at("addresses"),
};

const BOUND = {
  service: '"checkout"',
  version: '"1.42.0"',
  region: '"eu-west-1"',
  zone: '"b"',
  node: '"web-17"',
  shard: "12",
  canary: "false",
  build: '"9f2c1ab"',
};

const tree = (depth) => ({
  user_id: "i",
  path: at("paths"),
  cached: "(i & 1) === 0",
  ...(depth > 0 && {
    left: tree(depth - 1),
    middle: tree(depth - 1),
    right: tree(depth - 1),
  }),
});

const ACCESS = { ...EIGHT, agent: at("agents"), bytes: "(i * 7919) % 50000" };

const FILLERS = [at("paths"), "i", "(i & 1) === 0", "(i % 1000) / 8"];

/** 200 call sites, each with three to ten of the spec's thousand keys. */
const SHAPES = Array.from({ length: 200 }, (_, site) => {
  const keys = Array.from(
    { length: 3 + (site % 8) },
    (_, index) => (site * 131 + index * (17 + site)) % 1000,
  );
  return {
    msg: `step ${site} done`,
    fields: Object.fromEntries(
      keys.map((key) => [`key_${key}`, FILLERS[key % 4]]),
    ),
  };
});

const call = (fields, more) => ({
  calls: [{ msg: "order paid", fields }],
  ...more,
});

/**
 * `style` is sloggen's. `needs` names a set-up of the root logger that not every
 * peer has, and `against` a scenario to compare the time with.
 */
export const scenarios = {
  disabled: call({ user_id: "i", path: at("paths") }, { isDisabled: true }),
  simple: call({}),
  source: call({}, { needs: "source" }),
  attributes: call(EIGHT),
  "key-values": call(EIGHT, { style: "any", against: "attributes" }),
  object: call(EIGHT, { style: "object", against: "attributes" }),
  "bound, simple": call({}, { bound: BOUND }),
  "bound, attributes": call(EIGHT, { bound: BOUND }),
  "bound, key-values": call(EIGHT, { bound: BOUND, style: "any" }),
  "open group": call(EIGHT, { group: "req" }),
  "big group": call({ tree: tree(3) }, { isLarge: true }),
  "access-log replay": {
    isLarge: true,
    calls: [
      { msg: "request", fields: ACCESS },
      {
        msg: "request",
        fields: { ...ACCESS, referrer: at("paths"), retries: "i % 3" },
      },
      {
        msg: "health check",
        fields: { path: '"/healthz"', status: "200", elapsed: EIGHT.elapsed },
      },
      { msg: "request", fields: ACCESS },
      {
        msg: "slow request",
        fields: {
          ...ACCESS,
          upstream: { address: at("addresses"), status: at("statuses") },
        },
      },
    ],
  },
  "many call sites": { calls: SHAPES },
  "many call sites, object": { calls: SHAPES, style: "object" },
  "child per request": call(
    { path: at("paths"), status: at("statuses") },
    { child: { request_id: at("ids"), user_id: "i" } },
  ),
  "error with a cause": call(
    { user_id: "i", err: at("errors") },
    { isLarge: true, needs: "causes" },
  ),
  "ambient context": call(
    { path: at("paths"), status: at("statuses") },
    { needs: "context" },
  ),
  redaction: call(
    {
      ...EIGHT,
      password: at("ids"),
      account: { user_id: "i", token: at("ids") },
    },
    { needs: "redaction", style: "object" },
  ),
  "non-ASCII": call({
    user_id: "i",
    title: at("foreign"),
    note: "values.foreign[(i + 1) & 1023]",
  }),
  "long strings": call(
    { query: at("queries"), document: at("documents") },
    { isLarge: true },
  ),
  ECS: call(EIGHT, { needs: "ecs" }),
  "one write a line": call(EIGHT, { needs: "unbatched" }),
};

/** What `needs: "context"` finds in the ambient context. */
export const AMBIENT = {
  request_id: "5f0c2a4e-8d1b-4c7a-9e36-0b7d1f2a3c4d",
  tenant: "acme",
};

const PATH_AND_STATUS = { path: at("paths"), status: at("statuses") };
const MIXED = { path: at("mixedPaths"), status: at("statuses") };
const MIXED_EIGHT = { ...EIGHT, ...MIXED };
const SERVICE = {
  service: BOUND.service,
  version: BOUND.version,
  region: BOUND.region,
};

const objectCall = (fields, more) => call(fields, { style: "object", ...more });
const serviceCall = (fields, more) =>
  objectCall(fields, { bound: SERVICE, ...more });
const cartItem = (price) => ({ sku: at("skus"), count: "i % 5", price });

/** The calls that servers make most, whose mean is the headline. */
export const EQUAL_MEAN = {
  "no fields": objectCall({}),
  "eight fields": objectCall(MIXED_EIGHT),
  "two fields, three bound": serviceCall(PATH_AND_STATUS),
  "a child for each request": serviceCall(PATH_AND_STATUS, {
    child: { request_id: at("ids") },
  }),
  "a cart": objectCall({
    cart: {
      id: at("ids"),
      items: [cartItem(EIGHT.elapsed), cartItem("i % 900")],
      owner: { id: "i", name: at("names") },
    },
  }),
};

const against = "two fields, three bound";

/** What a feature adds to a call. Each is timed against the same call without it. */
export const FEATURES = {
  "a field that overrides a bound one": serviceCall(
    { path: at("paths"), region: at("methods") },
    { against },
  ),
  "a field named level": serviceCall(
    { path: at("paths"), level: at("statuses") },
    { against, renamed: { level: "fields.level" } },
  ),
  "two fields in the context": serviceCall(PATH_AND_STATUS, {
    needs: "context",
    against,
  }),
  "the context, and a bound id": serviceCall(PATH_AND_STATUS, {
    needs: "context",
    bound: { ...SERVICE, parent_id: `"${AMBIENT.request_id}"` },
  }),
  "request_id in the context, and bound too": serviceCall(PATH_AND_STATUS, {
    needs: "context",
    bound: { ...SERVICE, request_id: `"${AMBIENT.request_id}"` },
    against: "the context, and a bound id",
  }),
  ...Object.fromEntries(
    Object.entries({
      pattern: "one of redact.patterns",
      gcp: "the gcp format",
      lambda: "the lambda format",
      pino: "the pino format",
      multi: "through multiHandler",
      sample: "through sampleHandler",
      throttle: "through throttleHandler",
      buffer: "through bufferHandler",
    }).map(([needs, name]) => [
      name,
      serviceCall(PATH_AND_STATUS, { needs, against }),
    ]),
  ),
};

export const SETS = {
  peers: scenarios,
  equal: {
    ...EQUAL_MEAN,
    ...FEATURES,
    "two fields, eight bound": objectCall(MIXED, { bound: BOUND }),
    "a child with two fields": objectCall(MIXED, {
      child: { request_id: at("ids"), user_id: "i" },
    }),
    nested: objectCall({
      request: {
        method: at("methods"),
        path: at("mixedPaths"),
        client: { address: at("addresses"), port: "1024 + (i & 1023)" },
      },
      user: { id: "i", roles: '["buyer", "admin"]', active: "(i & 1) === 0" },
      order: { id: at("ids"), total: EIGHT.elapsed, items: "i % 7" },
    }),
    ...scenarios,
  },
};

export const attrTypes = {
  ...manyAttrs(1000),
  request_id: "string",
  user_id: "int",
  method: "string",
  path: "string",
  status: "int",
  elapsed: "duration",
  cached: "bool",
  address: "string",
  service: "string",
  version: "string",
  region: "string",
  zone: "string",
  node: "string",
  shard: "int",
  canary: "bool",
  build: "string",
  agent: "string",
  bytes: "int",
  referrer: "string",
  retries: "int",
  err: "error",
  tenant: "string",
  password: "string",
  token: { type: "string", secret: true },
  account: "any",
  title: "string",
  note: "string",
  query: "string",
  document: "string",
};
