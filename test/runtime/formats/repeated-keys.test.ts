import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  attr,
  createLogger,
  group,
  withFields,
} from "../../../fixtures/example/slogx/index.js";
import { memorySink } from "../../support/logs.js";

function loggerOf(options = {}) {
  const lines = [];
  const log = createLogger({
    env: false,
    clock: () => undefined,
    sink: { write: (line) => lines.push(line.trimEnd()) },
    ...options,
  });
  return { log, lines };
}

const line = (attrs) => `{"level":"INFO","msg":"m",${attrs}}`;

/** Enough new keys to empty the cache of keys. */
function evictKeys(log, tag) {
  for (let start = 0; start < 20_000; start += 1000)
    log.info(
      "filler",
      ...Array.from({ length: 1000 }, (_, at) => attr(tag + (start + at), 1)),
    );
}

describe("a repeated key", () => {
  test("keeps its first place and takes its last value, whatever their lengths", () => {
    const { log, lines } = loggerOf();
    const child = log.with(attr("b", "x".repeat(300)), attr("c", [1, 2]));
    // The third line is the first that pastes the bound fields' bytes.
    for (let count = 0; count < 3; count++)
      withFields({ request_id: "outer" }, () =>
        child.info("m", attr("d", 4), attr("b", 1), attr("request_id", "é")),
      );
    expect(lines).toEqual(
      Array(3).fill(line('"request_id":"é","b":1,"c":[1,2],"d":4')),
    );
  });

  test("is told apart from the same key at another depth", () => {
    const { log, lines } = loggerOf();
    const deep = { id: 2, a: { a: { a: { a: { id: 3 } } } } };
    log.info("m", attr("a", deep), attr("id", 1), attr("id", 4));
    expect(lines).toEqual([line(`"a":${JSON.stringify(deep)},"id":4`)]);
  });

  test("merges groups at every depth, in a line with thousands of them", () => {
    const { log, lines } = loggerOf();
    const groups = Array.from({ length: 5000 }, (_, at) =>
      group("g", attr("last", at), group("h", attr(`k${at % 2}`, at))),
    );
    log.info("m", ...groups);
    expect(lines).toEqual([
      line('"g":{"last":4999,"h":{"k0":4998,"k1":4999}}'),
    ]);
  });

  test("is found after the cache of keys was emptied, also in the middle of the line", () => {
    const { log, lines } = loggerOf({ format: "pino" });
    const filler = createLogger({ env: false, sink: memorySink() });
    const child = log.with(attr("a", 1), group("g", attr("x", 1)));
    const evicting = { logValue: () => (evictKeys(filler, "during"), 2) };
    for (let count = 0; count < 3; count++) child.info("m");
    evictKeys(filler, "before");
    child.info(
      "m",
      attr("b", 1),
      attr("c", evicting),
      attr("b", 3),
      attr("a", 4),
      group("g", attr("x", 5)),
      attr("msg", 6),
    );
    expect(lines[3]).toMatch(
      /,"a":4,"g":\{"x":5\},"b":3,"c":2,"fields.msg":6,"msg":"m"\}$/,
    );
  });

  test("is found although a value in between logs an event through another logger", () => {
    const { log, lines } = loggerOf();
    const other = createLogger({ env: false, sink: memorySink() });
    const logEvent = () => other.event("order_paid", { user_id: 1 });
    logEvent();
    const logging = { logValue: () => (logEvent(), 2) };
    log.info(
      "m",
      group("g", attr("event", 1), attr("x", logging), attr("event", 3)),
    );
    expect(lines).toEqual([line('"g":{"event":3,"x":2}')]);
  });

  test("is found although it is too long to be cached", () => {
    const { log, lines } = loggerOf();
    const long = "k".repeat(2000);
    log.with(attr(long, 1)).info("m", attr("a", 2), attr(long, 3));
    expect(lines).toEqual([line(`"${long}":3,"a":2`)]);
  });
});

test("each logger in a long row of children keeps its own fields", () => {
  const { log, lines } = loggerOf();
  const row = [log];
  const expected = [{}];
  for (let depth = 0; depth < 30; depth++) {
    const key = depth % 7 === 6 ? "k0" : `k${depth}`;
    row.push(row[depth].with(attr(key, depth)));
    expected.push({ ...expected[depth], [key]: depth });
  }
  for (let round = 0; round < 3; round++)
    for (const each of row.toReversed()) each.info("m");
  const once = expected
    .toReversed()
    .map((fields) => JSON.stringify({ level: "INFO", msg: "m", ...fields }));
  expect(lines).toEqual([...once, ...once, ...once]);
});

test.each([
  ["json", (time) => new Date(time).toISOString()],
  ["pino", (time) => time],
])("%s has each record's own time and level", (format, shown) => {
  const step = fc.tuple(
    fc.oneof(fc.integer({ min: -3, max: 120 }), fc.constantFrom(1000, -1000)),
    fc.constantFrom("info", "warn"),
  );
  const start = fc.constantFrom(-500, 0, 990, 1767323045678, 253402300799900);
  const levels = { json: ["INFO", "WARN"], pino: [30, 40] }[format];
  fc.assert(
    fc.property(start, fc.array(step, { size: "medium" }), (first, steps) => {
      let now = first;
      const { log, lines } = loggerOf({ format, clock: () => now });
      for (const [elapsed, method] of steps) {
        now += elapsed;
        log[method]("m");
        expect(JSON.parse(lines.pop())).toMatchObject({
          time: shown(now),
          level: levels[method === "info" ? 0 : 1],
        });
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});
