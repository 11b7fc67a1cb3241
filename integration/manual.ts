import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { exampleFiles, root } from "../test/support/project.js";
import { compilers, nodes, projectWithPackages } from "./tools.js";

/** The blocks of these pages are the files of one workspace, which `workspace.test.ts` builds. */
export const workspacePages = ["docs/monorepo.md", "docs/libraries.md"];

/** The blocks of these pages are no whole programs. Each page has a test of its own. */
const pagesApart = [...workspacePages, "docs/tutorial.md", "docs/api.md"];

const EXAMPLE_FOLDER = "docs";

/**
 * The pages of a checkout's manual, and the code on them. Each `ts` block is a
 * whole program, and an `output` block after it is what the program prints.
 *
 * A page's programs run on the spec that it shows under the comment `# .slog.yml`, or else
 * on the example spec. In a released manual, only the README has a spec of its own.
 */
export function readManual(checkout, only = "") {
  const pages = [
    "README.md",
    ...readdirSync(path.join(checkout, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ].filter((page) => new RegExp(only).test(page));
  const specs = [];
  const programs = [];
  const ownSpecs = {};
  for (const page of pages.filter((each) => !pagesApart.includes(each))) {
    const text = readFileSync(path.join(checkout, page), "utf8");
    const name = path.basename(page, ".md");
    const blocks = (language) =>
      Array.from(
        text.matchAll(
          new RegExp(
            `\`\`\`${language}\\n([^]*?)\`\`\`(?:\\s+\`\`\`output\\n([^]*?)\`\`\`)?`,
            "g",
          ),
        ),
        ([, code, output], index) => ({
          name: `${name}-${index + 1}`,
          code,
          output,
          page,
        }),
      );
    const shown = blocks("yaml");
    const own =
      checkout === root
        ? shown.find(({ code }) => code.startsWith("# .slog.yml"))
        : page === "README.md" && shown[0];
    // A program stands beside the folder that its spec generates.
    const [, dir = "."] = (own && /^dir: (\S*)/m.exec(own.code)) || [];
    const folder = own ? path.join("pages", name, dir) : EXAMPLE_FOLDER;
    for (const program of blocks("ts")) {
      if (own) ownSpecs[`pages/${name}/.slog.yml`] = own.code;
      programs.push({
        ...program,
        name: path.join(folder, program.name),
        usesExample: !own,
      });
    }
    specs.push(...shown);
  }
  return { checkout, pages, specs, programs, ownSpecs };
}

export async function compileManual({ checkout, programs, ownSpecs }) {
  const scratch = projectWithPackages({
    ...ownSpecs,
    // For the programs that call the generator, which all run in this folder.
    ".slog.yml": ownSpecs["pages/README/.slog.yml"] ?? "consts: [a]",
    ...Object.fromEntries(
      Object.entries(exampleFiles(checkout)).map(([name, text]) => [
        `${EXAMPLE_FOLDER}/${name}`,
        text,
      ]),
    ),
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
  for (const config of [
    `${EXAMPLE_FOLDER}/.slog.yml`,
    ...Object.keys(ownSpecs),
  ])
    await scratch.generate({ cwd: scratch.at(path.dirname(config)) });
  expect(await scratch.run(process.execPath, [compilers["7"]])).toMatchObject({
    stdout: "",
    exitCode: 0,
  });
  return scratch;
}

export async function expectToRun(scratch, { name, code, output }) {
  const result = code.includes('from "vitest"')
    ? await inVitest(scratch, name)
    : await scratch.run(nodes[24], [`${name}.js`]);
  expect(result.exitCode, result.stderr).toBe(0);
  if (output) expect(timeless(result.stdout)).toBe(timeless(output));
}

export async function expectValidSpec(scratch, code) {
  // A block of comments alone is completed, since an empty spec is refused.
  const spec = /^\w/m.test(code) ? code : `${code}\nconsts: [a]`;
  await expect(scratch.render({ spec })).resolves.not.toEqual([]);
}

export const timeless = (text) =>
  text
    .trim()
    .replace(
      /\d{4}-\d\d-\d\dT[\d:.]+Z|[A-Z][a-z]{2} [ \d]\d [\d:.]{12}/g,
      "<time>",
    );

function inVitest(scratch, name) {
  scratch.write({
    "vitest.config.js": `export default { test: { include: ["${name}.js"] } };`,
  });
  return scratch.run(process.execPath, [
    path.join(root, "node_modules/vitest/vitest.mjs"),
    "run",
    "--update",
  ]);
}
