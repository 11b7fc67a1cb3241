import { releasedModule } from "../support/release.js";
import { play } from "./play.js";

const firstRelease = await releasedModule("8556fdc");

/**
 * Each deliberate change of output since the latest release. For example:
 *
 *     {
 *       reason: "A Set is written sorted, so that its lines compare.",
 *       format: "text", // or json, pretty, ecs, data, fields
 *       example: {
 *         options: { clock: "none" },
 *         steps: [["log", 0, "info", ["m", "a", ["set", [2, 1]]]]],
 *       },
 *       released: "level=INFO msg=m a=[2,1]",
 *       today: "level=INFO msg=m a=[1,2]",
 *       affects: (scenario, format) => has(scenario, ([kind]) => kind === "set"),
 *     }
 *
 * A failing property prints a scenario that serves as the example. `affects` is
 * optional. Keep it narrow, since what it matches is no longer compared.
 */
const sinceLatest = [
  {
    reason:
      "Cloud Logging's httpRequest gets no number that is not finite, since it would refuse one.",
    format: "gcp",
    example: {
      options: { clock: "none" },
      steps: [
        [
          "log",
          0,
          "info",
          ["m", "http.request.method", "GET", "duration", NaN],
        ],
      ],
    },
    released:
      '{"severity":"INFO","message":"m","httpRequest":{"requestMethod":"GET","latency":"NaNs"}}',
    today:
      '{"severity":"INFO","message":"m","duration":"NaN","httpRequest":{"requestMethod":"GET"}}',
    affects: (scenario, format) =>
      format === "gcp" &&
      has(scenario, (parts) => parts.includes("http.request.method")) &&
      has(scenario, (parts) =>
        parts.some(
          (part) => typeof part === "number" && !Number.isFinite(part),
        ),
      ),
  },
  {
    reason:
      "A parameter is hidden after any punctuation, and in the shortest texts.",
    format: "text",
    example: {
      options: { clock: "none", redact: [{ prefixes: ["a"] }] },
      steps: [["log", 0, "info", ["m", "b", "a=a"]]],
    },
    released: 'level=INFO msg=m b="a=a"',
    today: 'level=INFO msg=m b="a=[REDACTED]"',
    affects: (scenario) =>
      scenario.options?.redact?.some((rule) => rule.prefixes) &&
      has(scenario, (parts) =>
        parts.some(
          (part) => typeof part === "string" && /a[\w.[\]-]*=/i.test(part),
        ),
      ),
  },
  {
    ...corrected(
      "A URL is searched as text too, and so is what a mask shows of it.",
      ["url", "https://h/a;password=pw"],
      'a="https://h/a;password=pw"',
      'a="https://h/a;password=[REDACTED]"',
    ),
    affects: (scenario) =>
      scenario.options?.redact?.some((rule) => rule.when && rule.mask) &&
      has(scenario, ([kind, href]) => kind === "url" && /token/.test(href)),
  },
  corrected(
    "A secret member of JSON inside a text is hidden.",
    "{'password':'pw'}",
    "a={'password':'pw'}",
    "a={'password':'[REDACTED]'}",
  ),
  corrected(
    "A header line's secret is hidden.",
    "X-Api-Key: pw",
    'a="X-Api-Key: pw"',
    'a="X-Api-Key: [REDACTED]"',
  ),
  corrected(
    "A quoted value in a connection string is hidden.",
    'a;Password="pw";',
    String.raw`a="a;Password=\"pw\";"`,
    'a="a;Password=[REDACTED];"',
  ),
  corrected(
    "A signed URL's signature is hidden.",
    "/k?sv=1&sig=pw",
    'a="/k?sv=1&sig=pw"',
    'a="/k?sv=1&sig=[REDACTED]"',
  ),
  corrected(
    "The values in a Drizzle error's message are hidden.",
    "Failed query: q params: pw",
    'a="Failed query: q params: pw"',
    'a="Failed query: q params: [REDACTED]"',
  ),
  corrected(
    "A value that was missing is not hidden.",
    "token=undefined",
    'a="token=[REDACTED]"',
    'a="token=undefined"',
  ),
  corrected(
    "More names count as secret.",
    ["object", [["DB_PASS", "x"]]],
    "a.DB_PASS=x",
    "a.DB_PASS=[REDACTED]",
  ),
  corrected(
    "An object named auth does not hide members that have a colon.",
    ["object", [["auth", ["object", [["scope", "read:user"]]]]]],
    "a.auth.scope=[REDACTED]",
    "a.auth.scope=read:user",
  ),
  corrected(
    "The text of a missing value stays under a key that only looks secret.",
    ["object", [["idToken", "undefined"]]],
    "a.idToken=[REDACTED]",
    "a.idToken=undefined",
  ),
];

/** The changes between the first release and the second. */
const sinceFirst = [
  {
    reason:
      "A record takes its time and its context's values before a getter among its fields runs.",
    format: "text",
    example: {
      options: { clock: "ticking" },
      steps: [
        ["log", 0, "info", ["m", ["object", [["b", 1, "loggingGetter"]]]]],
      ],
    },
    released:
      'time=2026-01-02T03:04:05.839Z level=WARN msg="from inside" a=1 g.b=inner\ntime=2026-01-02T03:04:06.000Z level=INFO msg=m b=1',
    today:
      'time=2026-01-02T03:04:06.000Z level=WARN msg="from inside" a=1 g.b=inner\ntime=2026-01-02T03:04:05.839Z level=INFO msg=m b=1',
    affects: (scenario) =>
      (scenario.options?.clock === "ticking" ||
        has(scenario, ([kind]) => kind === "counter")) &&
      has(scenario, (parts) => parts[2] === "loggingGetter"),
  },
  correctedInEcs(
    "A value where ECS has an object goes under its member value.",
    ["event", "x"],
    '"event":"x"',
    '"event":{"value":"x"}',
    ({ email, error, event, log, source, url }) =>
      [email, error, event, log, log?.origin, source, url].some(
        (each) => each !== undefined && !isObject(each),
      ),
  ),
  correctedInEcs(
    "An object where ECS has a text is set aside.",
    ["tags", ["object", [["a", 1]]]],
    '"tags":{"a":1}',
    '"fields.tags":{"a":1}',
    ({ tags, trace, span, http, user, error }) =>
      [
        tags,
        trace?.id,
        span?.id,
        http?.request?.id,
        user?.id,
        error?.code,
        error?.message,
        error?.type,
      ].some(isObject),
  ),
  correctedInEcs(
    "ECS's labels are flat.",
    ["labels.a.b", "x"],
    '"labels":{"a":{"b":"x"}}',
    '"labels":{"a_b":"x"}',
    ({ labels }) => labels !== undefined,
  ),
  corrected(
    "A key that ends like a secret is hidden.",
    ["object", [["idToken", "x"]]],
    "a.idToken=x",
    "a.idToken=[REDACTED]",
  ),
  corrected(
    "A secret inside a text is hidden.",
    "postgres://app:pw@db/x",
    "a=postgres://app:pw@db/x",
    "a=postgres://app:[REDACTED]@db/x",
  ),
  corrected(
    "An instance that shows no member is written as its class.",
    ["opaque", "promise"],
    "a={}",
    "a=[Promise]",
    ([kind, name, members]) =>
      (kind === "opaque" && /promise|weakMap|generator/.test(name)) ||
      (kind === "instance" && name !== "none" && showsNoMember(members)),
  ),
  corrected(
    "A member of errors that is no error loses its data.",
    errorWith("errors", [
      "array",
      [
        [
          "object",
          [
            ["message", "bad"],
            ["value", "pw"],
          ],
        ],
      ],
    ]),
    String.raw`a.errors="[{\"message\":\"bad\",\"value\":\"pw\"}]"`,
    String.raw`a.errors="[{\"message\":\"bad\"}]"`,
    ([name, list]) =>
      name === "errors" &&
      Array.isArray(list) &&
      has(list[1], ([kind]) => typeof kind === "string" && kind !== "error"),
  ),
  corrected(
    "A cause that is a method is called.",
    errorWith("cause", ["opaque", "function"]),
    'a.cause="[Function: named]"',
    "",
    ([name, cause]) => name === "cause" && cause?.[1] === "function",
  ),
  corrected(
    "An error keeps more diagnostic fields.",
    errorWith("signal", "SIGTERM"),
    "",
    "a.signal=SIGTERM",
  ),
  corrected(
    "A SuppressedError keeps both errors.",
    errorWith("suppressed", "x"),
    "",
    "a.suppressed=x",
  ),
  corrected(
    "A request or a response is written as a summary.",
    [
      "instance",
      "Account",
      [
        ["status", 200],
        ["headers", ["object", []]],
        ["body", "x"],
      ],
    ],
    "a.status=200 a.headers={} a.body=x",
    "a.status=200 a.headers={}",
  ),
  corrected(
    "A connection is written as its type.",
    [
      "instance",
      "Account",
      [
        ["on", ["opaque", "function"]],
        ["pipe", ["opaque", "function"]],
      ],
    ],
    'a.on="[Function: named]" a.pipe="[Function: named]"',
    "a=[Account]",
  ),
];

/** The corrections that were made after each release, and before the next. */
export const corrections = { "8556fdc": sinceFirst, a30a40f: sinceLatest };

/** Whether any list in a scenario, such as `[kind, ...parts]` or `[key, value]`, matches. */
export function has(description, matches) {
  if (typeof description !== "object" || description === null) return false;
  if (Array.isArray(description) && matches(description)) return true;
  return Object.values(description).some((part) => has(part, matches));
}

/** A correction to how one value is written, shown by the end of its text line. */
function corrected(reason, value, released, today, matches) {
  const start =
    value[0] === "error"
      ? "level=INFO msg=m a.type=Error a.message=e"
      : "level=INFO msg=m";
  return {
    reason,
    format: "text",
    example: {
      options: { clock: "none" },
      steps: [["log", 0, "info", ["m", "a", value]]],
    },
    released: `${start} ${released}`.trimEnd(),
    today: `${start} ${today}`.trimEnd(),
    affects: matches && ((scenario) => has(scenario, matches)),
  };
}

/** A correction to the ECS lines, as released, that Elasticsearch would refuse. */
function correctedInEcs(reason, args, released, today, isRefused) {
  const start = '{"log.level":"INFO","message":"m","ecs":{"version":"9.2.0"}';
  return {
    reason,
    format: "ecs",
    example: {
      options: { clock: "none" },
      steps: [["log", 0, "info", ["m", ...args]]],
    },
    released: `${start},${released}}`,
    today: `${start},${today}}`,
    affects: (scenario, format) =>
      format === "ecs" &&
      play(firstRelease, format, scenario).lines.some((line) =>
        isRefused(JSON.parse(line)),
      ),
  };
}

function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function errorWith(name, value) {
  return [
    "error",
    "Error",
    "e",
    [
      ["stack", undefined],
      [name, value],
    ],
  ];
}

function showsNoMember(members) {
  const listed = new Map(
    members
      .filter(([, , how]) => how !== "inherited")
      .map(([name, , how]) => [name, how]),
  );
  return [...listed.values()].every((how) => how === "unlisted");
}
