import { describe, expect, test, vi } from "vitest";
import {
  attr,
  CreatedAt,
  discardHandler,
  Elapsed,
  Err,
  group,
  jsonHandler,
  Logger,
  multiHandler,
  Offset,
  textHandler,
  UserId,
} from "../../../fixtures/example/slogx/index.js";
import {
  attrsOf,
  lineOf,
  memoryLogger,
  memorySink,
  TIME,
} from "../../support/logs.js";

const clock = () => new Date(TIME);

test("the two formats", () => {
  const write = (log) =>
    log.withGroup("req").alert("payment failed", UserId(42));
  expect(lineOf(write, { clock })).toBe(
    `{"time":"${TIME}","level":"ALERT","msg":"payment failed","req":{"user_id":42}}`,
  );
  expect(lineOf(write, { clock }, textHandler)).toBe(
    `time=${TIME} level=ALERT msg="payment failed" req.user_id=42`,
  );
});

test("declared types", () => {
  const write = (log) =>
    log.info(
      "m",
      CreatedAt(new Date(TIME)),
      Elapsed(1500),
      Offset(2n ** 63n - 1n),
      attr("big", 5n),
    );
  expect(lineOf(write)).toContain(
    `"created_at":"${TIME}","elapsed":1500,"offset":9223372036854775807,"big":"5"}`,
  );
  expect(lineOf(write, {}, textHandler)).toContain(
    `created_at=${TIME} elapsed=1.5s offset=9223372036854775807 big=5`,
  );
  expect(attrsOf((log) => log.info("m", Err("thrown")))).toEqual({
    err: { type: "string", message: "thrown" },
  });
});

test.each([
  [0, "0s"],
  [0.00025, "250ns"],
  [0.25, "250µs"],
  [12.5, "12.5ms"],
  [90_000, "1m30s"],
  [-3_723_000, "-1h2m3s"],
])("%d ms is %s in text", (ms, text) =>
  expect(lineOf((log) => log.info("m", Elapsed(ms)), {}, textHandler)).toBe(
    `level=INFO msg=m elapsed=${text}`,
  ),
);

test("every style gives the same line, and a message is literal", () => {
  const calls = [
    [UserId(1), attr("a", 2)],
    ["user_id", 1, "a", 2],
    [{ user_id: 1, a: 2 }],
    [{ user_id: 1 }, attr("a", 2)],
  ];
  for (const args of calls)
    expect(lineOf((log) => log.info("%d {a}", ...args))).toBe(
      '{"level":"INFO","msg":"%d {a}","user_id":1,"a":2}',
    );
});

describe.each([
  [
    "an undefined value is left out",
    (log) => log.info("m", { a: undefined, b: null }),
    '"b":null',
    "b=null",
  ],
  [
    "an empty attribute is dropped",
    (log) => log.info("m", attr("", null), attr("a", 1)),
    '"a":1',
    "a=1",
  ],
  [
    "an empty group is dropped",
    (log) =>
      log
        .with({ a: 1 })
        .withGroup("g")
        .info("m", group("h", group("i"))),
    '"a":1',
    "a=1",
  ],
  [
    "a nameless group is inlined",
    (log) => log.withGroup("").info("m", group("", attr("a", 1))),
    '"a":1',
    "a=1",
  ],
  [
    "the last value wins",
    (log) => log.with({ a: 1, b: 1 }).info("m", attr("a", 2), attr("a", 3)),
    '"a":3,"b":1',
    "a=3 b=1",
  ],
  [
    "groups of one name merge",
    (log) =>
      log
        .with(group("g", attr("a", 1), attr("b", 1)))
        .with({ c: 1 })
        .withGroup("g")
        .info("m", { b: 2 }),
    '"g":{"a":1,"b":2},"c":1',
    "g.a=1 g.b=2 c=1",
  ],
  [
    "a key repeats inside an open group",
    (log) =>
      log
        .withGroup("g")
        .with(attr("a", 1), attr("a", 2))
        .withGroup("h")
        .info("m", attr("b", 1), attr("b", 2)),
    '"g":{"a":2,"h":{"b":2}}',
    "g.a=2 g.h.b=2",
  ],
  [
    "a group replaces a value",
    (log) => log.with({ g: 1 }).withGroup("g").info("m", { a: 1 }),
    '"g":{"a":1}',
    "g.a=1",
  ],
  [
    "bound attributes nest",
    (log) =>
      log
        .with({ a: 1 })
        .withGroup("g")
        .with({ b: 2 })
        .withGroup("h")
        .info("m", { c: 3 }),
    '"a":1,"g":{"b":2,"h":{"c":3}}',
    "a=1 g.b=2 g.h.c=3",
  ],
  [
    "a key named like a built-in field is set aside",
    (log) => log.with({ msg: 1 }).info("m", { level: 2, source: 3 }),
    '"fields.msg":1,"fields.level":2,"source":3',
    "fields.msg=1 fields.level=2 source=3",
  ],
])("%s", (_, write, json, text) => {
  test("in JSON", () =>
    expect(lineOf(write)).toBe(`{"level":"INFO","msg":"m",${json}}`));
  test("in text", () =>
    expect(lineOf(write, {}, textHandler)).toBe(`level=INFO msg=m ${text}`));
});

test("text has each dotted key once", () => {
  expect(
    lineOf(
      (log) => log.info("m", attr("g.a", 1), group("g", attr("a", 2))),
      {},
      textHandler,
    ),
  ).toBe("level=INFO msg=m g.a=2");
});

test("with takes plain values as they are at the call", () => {
  const { log, last } = memoryLogger();
  const tags = ["a"];
  const child = log.with({ tags });
  tags.push("b");
  child.info("m");
  expect(last().tags).toEqual(["a"]);
});

test("logValue is called for each record that is written, and for no other", () => {
  const { log, lines } = memoryLogger();
  let calls = 0;
  const lazy = { logValue: () => ++calls };
  const child = log.with({ bound: lazy, inner: { list: [lazy] } });
  child.debug("m", { own: lazy });
  expect(calls).toBe(0);
  child.info("m");
  child.info("m", { own: lazy });
  expect(lines.map((line) => line.slice(line.indexOf('"bound"')))).toEqual([
    '"bound":1,"inner":{"list":[2]}}\n',
    '"bound":3,"inner":{"list":[4]},"own":5}\n',
  ]);
});

test("replaceAttr sees the built-in fields and the group path, and may rename or drop", () => {
  const seen = [];
  const replaceAttr = (groups, each) => {
    seen.push([...groups, each.key].join("/"));
    if (each.key === "time" || each.key === "drop") return undefined;
    return each.key === "msg" ? attr("message", each.value) : each;
  };
  const line = lineOf(
    (log) =>
      log.withGroup("g").info("m", group("h", attr("a", 1)), attr("drop", 1)),
    { replaceAttr, clock },
  );
  expect(line).toBe('{"level":"INFO","message":"m","g":{"h":{"a":1}}}');
  expect(seen).toEqual(["time", "level", "msg", "g/h/a", "g/drop"]);
});

test("the source is the caller's, also through another handler", () => {
  const sink = memorySink();
  const handler = jsonHandler({ sink, addSource: true });
  (function caller() {
    new Logger(handler).info("m", { source: "mine" });
    new Logger(multiHandler(handler)).log(0, "m");
    new Logger(handler).event("order_paid", { user_id: 1 });
  })();
  const records = sink.lines.map((line) => JSON.parse(line));
  for (const [index, { source }] of records.entries()) {
    expect(source).toEqual({
      function: "caller",
      file: import.meta.filename,
      line: records[0].source.line + index,
    });
  }
  expect(records[0]["fields.source"]).toBe("mine");
});

test("a wrapper that is made by spreading a multiHandler gets sealed records with a source", () => {
  const multi = multiHandler(jsonHandler({ sink: memorySink() }));
  const seen = [];
  const handle = ({ attrs, source }) =>
    seen.push(JSON.stringify(attrs[0].value), source.file);
  new Logger({ ...multi, handle }).info("m", attr("card", "4242424242421234"));
  expect(seen).toEqual([
    '"[REDACTED]"',
    expect.stringContaining("handlers.test"),
  ]);
});

test("multiHandler gives each handler its own levels, and survives one that throws", async () => {
  const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
  const [all, errors] = [
    memoryLogger({ level: -4 }),
    memoryLogger({ level: 8 }),
  ];
  const broken = {
    enabled: () => true,
    handle: () => Promise.reject(new Error("down")),
    withAttrs: () => broken,
    flush: () => broken.x.y,
  };
  const log = new Logger(
    multiHandler(broken, all.handler, discardHandler, errors.handler),
  ).with({ user_id: 1 });
  log.debug("a");
  log.error("b");
  await log.flush();
  expect([all.lines.length, errors.lines]).toEqual([
    2,
    ['{"level":"ERROR","msg":"b","user_id":1}\n'],
  ]);
  expect(stderr).toHaveBeenCalledWith(
    "sloggen: cannot write the log: Error: down",
  );
  expect(new Logger(discardHandler).enabled(12)).toBe(false);
  stderr.mockRestore();
});

test("a JavaScript caller may put the fields or an error first, as in pino", () => {
  expect(lineOf((log) => log.info({ a: 1 }, "text"))).toBe(
    '{"level":"INFO","msg":"text","a":1}',
  );
  expect(
    JSON.parse(lineOf((log) => log.info(new Error("e"), "text"))),
  ).toMatchObject({ msg: "text", err: { message: "e" } });
});
