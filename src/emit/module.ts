import type { Project, StatementStructures } from "ts-morph";
import { tsMorph } from "../package.js";
import { docComment } from "./text.js";
import type { Documented } from "../spec/model.js";

export type Statement = StatementStructures | string;

/** From a neighbour's stem to names, each with `type ` first if it is one. */
export type Names = Readonly<Record<string, readonly string[]>>;
type Entry = [stem: string, names: readonly string[]];

/** A spec-derived file. */
export interface Module {
  /** The declarations that import the spec's own types. */
  readonly typeImports?: readonly Statement[];
  readonly imports?: Names;
  /** Blocks of `export … from`. A stem with no names is exported whole. */
  readonly reexports?: readonly Names[];
  readonly statements?: readonly Statement[];
}

export const PURE = "/* @__PURE__ */";

export const BLANK_LINE = "\n";

export interface Constant extends Documented {
  readonly name: string;
  readonly type?: string;
  readonly value: string;
  readonly isPrivate?: boolean;
}

export function constant(each: Constant): StatementStructures {
  const { StructureKind, VariableDeclarationKind } = tsMorph();
  const { name, type, value: initializer } = each;
  return {
    kind: StructureKind.VariableStatement,
    declarationKind: VariableDeclarationKind.Const,
    isExported: !each.isPrivate,
    declarations: [{ name, initializer, ...(type && { type }) }],
    ...commented(each),
  };
}

export function typeAlias(
  name: string,
  type: string,
  description: string,
): StatementStructures {
  const kind = tsMorph().StructureKind.TypeAlias;
  return { kind, name, type, isExported: true, ...commented({ description }) };
}

/** Gives a structure its doc comment, set off by a blank line. */
export function commented(documented: Documented): {
  leadingTrivia?: string;
  trailingTrivia?: string;
} {
  const comment = docComment(documented);
  return comment
    ? {
        leadingTrivia: BLANK_LINE + comment,
        trailingTrivia: BLANK_LINE + BLANK_LINE,
      }
    : {};
}

/** Splits `type Name` entries, for an import or an export declaration. */
function specifiers(names: readonly string[]): {
  isTypeOnly: boolean;
  named: { name: string; isTypeOnly: boolean }[];
} {
  const isType = (name: string): boolean => name.startsWith("type ");
  const isTypeOnly = names.length > 0 && names.every(isType);
  const named = names.map((name) => ({
    name: name.replace(/^type /, ""),
    isTypeOnly: !isTypeOnly && isType(name),
  }));
  return { isTypeOnly, named };
}

let project: Project | undefined;

/**
 * Prints a module in one batched call, for Prettier to lay out. `link` gives
 * the specifier of a neighbour, and so learns which ones are needed.
 */
export function print(module: Module, link: (stem: string) => string): string {
  const {
    imports = {},
    typeImports = [],
    reexports = [],
    statements = [],
  } = module;
  const { Project, StructureKind } = tsMorph();
  const importOf = ([stem, names]: Entry): Statement => {
    const { isTypeOnly, named } = specifiers(names);
    const kind = StructureKind.ImportDeclaration;
    return {
      kind,
      moduleSpecifier: link(stem),
      isTypeOnly,
      namedImports: named,
    };
  };
  const exportOf = ([stem, names]: Entry): Statement => {
    const { isTypeOnly, named } = specifiers(names);
    const kind = StructureKind.ExportDeclaration;
    return {
      kind,
      moduleSpecifier: link(stem),
      isTypeOnly,
      namedExports: named,
    };
  };
  project ??= new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
  });
  const file = project.createSourceFile("module.ts", {
    statements: [
      ...typeImports,
      ...Object.entries(imports)
        .filter(([, names]) => names.length > 0)
        .map(importOf),
      BLANK_LINE,
      ...reexports.flatMap((block) => [
        ...Object.entries(block).map(exportOf),
        BLANK_LINE,
      ]),
      ...statements,
    ],
  });
  const text = file.getFullText();
  project.removeSourceFile(file);
  return text;
}
