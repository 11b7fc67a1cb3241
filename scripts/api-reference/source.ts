// Finds declarations and their doc comments in a set of TypeScript files.

import { Node, Project, type SourceFile } from "ts-morph";

export interface Source {
  /** For each entry file, the declarations of each name that it exports. */
  readonly entries: ReadonlyMap<string, ReadonlyMap<string, readonly Node[]>>;
  /** Every top-level declaration by name. The linker keeps these names unique. */
  readonly declared: ReadonlyMap<string, Node>;
  readonly isExported: (name: string) => boolean;
}

export function readSource(
  files: readonly { readonly path: string; readonly text: string }[],
  entryPaths: readonly string[],
): Source {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
  });
  const parsed = files.map(({ path, text }) =>
    project.createSourceFile(path, text),
  );
  const entries = new Map(
    entryPaths.map((path) => [
      path,
      publicExports(project.getSourceFileOrThrow(path)),
    ]),
  );
  const declarations = parsed.flatMap((file) => [
    ...file.getVariableDeclarations(),
    ...file.getClasses(),
    ...file.getInterfaces(),
    ...file.getTypeAliases(),
  ]);
  return {
    entries,
    declared: new Map(declarations.map((each) => [each.getName() ?? "", each])),
    isExported: (name) => [...entries.values()].some((each) => each.has(name)),
  };
}

/** A `$Name` is exported only so that the compiler can name a private type. */
function publicExports(file: SourceFile): Map<string, readonly Node[]> {
  return new Map(
    [...file.getExportedDeclarations()].filter(
      ([name]) => !name.startsWith("$"),
    ),
  );
}

/** The text of a declaration's doc comment on one line, or "" if it has none. */
export function docOf(node: Node): string {
  const owner = Node.isVariableDeclaration(node)
    ? node.getVariableStatementOrThrow()
    : node;
  const doc = Node.isJSDocable(owner) ? owner.getJsDocs().at(-1) : undefined;
  return (doc?.getDescription() ?? "").trim().replace(/\s*\n\s*/g, " ");
}
