import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { root } from "../test/support/project.js";
import { compilers, projectWithPackages } from "./tools.js";

const read = (name) => readFileSync(path.join(root, "docs", name), "utf8");
const blocks = (text, language) =>
  Array.from(
    text.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g")),
    ([, code]) => code,
  );

const page = read("adopting.md");
const [mistakes, forPino, forWinston, specForAsPino, forAsPino] = blocks(
  page,
  "diff",
);
const tsconfig = (options) => ({
  compilerOptions: {
    strict: true,
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    ...options,
  },
});
const side = (diff, sign) =>
  diff
    .split("\n")
    .filter((line) => line.startsWith(sign))
    .map((line) => line.slice(1))
    .join("\n");

test.concurrent.each([
  [
    "pino",
    'import { pino } from "pino";',
    forPino,
    (fields) => `${fields}, "m"`,
  ],
  [
    "winston",
    'import winston from "winston";',
    forWinston,
    (fields) => `"m", ${fields}`,
  ],
])(
  "a %s service goes from no spec to a build that fails on a misspelt key",
  async (_, imports, diff, args) => {
    const calls = `import { log } from "./log.js";
    export function pay(userId: number, coupon: string | null, err: unknown) {
      log.child({ orderId: "o" }).info(${args("{ userId, coupon }")});
      log.error(${args("{ err, userId }")});
      log.warn(\`no fields for \${userId}\`);
    }`;
    const app = projectWithPackages({
      "tsconfig.json": tsconfig({ noEmit: true }),
      "src/log.ts": `${imports}\n${side(diff, "-")}`,
      "src/pay.ts": calls,
    });
    const build = () => app.run(process.execPath, [compilers[7]]);
    expect(
      (await app.sloggen("scan", "-o", ".slog.yml")).stderr
        .split("\n")
        .slice(0, 3),
    ).toEqual([
      "Found 4 keys in 3 of 4 log calls, and 0 signs of drift.",
      "",
      "Next steps:",
    ]);
    await app.generate();
    app.write({ "src/log.ts": `${imports}\n${side(diff, "+")}` });
    expect(await build()).toMatchObject({ exitCode: 0, stdout: "" });
    expect(await app.sloggen("lint")).toMatchObject({
      exitCode: 0,
      stderr: "",
    });

    app.write({
      "src/pay.ts": calls.replace("err, userId }", "err, usrId: userId }"),
    });
    expect((await build()).stdout).toMatch(/pay\.ts\(4,.*usrId/);
  },
);

/** Applies a diff of one hunk, whose old lines must be in the text. */
function patched(text, diff) {
  const without = (sign) =>
    diff
      .split("\n")
      .filter((line) => !line.startsWith(sign))
      .map((line) => line.slice(1))
      .join("\n");
  expect(text).toContain(without("+"));
  return text.replace(without("+"), without("-"));
}

test.concurrent("the guide's four steps do what it shows", async () => {
  const [start] = blocks(page, "ts");
  const app = projectWithPackages({
    "tsconfig.json": tsconfig({ rootDir: "src", outDir: "out" }),
    "src/pay.ts": start,
  });
  const build = () => app.run(process.execPath, [compilers[7]]);
  const afterTitle = (text) => text.replace(/^#.*\n+/, "");
  const logged = async (code) => {
    app.write({ "src/pay.ts": patched(code, mistakes) });
    expect((await build()).stdout).toMatch(/usrId/);
    app.write({ "src/pay.ts": `${code}pay(42, 12, "tok_1");` });
    expect(await build()).toMatchObject({ exitCode: 0, stdout: "" });
    expect(await app.sloggen("lint")).toMatchObject({ exitCode: 0 });
    return JSON.parse((await app.run(process.execPath, ["out/pay.js"])).stdout);
  };

  await app.sloggen("scan", "-o", ".slog.yml");
  const spec = readFileSync(app.at(".slog.yml"), "utf8");
  expect(afterTitle(spec)).toBe(afterTitle(blocks(page, "yaml")[0]));

  app.write({ "src/pay.ts": patched(start, mistakes) });
  expect(await app.sloggen("lint")).toMatchObject({
    exitCode: 1,
    stdout: blocks(page, "text")[0].trimEnd(),
  });

  const line = {
    ...JSON.parse(blocks(page, "jsonl")[0]),
    time: expect.any(Number),
    pid: expect.any(Number),
    hostname: expect.any(String),
  };
  await app.generate();
  const typed = patched(start, forPino);
  expect(await logged(typed)).toEqual({ ...line, cardToken: "[Redacted]" });

  app.write({ ".slog.yml": patched(spec, specForAsPino) });
  await app.generate();
  expect(await logged(patched(typed, forAsPino))).toEqual(line);
});

test.concurrent("audit prints the report that its page shows", async () => {
  const audit = read("audit.md");
  const app = projectWithPackages({
    ".slog.yml": blocks(audit, "yaml")[0],
    "app.log": blocks(audit, "jsonl")[0],
  });
  expect(await app.sloggen("audit", "app.log")).toMatchObject({
    exitCode: 1,
    stdout: blocks(audit, "text")[0].trimEnd(),
  });
});
