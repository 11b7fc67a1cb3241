import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import {
  findTsconfig,
  parseTsconfig,
  type TsConfigJsonResolved,
} from "get-tsconfig";
import { causeOf } from "../failure.js";
import { relativePath } from "../paths.js";
import type { Extension } from "../targets/typescript/model.js";

type CompilerOptions = NonNullable<TsConfigJsonResolved["compilerOptions"]>;

/** How the user's project compiles the generated folder. */
export interface Setup {
  /** The tsconfig that holds the options, relative to the working directory. */
  readonly tsconfig: string;
  readonly options: CompilerOptions;
  readonly isModulePackage: boolean;
  /** The installed TypeScript's major version. */
  readonly typescript: number | undefined;
}

export type FoundSetup = Setup | "no tsconfig" | "unreadable";

/** Where the generated folder goes, in a project's folder. */
export function usualDir(folder: string): string {
  return statSync(path.join(folder, "src"), {
    throwIfNoEntry: false,
  })?.isDirectory()
    ? "src"
    : ".";
}

export function readSetup(
  cwd: string,
  dir: string,
  nearest: string | undefined = findTsconfig(cwd),
): FoundSetup {
  if (nearest === undefined) return "no tsconfig";
  try {
    const file = tsconfigWithOptions(nearest);
    const version = nearestField(
      cwd,
      "node_modules/typescript/package.json",
      "version",
    );
    return {
      tsconfig: relativePath(cwd, file),
      options: parseTsconfig(file).compilerOptions ?? {},
      isModulePackage:
        nearestField(path.join(cwd, dir), "package.json", "type") === "module",
      typescript:
        typeof version === "string" ? Number.parseInt(version) : undefined,
    };
  } catch (error) {
    console.error(
      `warning: cannot read the tsconfig, so extension is js: ${causeOf(error)}`,
    );
    return "unreadable";
  }
}

export function extensionFor(setup: FoundSetup): Extension {
  if (typeof setup === "string") return "js";
  const { options } = setup;
  if (options.rewriteRelativeImportExtensions) return "ts";
  // Some bundlers, and Jest, do not find `a.ts` through `a.js`.
  if (options.moduleResolution?.toLowerCase() === "bundler") return "none";
  if (options.allowImportingTsExtensions) return "ts";
  return isCommonJs(setup) ? "none" : "js";
}

/** What the user must still do before the folder compiles or runs. */
export function adviceFor(setup: FoundSetup): string | undefined {
  if (setup === "unreadable") return undefined;
  if (setup === "no tsconfig")
    return 'There is no tsconfig.json. To import the folder from JavaScript with Node 22.18 or later, Bun, Deno or a bundler, set "extension: ts". Otherwise compile it with tsc: see node_modules/sloggen-ts/docs/cli.md.';
  if (isBelowEs2015(setup) === false) return undefined;
  const target =
    setup.options.target?.toUpperCase() ??
    "none, which TypeScript 5 takes as ES5";
  return `The folder needs a target of ES2015 or later, and ${setup.tsconfig} has ${target}. Set this in its "compilerOptions":\n\n  "target": "ES2022"`;
}

/** The nearest file of this name in a folder, or in one above it. */
export function findUp(folder: string, name: string): string | undefined {
  const file = path.join(folder, name);
  if (existsSync(file)) return file;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findUp(parent, name);
}

function isCommonJs(setup: Setup): boolean {
  const module = setup.options.module?.toLowerCase();
  if (module === undefined) return isBelowEs2015(setup) === true;
  return module.startsWith("node")
    ? !setup.isModulePackage
    : module === "commonjs";
}

/** Undefined when that depends on a TypeScript which is not installed. */
function isBelowEs2015({ options, typescript }: Setup): boolean | undefined {
  // The parser has filled in the target that a `module` implies.
  if (options.target !== undefined) return /^es[35]$/i.test(options.target);
  return typescript === undefined ? undefined : typescript < 6;
}

/** A root config may only list projects, as Vite's does. */
function tsconfigWithOptions(file: string): string {
  const { compilerOptions, references = [] } = parseTsconfig(file);
  const [first] = references;
  if (compilerOptions?.module !== undefined || !first) return file;
  const referenced = path.resolve(path.dirname(file), first.path);
  return referenced.endsWith(".json")
    ? referenced
    : path.join(referenced, "tsconfig.json");
}

/** As to TypeScript, a `package.json` that cannot be read has no fields. */
function nearestField(folder: string, name: string, field: string): unknown {
  const file = findUp(folder, name);
  if (file === undefined) return undefined;
  try {
    // Unlike Buffer's toString, this drops a byte order mark.
    const text = new TextDecoder().decode(readFileSync(file));
    return (JSON.parse(text) as Record<string, unknown>)[field];
  } catch {
    return undefined;
  }
}
