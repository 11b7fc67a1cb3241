import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { project, root } from "../test/support/project.js";
import {
  compileManual,
  expectToRun,
  expectValidSpec,
  readManual,
  timeless,
} from "./manual.js";
import { tool } from "./tools.js";

const read = (file) => readFileSync(path.join(root, file), "utf8");
// `SLOGGEN_PAGES=logging` checks only the pages whose path matches that pattern.
const manual = readManual(root, process.env.SLOGGEN_PAGES);
const { pages, programs, specs } = manual;

let scratch;

beforeAll(async () => {
  scratch = await compileManual(manual);
});

describe.concurrent("the docs", () => {
  test.each(programs)("$name runs", (program) => expectToRun(scratch, program));

  test.each(programs.filter(({ usesExample }) => usesExample))(
    "the page of $name names the example spec",
    ({ page }) => expect(read(page)).toContain("](../.slog.example.yml)"),
  );

  test.each(programs.filter(({ page }) => page === "README.md"))(
    "$name runs with tsx, in a folder that has nothing else",
    async ({ code, output }) => {
      const folder = project({
        ".slog.yml": manual.ownSpecs["pages/README/.slog.yml"],
        "src/main.ts": code,
      });
      await folder.generate();
      const { stdout } = await folder.run(tool("tsx"), ["src/main.ts"]);
      expect(timeless(stdout)).toBe(timeless(output));
    },
  );

  test.each(specs)("$name is a valid spec", ({ code }) =>
    expectValidSpec(scratch, code),
  );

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
