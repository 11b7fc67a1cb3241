import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { generate } from "../dist/index.js";

export const root = path.dirname(import.meta.dirname);
export const bin = path.join(root, "bin/sloggen.js");

/** An empty folder from which the benchmark's packages can be imported. */
export function workspace(name, files = {}) {
  const dir = path.join(import.meta.dirname, ".generated", name);
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(dir, { recursive: true });
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    writeFileSync(path.join(dir, file), text);
  }
  return dir;
}

/** Generates `slogx` in a folder, and compiles it file by file with TypeScript. */
export async function compileModule(dir, spec) {
  await generate({ cwd: dir, spec });
  const compilerOptions = { target: "es2022", module: "esnext" };
  const folder = path.join(dir, "slogx");
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!name.endsWith(".ts")) continue;
    const file = path.join(folder, name);
    const source = readFileSync(file, "utf8");
    writeFileSync(
      file.replace(/ts$/, "js"),
      ts.transpileModule(source, { compilerOptions }).outputText,
    );
  }
}

/** Replaces a program with its bundle, as esbuild makes one for a server. */
export async function bundleProgram(file) {
  await build({
    entryPoints: [file],
    outfile: file,
    allowOverwrite: true,
    bundle: true,
    // The logged errors are made there, and each logger has to get the same stacks.
    external: ["../../logging/values.js"],
    format: "esm",
    platform: "node",
    target: "es2022",
  });
}
