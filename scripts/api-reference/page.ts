// Builds docs/api.md from the module that the page's spec generates, and from src/index.ts.

import { readFileSync } from "node:fs";
import path from "node:path";
import { format } from "prettier";
import type { Node } from "ts-morph";
import { render } from "../../dist/index.js";
import * as contents from "./contents.js";
import { printDocumented, typeNamesIn } from "./declarations.js";
import { readSource, type Source } from "./source.js";

const ROOT = path.resolve(import.meta.dirname, "../..");
export const PAGE = path.join(ROOT, "docs/api.md");

const MODULE = "slogx";
const FROM_SPEC = /\/(index|internal\/spec)\.ts$/;

type Exports = ReadonlyMap<string, readonly Node[]>;

export async function apiReference(): Promise<string> {
  const entryPath = (name: string): string => `${MODULE}/${name}.ts`;
  const module = readSource(
    await render({ spec: contents.SPEC, cwd: ROOT }),
    ["index", ...Object.keys(contents.INCLUDES)].map(entryPath),
  );
  const ownPackage = readSource(
    ["src/index.ts", "src/failure.ts"].map((file) => ({
      path: file,
      text: readFileSync(path.join(ROOT, file), "utf8"),
    })),
    ["src/index.ts"],
  );
  const listed = new Set<string>();
  const section = (
    source: Source,
    file: string,
    title: string,
    introduction: string,
  ): string[] => {
    const exports: Exports = source.entries.get(file) ?? new Map();
    const groups =
      file === entryPath("index")
        ? byTopic(exports)
        : [{ heading: "", exports: valuesFirst(exports) }];
    const printed = groups.map(({ heading, exports }) => ({
      heading,
      code: [...exports].map(([name, nodes]) =>
        printDocumented(source, name, nodes),
      ),
    }));
    const supporting = supportingTypes(
      source,
      printed.flatMap(({ code }) => code),
      listed,
    );
    return [
      `## ${title}`,
      introduction,
      ...[...printed, { heading: "### Supporting types", code: supporting }]
        .filter(({ code }) => code.length > 0)
        .flatMap(({ heading, code }) => [
          heading,
          "```ts\n" + code.join("\n\n") + "\n```",
        ]),
    ];
  };
  const parts = [
    contents.INTRODUCTION,
    ...section(
      module,
      entryPath("index"),
      "index.ts",
      contents.INDEX_INTRODUCTION,
    ),
    ...Object.entries(contents.INCLUDES).flatMap(([name, introduction]) =>
      section(module, entryPath(name), `${name}.ts`, introduction),
    ),
    ...section(
      ownPackage,
      "src/index.ts",
      "The sloggen-ts package",
      contents.PACKAGE_INTRODUCTION,
    ),
  ];
  return format(parts.join("\n\n"), { parser: "markdown" });
}

/** Functions and constants have lower-case names, and come before the types that they use. */
function valuesFirst(exports: Exports): Exports {
  const rank = (name: string): number => (/^[a-z]/.test(name) ? 0 : 1);
  return new Map(
    [...exports].sort(
      ([a], [b]) => rank(a) - rank(b) || a.localeCompare(b, "en"),
    ),
  );
}

function byTopic(exports: Exports): { heading: string; exports: Exports }[] {
  const rest = new Map(exports);
  const topics = Object.entries(contents.TOPICS).map(([topic, names]) => ({
    heading: `### ${topic}`,
    exports: new Map(
      names.split(/\s+/).map((name) => {
        const nodes = rest.get(name);
        if (!nodes)
          throw new Error(
            `TOPICS lists ${name}, which index.ts does not export`,
          );
        rest.delete(name);
        return [name, nodes];
      }),
    ),
  }));
  for (const [name, nodes] of rest)
    if (
      !nodes.every((node) => FROM_SPEC.test(node.getSourceFile().getFilePath()))
    )
      throw new Error(
        `Add ${name} to TOPICS in scripts/api-reference/contents.ts`,
      );
  const heading = `### Names from the spec\n\n${contents.FROM_SPEC_INTRODUCTION}`;
  return [{ heading, exports: rest }, ...topics];
}

/** Prints each private type that `code` leads to, unless an earlier section has `listed` it. */
function supportingTypes(
  source: Source,
  code: readonly string[],
  listed: Set<string>,
): string[] {
  const found = new Map<string, string>();
  const visit = (text: string): void => {
    for (const name of typeNamesIn(text)) {
      const node = source.declared.get(name);
      if (
        !node ||
        isTypeParameter(name, text) ||
        source.isExported(name) ||
        listed.has(name)
      )
        continue;
      listed.add(name);
      const printed = printDocumented(source, name, [node]);
      found.set(name, printed);
      visit(printed);
    }
  };
  code.forEach(visit);
  return [...found]
    .sort(([a], [b]) => a.localeCompare(b, "en"))
    .map(([, text]) => text);
}

/** A type parameter such as `Key` may have the same name as a private class. */
function isTypeParameter(name: string, code: string): boolean {
  const declared = `^(function|type|interface|class) \\w+<([^(\\n]*, )?${name}\\b`;
  return new RegExp(`${declared}|\\[${name} in `, "m").test(code);
}
