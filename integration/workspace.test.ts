import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { project, root } from "../test/support/project.js";
import { timeless, workspacePages } from "./manual.js";
import { nodes, tool } from "./tools.js";

const read = (file) => readFileSync(path.join(root, file), "utf8");
const [guide, libraries] = workspacePages.map(read);

/**
 * Every block of the pages but the commands is a file. Its path is in a comment
 * on its first line or, since JSON has no comments, ends the paragraph above it.
 */
const blocksIn = (page) =>
  Array.from(
    page.matchAll(
      /(?:`([^`\s]+)`:\n\n)?```(ts|yaml|json)\n([^]*?)```(?:\s+```output\n([^]*?)```)?/g,
    ),
    ([, above, language, code, output]) => {
      const file =
        language === "json" ? above : /^(?:#|\/\/) (\S+)\n/.exec(code)?.[1];
      if (!file) throw new Error(`This block names no file:\n${code}`);
      return { file, code, output };
    },
  );
const blocks = [guide, libraries].flatMap(blocksIn);
const isQuoted = ({ file }) => file.startsWith("examples/");

const commandsIn = (page) =>
  Array.from(page.matchAll(/```sh\n([^]*?)```/g), ([, lines]) => lines);
const [create, npmInstall, pnpmInstall, runServices, commit, npmChecks] =
  commandsIn(guide);
const [addLibrary] = commandsIn(libraries);
const [, servicesOutput] = /```output\n([^]*?)```/.exec(guide);

/** Makes the replacements that the pages ask of a reader who uses pnpm. */
const forPnpm = (text) =>
  text
    .replaceAll('"*"', '"workspace:*"')
    .replace(/^npx /gm, "pnpm exec ")
    .replace(/^npm /gm, "pnpm ");
const checks = forPnpm(npmChecks);

const workspace = project();
const tarballs = project();
const env = {
  PATH: [nodes[24], tool("pnpm")]
    .map(path.dirname)
    .concat(process.env.PATH)
    .join(path.delimiter),
  pnpm_config_store_dir: project().dir,
  // Under CI, pnpm would refuse to add the library to the lock file.
  pnpm_config_frozen_lockfile: "false",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};
const shell = (lines, folder = workspace) =>
  folder.run("sh", ["-ec", lines], { env, all: true, stdin: "ignore" });

async function succeed(lines, folder = workspace) {
  const { exitCode, all, stdout } = await shell(lines, folder);
  expect(exitCode, all).toBe(0);
  return stdout;
}

/** Follows the guide in an empty folder, and only then the page on libraries. */
async function followPages(folder, manager) {
  const isPnpm = manager === "pnpm";
  const adapt = isPnpm ? forPnpm : (text) => text;
  const run = (lines) => succeed(adapt(lines), folder);
  const writeFiles = (page) =>
    folder.write(
      Object.fromEntries(
        blocksIn(page)
          .filter((block) => !isQuoted(block))
          .filter(({ file }) => isPnpm || file !== "pnpm-workspace.yaml")
          .map(({ file, code }) => [file, adapt(code)]),
      ),
    );

  await run(create.replace("/path/to", `"${tarballs.dir}"`));
  writeFiles(guide);
  await run(isPnpm ? pnpmInstall : npmInstall);
  expect(timeless(await run(runServices))).toBe(timeless(servicesOutput));
  await run(commit);

  writeFiles(libraries);
  await run(`${addLibrary}npx tsc\n${commit}`);
  await run("git update-ref refs/remotes/origin/main HEAD");
}

/** Changes a file for the rest of one test. */
function edit(file, from, to) {
  const before = workspace.read(file);
  expect(before).toMatch(from);
  workspace.write({ [file]: before.replace(from, to) });
  onTestFinished(() => workspace.write({ [file]: before }));
}

beforeAll(async () => {
  await succeed(`npm pack --ignore-scripts "${root}"`, tarballs);
  await followPages(workspace, "pnpm");
});

test("the pages work with npm too", async () => {
  const folder = project();
  await followPages(folder, "npm");
  await succeed(npmChecks, folder);

  const [, tsconfig] = /can be just `([^`]+)`/.exec(guide);
  for (const service of ["apps/orders", "apps/stock"]) {
    folder.write({ [`${service}/tsconfig.json`]: tsconfig });
    await succeed(`cd ${service}\nnpx sloggen lint`, folder);
  }
});

test.each(blocks.filter((block) => block.output))(
  "$file prints what the docs show",
  async ({ file, output }) => {
    expect(timeless(await succeed(`node ${file}`))).toBe(timeless(output));
  },
);

test.each(blocks.filter(isQuoted))("$file is quoted as it is", (block) => {
  expect(block.code).toBe(read(block.file));
});

test("the workspace has one runtime, which a service and its library share", async () => {
  const runtimes = (files) => [
    ...new Set(
      files.match(/(apps|packages)\/\w+(?=\S*\/internal\/runtime\/)/g),
    ),
  ];
  expect(runtimes(await succeed("git ls-files"))).toEqual(["packages/log"]);

  const hooks = project({
    "print-loaded.mjs": `import { registerHooks } from "node:module";
      registerHooks({ load: (url, context, next) => (console.log(url), next(url, context)) });`,
  });
  const loaded = await succeed(
    `node --import "${hooks.at("print-loaded.mjs")}" apps/orders/src/checkout.ts`,
  );
  expect(loaded).toContain("packages/payments/src/slogx/index.ts");
  expect(runtimes(loaded)).toEqual(["packages/log"]);
});

test("the host's tests capture the library's records, and the snapshot has no runtime", async () => {
  const report = await succeed(
    "node --test --test-reporter=tap --test-update-snapshots",
  );
  expect(report).toContain("# pass 3\n");
  const snapshot = workspace.read(
    "packages/log/src/generated.test.ts.snapshot",
  );
  expect(snapshot).toContain('"path": "src/slogx/index.ts"');
  expect(snapshot).not.toContain('"path": "src/slogx/internal/runtime/');
});

test("a p-queue job gets another request's fields unless it is given a context", async () => {
  const worker = "apps/worker/src/main.ts";
  edit(worker, "runWithContext(background, run)", "run()");
  expect(await succeed(`node ${worker}`)).toMatch(
    /^(?=.*request_id=r2).*user_id=42/m,
  );
});

test("a job that is given a saved context has the fields of its own request", async () => {
  const worker = "apps/worker/src/main.ts";
  edit(
    worker,
    /background,([^]*)return (queue.*)background/,
    "currentContext,$1const saved = currentContext(); return $2saved",
  );
  expect(
    (await succeed(`node ${worker}`))
      .split("\n")
      .map((line) => line.includes("user_id=42")),
  ).toEqual([true, true, false, false]);
});

test("CI passes on the workspace as it is", () => succeed(checks));

test("CI fails on a breaking change to the shared spec", async () => {
  edit("packages/log/.slog.yml", "  err: error\n", "");
  const { exitCode, all } = await shell(checks.split("\n")[1]);
  expect(all).toMatch(/\berr\b/);
  expect(exitCode).toBe(1);
});

test("CI fails on a duplicated code, even with fresh folders", async () => {
  edit("apps/stock/.slog.yml", "5001", "4001");
  await succeed("pnpm generate");
  const { exitCode, all } = await shell(checks);
  expect(all).toContain("4001");
  expect(all).toContain("apps/orders/.slog.yml");
  expect(all).toContain("apps/stock/.slog.yml");
  expect(exitCode).toBe(1);
});

test("folders that git ignores are generated and checked", async () => {
  workspace.write({ ".gitignore": "node_modules/\nslogx/\n" });
  await succeed("git rm -rqf --cached '*/slogx/*'");
  rmSync(workspace.at("apps/stock/src/slogx"), { recursive: true });
  await succeed(`pnpm generate\n${checks}\nnode apps/stock/src/main.ts`);
});

test("a self-contained library logs through its host, or takes its handler", async () => {
  edit(
    "packages/payments/.slog.yml",
    /extends:.*\nruntime:.*/,
    "logger: { api: object }",
  );
  edit(
    "packages/payments/src/refunds.ts",
    /import type[^]*logger\.handler\)/,
    `import { Logger, type Handler } from "./slogx/index.ts";
    export function createRefunds(handler: Handler) {
      const log = new Logger(handler)`,
  );
  edit(
    "apps/orders/src/payments.test.ts",
    "createRefunds(logs.logger)",
    "createRefunds(logs.logger.handler)",
  );
  await succeed(
    "pnpm generate\npnpm exec tsc\nnode apps/orders/src/payments.test.ts",
  );
  const { file, output } = blocks.find(
    (block) => block.file === "apps/orders/src/checkout.ts",
  );
  expect(timeless(await succeed(`node ${file}`))).toBe(timeless(output));
});
