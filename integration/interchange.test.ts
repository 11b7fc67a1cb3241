import { existsSync } from "node:fs";
import path from "node:path";
import { createConfig, lintFromString } from "@redocly/openapi-core";
import { build } from "esbuild";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { STRICTEST } from "../test/support/compiler.js";
import { project, root, sharedData } from "../test/support/project.js";
import { compilers } from "./tools.js";

const HOSTILE = [
  "a | b \\| c",
  "`x` *y* _z_ ~~s~~ <b>t</b> &amp;",
  "[l](http://e.example) ![i](x) www.e.example",
  "Ask (ops@e.example), mailto:a_b@e.com or xmpp:c@e.org/d.",
  "e.com, //localhost/x, `a@e.com`|b@e.com",
  "# h",
  "1. n",
  "end\\",
];

test("Redocly accepts the OpenAPI document", async () => {
  const errors = {
    größe: { code: "TEXT", message: HOSTILE[1], deprecated: true },
  };
  const { stdout } = await project({
    ".slog.yml": {
      extends: ["sloggen:auth-errors"],
      errors,
      include: ["http"],
    },
  }).sloggen("export", "openapi");
  const config = await createConfig({ extends: ["spec"] });
  const problems = async (source) =>
    (await lintFromString({ source, config })).map(({ message }) => message);
  expect(await problems(stdout)).toEqual([]);
  expect(
    await problems(stdout.replace('"FlatError":', '"Other":')),
  ).not.toEqual([]);
  expect(JSON.parse(stdout).components.schemas.ErrorCode.enum).toContain(
    "BAD_REQUEST",
  );
});

test("a spec's text stays text in the rendered catalogue", async () => {
  const attrs = Object.fromEntries(
    HOSTILE.map((text, index) => [
      text,
      { values: [text], description: `${text}\n\n${text}`, name: `K${index}` },
    ]),
  );
  const { stdout } = await project({ ".slog.yml": { attrs } }).sloggen(
    "export",
    "markdown",
  );
  const inlines = new MarkdownIt({ html: true, linkify: true })
    .parse(stdout, {})
    .filter(({ type }) => type === "inline");
  expect(
    new Set(
      inlines.flatMap(({ children }) => children.map(({ type }) => type)),
    ),
  ).toEqual(new Set(["text", "code_inline"]));
  const cells = inlines.map(({ children }) =>
    children.map(({ content }) => content).join(""),
  );
  for (const text of HOSTILE)
    expect(cells).toEqual(
      expect.arrayContaining([text, `one of ${text}`, `${text} ${text}`]),
    );
});

test.skipIf(!existsSync(sharedData)).each([
  ["ecs", "ecs/ecs_flat.yml", 2612],
  ["otel", "otel/model", 943],
])(
  "all of %s generates and compiles, and one key bundles alone",
  async (standard, location, total) => {
    const scratch = project({
      ".slog.yml":
        "extends: [./imported.yml]\nlogger: { api: object }\ninclude: [testing]",
      "tsconfig.json": { compilerOptions: STRICTEST },
      "one.ts": 'export { ServerAddress } from "./slogx/index.js";',
      "use.ts": `import { captureLogs } from "./slogx/testing.js";
      const logs = captureLogs();
      logs.logger.info("m", { "http.request.method": "PURGE", "server.port": 80 });
      logs.assertOne({ attrs: { "server.port": 80 } });`,
    });
    const { stderr } = await scratch.sloggen(
      "import",
      standard,
      path.join(sharedData, location),
      "-o",
      "imported.yml",
    );
    expect(
      stderr.match(/\d+/g).reduce((sum, count) => sum + Number(count), 0),
    ).toBe(total);
    expect(await scratch.sloggen()).toMatchObject({ exitCode: 0, stderr: "" });
    expect(await scratch.run(process.execPath, [compilers["7"]])).toMatchObject(
      { stdout: "", exitCode: 0 },
    );
    const { outputFiles } = await build({
      entryPoints: [scratch.at("one.ts")],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    expect(outputFiles[0].text.match(/"[^"]*"/g)).toEqual([
      '"sloggen.attr"',
      '"server.address"',
    ]);
  },
);

test("a key constant bundles without any of the logger", async () => {
  const stdin = {
    contents: 'export { RequestId as id } from "./index.js";',
    resolveDir: path.join(root, "fixtures/example/slogx"),
  };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(outputFiles[0].text).toMatch(
    /^var [\w$]+="request_id";export\{[\w$]+ as id\};\n$/,
  );
});
