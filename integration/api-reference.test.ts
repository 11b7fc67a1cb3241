import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Project, ts } from "ts-morph";
import { expect, test } from "vitest";
import { INCLUDES } from "../scripts/api-reference/contents.js";
import { printDocumented } from "../scripts/api-reference/declarations.js";
import { apiReference, PAGE } from "../scripts/api-reference/page.js";
import { readSource } from "../scripts/api-reference/source.js";
import { root } from "../test/support/project.js";

const page = readFileSync(PAGE, "utf8");

test("the API reference is up to date, or else run `npm run docs:api`", async () => {
  expect(page).toBe(await apiReference());
});

test("an export without a doc comment is refused", () => {
  const source = readSource(
    [{ path: "a.ts", text: "export const bare = 1;" }],
    ["a.ts"],
  );
  expect(() =>
    printDocumented(source, "bare", source.entries.get("a.ts").get("bare")),
  ).toThrow("bare has no doc comment");
});

test("the page has a section for every entry file", () => {
  const entries = readdirSync(path.join(root, "templates/typescript/entries"))
    .filter((name) => name.endsWith(".ts"))
    .map((name) => path.basename(name, ".ts"));
  expect(Object.keys(INCLUDES).sort()).toEqual(entries.sort());
});

test("the page declares every type that it mentions", () => {
  const blocks = Array.from(
    page.matchAll(/```ts\n([^]*?)```/g),
    ([, code]) => code,
  );
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: { strict: true, target: ts.ScriptTarget.ES2022 },
  });
  project.createSourceFile(
    "page.d.ts",
    `declare namespace page {\ntype Opaque = any;\n${blocks.join("\n")}}`,
  );
  expect(
    project
      .getPreEmitDiagnostics()
      .map((each) =>
        ts.flattenDiagnosticMessageText(each.compilerObject.messageText, "\n"),
      ),
  ).toEqual([]);
});
