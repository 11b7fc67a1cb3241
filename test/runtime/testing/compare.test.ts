import { afterEach, expect, test, vi } from "vitest";
import {
  createLogger,
  dataHandler,
  discardHandler,
  jsonHandler,
  textHandler,
} from "../../../fixtures/example/slogx/index.js";
import { compareHandlers } from "../../../fixtures/example/slogx/testing.js";
import { load } from "../../support/project.js";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** `jsonHandler`, with each line passed through `change`. A false one is dropped. */
const changing = (change) => (options) =>
  jsonHandler({
    ...options,
    sink: {
      write(line) {
        const changed = change(line);
        if (changed) options.sink.write(changed);
      },
    },
  });

const problemsOf = ({ scenarios }) =>
  Object.fromEntries(
    scenarios.flatMap(({ name, problem }) =>
      problem ? [[name, problem]] : [],
    ),
  );

async function benched(factory) {
  const { handlers } = await compareHandlers({ factory }, { benchmarkMs: 1 });
  return handlers[0];
}

test("the table has the scores, and the rules that some handler breaks", async () => {
  const comparison = await compareHandlers({
    jsonHandler,
    "two\nlines": changing((line) => line.replace('"msg"', '"message"')),
    known: {
      factory: changing((line) => "<14>" + line.replace("INFO", "info")),
      parse: (line) => JSON.parse(line.slice(4)),
      warnOnly: ["LevelCase"],
    },
  });
  expect(String(comparison).split("\n")).toEqual([
    "Score                  jsonHandler  two\\nlines  known",
    "rules                          100          97     98",
    "",
    "Rule                   jsonHandler  two\\nlines  known",
    "MessageKey (implied)            ok        FAIL     ok",
    "LevelCase (suggested)           ok          ok   warn",
  ]);
});

test.each(["json", "text", "pretty", "ecs", "pino", "gcp", "lambda"])(
  "the format %s passes every scenario, and is timed in it",
  async (format) => {
    const result = await benched(
      (options) => createLogger({ ...options, format }).handler,
    );
    expect(problemsOf(result)).toEqual({});
    expect(result.scenarios).toHaveLength(13);
    expect(result.scores.speed).toBe(100);
  },
);

test("the scenarios run where the spec has a context first, and other levels", async () => {
  const kit = await load(
    {
      levels: { quiet: 10, loud: 90 },
      logger: { api: "attr", ctx: true },
      include: ["testing"],
    },
    ["index", "testing"],
  );
  const { handlers } = await kit.compareHandlers(
    { json: kit.jsonHandler },
    { benchmarkMs: 0 },
  );
  expect(problemsOf(handlers[0])).toEqual({});
  expect(handlers[0].scenarios[1].line).toMatch(/"msg":"probe"}$/);
  expect(handlers[0].scenarios[1].nanoseconds).toBeUndefined();
  expect(handlers[0].scores).toEqual({ rules: 100, speed: undefined });
});

test("a handler that writes later, many lines at once, is waited for", async () => {
  const result = await benched((options) => {
    let held = "";
    const flush = async () => {
      await new Promise((resolve) => setImmediate(resolve));
      if (held) options.sink.write(held);
      held = "";
    };
    const write = (line) => void (held += line);
    return jsonHandler({ ...options, sink: { write, flush } });
  });
  expect(problemsOf(result)).toEqual({});
});

test.each([
  [
    (options) => jsonHandler({ ...options, level: "debug" }),
    { Disabled: "a record below the level was written" },
  ],
  [
    (options) => jsonHandler({ ...options, addSource: false }),
    { SimpleSource: '"source" is missing' },
  ],
  [
    changing((line) => line.replace('"right"', '"wrong"')),
    { BigGroup: '"left/left/right/own_0" is missing' },
  ],
  [
    changing((line) => line.replace('"mixed12_1":42', '"mixed12_1":"42"')),
    { Logging: '"mixed12_1" is "42", not 42' },
  ],
  [
    changing((line) => line.replaceAll("disk", "")),
    { Error: '"the disk is full" is missing' },
  ],
  [
    changing((line) => {
      if (line.includes("inner")) throw new Error("no");
      return line;
    }),
    { WithGroupAttributes: "the handler threw Error: no" },
  ],
])("%# wrong output is named, and not timed", async (factory, problems) => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const result = await benched(factory);
  expect(problemsOf(result)).toEqual(problems);
  for (const { name, nanoseconds } of result.scenarios)
    expect(nanoseconds === undefined).toBe(name in problems);
  expect(result.scores.speed).toBe(92);
});

test("a handler gains nothing by dropping lines, at once or after the check", async () => {
  const once = await benched((options) => {
    const seen = new Set();
    const isNew = (line) => !seen.has(line) && seen.add(line) && line;
    return changing(isNew)({ ...options, clock: () => 0 });
  });
  expect(problemsOf(once).Simple).toMatch(/^0 lines were written where \d+/);
  const never = await benched(() => discardHandler);
  expect(problemsOf(never).Simple).toBe("nothing was written");
  expect([once.scores.speed, never.scores.speed]).toEqual([7, 7]);
});

test("times and scores follow the clock", async () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 1e-9));
  const costing = (milliseconds) => (options) => {
    const inner = jsonHandler(options);
    const wrap = (handler) => ({
      enabled: (...args) => ((now += milliseconds), handler.enabled(...args)),
      handle: (...args) => handler.handle(...args),
      withAttrs: (attrs) => wrap(handler.withAttrs(attrs)),
      withGroup: (name) => wrap(handler.withGroup(name)),
    });
    return wrap(inner);
  };
  const comparison = await compareHandlers(
    { slow: costing(3), quick: costing(1) },
    { benchmarkMs: 60 },
  );
  const [slow, quick] = comparison.handlers;
  for (const { nanoseconds } of slow.scenarios)
    expect(nanoseconds).toBeCloseTo(3e6, 0);
  expect([slow.scores.speed, quick.scores.speed]).toEqual([33, 100]);
  expect(String(comparison)).toMatch(/^Logging +3,000,000 ns +1,000,000 ns$/m);
  expect(String(comparison)).toMatch(/higher is better.\n.*lower is better.$/);
  const page = comparison.toHTML();
  expect(page).toContain(
    '<td style="--bar: 100%">3,000,000 ns<td style="--bar: 33%">1,000,000 ns',
  );
  expect(page).toMatch(/Higher is better.*Lower is better/s);
});

test("the page explains every rule and scenario, and speaks of times only if it has some", async () => {
  const broken = () => {
    throw new Error("no");
  };
  const comparison = await compareHandlers({ broken }, { benchmarkMs: 0 });
  const page = comparison.toHTML();
  const rows = page.match(/(?<=^<tr><th>).*/gm);
  expect(rows).toHaveLength(1 + 34 + 13);
  for (const row of rows) expect(row).toMatch(/<small>[^<]+\.<\/small>/);
  expect(page).toContain(
    'MessageKey (implied)<small>The message is written under the key msg.</small><td class="FAIL">FAIL',
  );
  expect(page + String(comparison)).not.toContain("nanoseconds");
});

test("names, problems and lines stay text, in the page and in a terminal", async () => {
  const hostile = `</pre><script>alert("&amp;")</script>\x1b[2J\u202e`;
  const comparison = await compareHandlers(
    {
      [hostile]: (options) =>
        dataHandler(() => options.sink.write(hostile), options),
      throwing() {
        throw new Error(hostile);
      },
      textHandler,
    },
    { benchmarkMs: 0 },
  );
  const page = comparison.toHTML();
  expect(page).not.toMatch(/<script|&amp;/);
  expect(page).toContain(
    `<h2 id="h0">&#60;/pre&#62;&#60;script&#62;alert(&#34;&#38;amp;&#34;)`,
  );
  expect(page).toContain("<summary>Simple: the handler threw Error: &#60;/pre");
  for (const text of [page, comparison, comparison.handlers[0].verdict])
    expect(String(text).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

test.each([
  [{}, {}, "expected factories by name"],
  [jsonHandler, {}, "expected factories by name"],
  [undefined, {}, "expected factories by name"],
  [{ made: discardHandler }, {}, '"made" is neither a function'],
  [{ none: undefined }, {}, '"none" is neither a function'],
  [{ jsonHandler }, { benchmarkMs: -1 }, "benchmarkMs is -1"],
  [{ jsonHandler }, { benchmarkMs: Infinity }, "benchmarkMs is Infinity"],
])("%# bad input is refused", async (factories, options, message) => {
  await expect(compareHandlers(factories, options)).rejects.toThrow(message);
});

test("fake timers are refused, where they would never let a run end", async () => {
  vi.useFakeTimers();
  await expect(benched(jsonHandler)).rejects.toThrow("under fake timers");
});
