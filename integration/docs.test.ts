import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../test/support/project.js";
import { compilers, projectWithPackages, tool } from "./tools.js";

// Each `ts` block is a whole program, and an `output` block after it is what it
// prints. The README's run on its own spec, and the others on the example.
const read = (file) => readFileSync(path.join(root, file), "utf8");
const pages = [
  "README.md",
  ...readdirSync(path.join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const blocks = (language) =>
  pages.flatMap((page) =>
    Array.from(
      read(page).matchAll(
        new RegExp(
          `\`\`\`${language}\\n([^]*?)\`\`\`(?:\\s+\`\`\`output\\n([^]*?)\`\`\`)?`,
          "g",
        ),
      ),
      ([, code, output], index) => ({
        name: `${page.replace(".md", "")}-${index + 1}`,
        code,
        output,
      }),
    ),
  );

const programs = blocks("ts");
const timeless = (text) =>
  text
    .trim()
    .replace(
      /\d{4}-\d\d-\d\dT[\d:.]+Z|[A-Z][a-z]{2} [ \d]\d [\d:.]{12}/g,
      "<time>",
    );

let scratch;

beforeAll(async () => {
  scratch = projectWithPackages({
    ".slog.yml": blocks("yaml")[0].code,
    "docs/.slog.yml": read(".slog.example.yml")
      .replace("dir: fixtures/example", "dir: .")
      .replaceAll("./fixtures/example/", "./"),
    "docs/user.ts": read("fixtures/example/user.ts"),
    "docs/billing.ts": read("fixtures/example/billing.ts"),
    "node_modules/@acme/logging/base.slog.yml": "consts: [shared]",
    "team.slog.yml": "consts: [team]",
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "nodenext",
        target: "es2022",
        types: ["node"],
        skipLibCheck: true,
      },
    },
    ...Object.fromEntries(
      programs.map(({ name, code }) => [`${name}.ts`, code]),
    ),
  });
  symlinkSync(root, scratch.at("node_modules/sloggen-ts"));
  await scratch.generate();
  await scratch.generate({ config: "docs/.slog.yml" });
  expect(await scratch.run(process.execPath, [compilers["7"]])).toMatchObject({
    stdout: "",
    exitCode: 0,
  });
});

describe.concurrent("the docs", () => {
  test.each(programs)("$name runs", async ({ name, code, output }) => {
    const result = code.includes('from "vitest"')
      ? await inVitest(name)
      : await scratch.run(tool("node"), [`${name}.js`]);
    expect(result.exitCode, result.stderr).toBe(0);
    if (output) expect(timeless(result.stdout)).toBe(timeless(output));
  });

  test.each(blocks("yaml"))("$name is a valid spec", async ({ code }) => {
    const spec = /^\w/m.test(code) ? code : `${code}\nconsts: [a]`;
    await expect(scratch.render({ spec })).resolves.not.toEqual([]);
  });

  test.each(pages)("%s has no dead link", (page) => {
    const dead = Array.from(
      read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g),
    ).filter(([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      if (!existsSync(path.join(root, target))) return true;
      const anchors =
        anchor &&
        read(target)
          .match(/^#+ .*/gm)
          .map((heading) =>
            heading
              .replace(/^#+ |[^\w -]/g, "")
              .replaceAll(" ", "-")
              .toLowerCase(),
          );
      return anchor && !anchors.includes(anchor);
    });
    expect(dead.map(([link]) => link)).toEqual([]);
  });
});

function inVitest(name) {
  scratch.write({
    "vitest.config.js": `export default { test: { include: ["${name}.js"] } };`,
  });
  return scratch.run(process.execPath, [
    path.join(root, "node_modules/vitest/vitest.mjs"),
    "run",
    "--update",
  ]);
}
