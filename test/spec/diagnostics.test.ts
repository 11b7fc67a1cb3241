import { expect, test } from "vitest";
import { project, refusal } from "../support/project.js";

const refused = (content) =>
  refusal(project({ ".slog.yml": content }).render());

test("a diagnostic gives the place, the line and the fix", async () => {
  expect(await refused("attrs:\n  - name: strnig\n")).toBe(
    [
      '.slog.yml:2:11: unknown type "strnig"',
      "  2 |   - name: strnig",
      "    |           ^",
      '  Did you mean "string"? A type of your own must be listed under imports.',
    ].join("\n"),
  );
});

test("one run reports every fault, in order", async () => {
  const message = await refused(
    "atrs: {}\nlevels: { then: 1 }\nattrs: { a: nope }\nlogger: { api: atr }\n",
  );
  expect(message.match(/^\.slog\.yml:\d+/gm)).toEqual(
    [1, 2, 3, 4].map((line) => `.slog.yml:${line}`),
  );
});

const bomb =
  "x-0: &a0 [aaaaaaaaaa]\n" +
  Array.from(
    { length: 9 },
    (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`,
  ).join("\n");

test.each([
  ["a tab", "attrs:\n\ta: int", ":2:1: tabs", "Indent with spaces"],
  [
    "a legacy code page",
    Buffer.from("consts:\n  - größe", "latin1"),
    ":2:7: this is not valid UTF-8",
    "Save the file as UTF-8",
  ],
  ["a no-break space", "pkg:\u00a0a\nlogger:", "no-break", "Type a plain one"],
  ["a Markdown fence", "```yaml\nlogger:\n```", "Markdown fence", "Remove it"],
  [
    "007 as a code",
    "errors:\n  a: { code: 007 }",
    ":2:14: 007 could be a number or text",
    '"007" in quotes',
  ],
  [
    "a repeated key",
    "attrs:\n  a: int\n  a: bool",
    ':3:3: "a" is repeated',
    ":2:3: the other one is here",
  ],
  ["a repeated entry", "consts: [a, a]", '"a" is repeated', "Keep one"],
  [
    "an unknown field",
    "loger:",
    ':1:1: unknown field "loger"',
    'Did you mean "logger"?',
  ],
  [
    "an unknown setting",
    "attrs: { a: { type: int, secrt: true } }",
    'unknown field "secrt"',
    'Did you mean "secret"?',
  ],
  [
    "a setting beside its entry",
    "attrs:\n  - card: string\n    secret: true",
    ":3:5: each entry",
    "inside it",
  ],
  [
    "an unknown style",
    "logger: { api: objet }",
    'logger.api cannot be "objet"',
    'Did you mean "object"?',
  ],
  [
    "a severity that is no number",
    "levels: { info: high }",
    "levels.info must be a whole number",
    "severity",
  ],
  ["an attribute with no type", "attrs: [a]", "attrs.a has no value", "type"],
  [
    "two statements as a type",
    "attrs: { a: 'string; process.exit()' }",
    "is not a type",
    "one type and nothing more",
  ],
  [
    "a type that is not imported",
    "attrs: { a: billing.Invoice }",
    'unknown type "billing"',
    "imports",
  ],
  [
    "two keys with one identifier",
    "attrs: { user_id: int, user.id: int }",
    "would both be named UserId",
    "name:",
  ],
  [
    "a key with no letter",
    "consts: ['$']",
    "no identifier can be made",
    "name:",
  ],
  [
    "a name that is code",
    "consts: { a: { name: 'A = 1; B' } }",
    "cannot be the identifier",
    "PascalCase",
  ],
  [
    "a key named like an error",
    "consts: [code_a]\nerrors: [a]",
    "would both be named CodeA",
    "name:",
  ],
  [
    "a level named then",
    "levels: { then: 1 }",
    'cannot be named "then"',
    "another name",
  ],
  [
    "a level named like a member",
    "levels: { with_group: 1 }",
    "Logger needs withGroup",
    "another name",
  ],
  [
    "two errors with one code",
    "errors: { a: { code: 1 }, b: { code: 1 } }",
    "the same code",
    "the other one is here",
  ],
  [
    "1007 with no fallback",
    "errors: { a: { code: 1007 } }",
    "default fallback",
    "fallback: true",
  ],
  [
    "an unknown placeholder",
    "errors: { a: { message: '{limt}', params: { limit: int } } }",
    "unknown placeholder {limt}",
    'Did you mean "limit"?',
  ],
  [
    "a secret placeholder",
    "attrs: { pin: { type: int, secret: true } }\nerrors: { a: { message: '{pin}' } }",
    "{pin} is a secret",
    "out of the message",
  ],
  [
    "a status that is no error",
    "errors: { a: { status: 200 } }",
    "errors.a.status must be >= 400",
    "HTTP status",
  ],
  [
    "a bad pattern",
    "logger:\nredact: { patterns: ['('] }",
    "is not a regular expression",
    "Correct it",
  ],
  ["a path as pkg", "logger:\npkg: ../x", "one folder's name", "dir"],
  ["nothing", "# empty\n", "declares nothing", "Add levels"],
  ["a list", "- a", "a spec must be a map", ":1:1"],
  [
    "two documents",
    "logger:\n---\nconsts: [a]",
    "one YAML document",
    "extends",
  ],
  ["17 MiB", "#".repeat(17 << 20), "larger than 16 MiB", "right file"],
  ["deep nesting", "x-a: " + "[".repeat(100_000), "deeper than 100", "Flatten"],
  ["an alias bomb", bomb, "once its aliases are expanded", "aliases"],
])("%s is refused", async (_, content, problem, fix) => {
  const message = await refused(content);
  expect(message).toContain(problem);
  expect(message).toContain(fix);
  expect(message).toMatch(/^\.slog\.yml:\d+:\d+: /);
});

test("a spec's text cannot drive the terminal", async () => {
  expect(await refused('logger:\n"\x1b[2Jx": 1')).not.toContain("\x1b");
});

test("a key that clashes with a built-in field is a warning", async () => {
  const warnings = [];
  await project().render({
    spec: "logger:\nattrs: { level: int }",
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([
    expect.stringContaining('written as "fields.level"'),
  ]);
});
