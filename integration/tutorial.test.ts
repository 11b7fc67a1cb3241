import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { project, root } from "../test/support/project.js";
import { timeless } from "./manual.js";
import { compilers } from "./tools.js";

const page = readFileSync(path.join(root, "docs/tutorial.md"), "utf8");

/** The page's blocks in order, each with the prose above it and the output right below it. */
const steps = Array.from(
  page.matchAll(/([^]*?)```(\w+)\n([^]*?)```(?:\s+```output\n([^]*?)```)?/g),
  ([, prose, language, code, output]) => ({ prose, language, code, output }),
);

/** A file's path is in a comment on its first line or, since JSON has no comments, ends the prose above it. */
function fileOf({ prose, language, code }) {
  const match =
    language === "json"
      ? /`(\S+)`:\s+$/.exec(prose)
      : /^(?:#|\/\/) (\S+)\n/.exec(code);
  if (!match) throw new Error(`This block names no file:\n${code}`);
  return match[1];
}

/** The shown lines must be whole lines of the output, in the same order. `…` matches any text. */
function expectLines(printed, shown) {
  const lines = (text) => timeless(text).split(/\s*\n\s*/);
  const patterns = lines(shown).map((line) =>
    line.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll("…", ".+"),
  );
  expect(lines(printed).join("\n")).toMatch(
    new RegExp(`^${patterns.join("$[^]*^")}$`, "m"),
  );
}

const home = project();
const shop = home.at("shop");
// Port 0 makes the system choose a free port, which then replaces the page's 3000.
const env = {
  PORT: "0",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};
const shell = (lines, cwd = shop) =>
  home.run("sh", ["-ec", lines], { cwd, env, all: true, stdin: "ignore" });

async function succeed(lines, cwd = shop) {
  const { exitCode, all } = await shell(lines, cwd);
  expect(exitCode, `${lines}\n${all}`).toBe(0);
  return all;
}

/** Runs a block whose last command is a server, until the test ends. */
async function startServer(code) {
  const commands = code.trim().split("\n");
  const last = commands.pop();
  await succeed(commands.join("\n"));
  const child = shell(`exec ${last}`);
  onTestFinished(async () => {
    child.kill();
    await child;
  });
  const lines = child.iterable({ from: "all" });
  return {
    /** Waits for as many new lines as the page shows. */
    async read(shown) {
      let text = "";
      for (let left = shown.trim().split("\n").length; left > 0; left--)
        text += `${(await lines.next()).value}\n`;
      return text;
    },
  };
}

test("the tutorial works from the tarball, step by step", async () => {
  await succeed(`npm pack --ignore-scripts "${root}"`, home.dir);
  const [setUp, ...rest] = steps;
  await succeed(setUp.code, home.dir);

  let server;
  let port = "3000";
  const onPort = (text) => text.replaceAll(":3000", `:${port}`);
  for (const step of rest) {
    const { prose, language, code, output } = step;
    if (language === "output") {
      expectLines(await server.read(code), code);
    } else if (language !== "sh") {
      home.write({ [`shop/${fileOf(step)}`]: code });
    } else if (prose.includes("leave it running")) {
      server = await startServer(code);
      const printed = await server.read(output);
      ({ port } = JSON.parse(printed));
      expectLines(printed, onPort(output));
    } else {
      // The page announces a failure as in "The build fails".
      const fails = /^The [\w ]+ fails\b/m.test(prose);
      const { failed, all } = await shell(onPort(code));
      expect(failed, `${code}\n${all}`).toBe(fails);
      if (output) expectLines(all, output);
    }
  }

  // The page's build leaves out the tests, and vitest does not check their types.
  await succeed(
    `node "${compilers[7]}" --ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node test/*.ts`,
  );
  expect(home.read("shop/test/__snapshots__/spec.test.ts.snap")).toContain(
    "CodeUserNotFound = 2001",
  );
});
