import { readdirSync } from "node:fs";
import path from "node:path";
import ts from "typescript";

export const STRICTEST = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  exactOptionalPropertyTypes: true,
  noPropertyAccessFromIndexSignature: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  isolatedDeclarations: true,
  declaration: true,
  noEmit: true,
  target: "es2022",
  lib: ["es2022"],
  types: [],
  module: "esnext",
  moduleResolution: "bundler",
};

/** What the real compiler says of every `.ts` file under a folder. */
export function compile(dir, extra = {}) {
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...STRICTEST, skipDefaultLibCheck: true, ...extra },
    dir,
  );
  const files = readdirSync(dir, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => path.join(dir, name));
  return ts
    .getPreEmitDiagnostics(ts.createProgram(files, options))
    .map(({ file, start, length, messageText }) => ({
      file: file && path.relative(dir, file.fileName),
      line: file && file.getLineAndCharacterOfPosition(start).line,
      text: file?.text.slice(start, start + length),
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
}

/** Compiles a folder to JavaScript in place, for a child process to import. */
export function transpile(scratch, folder) {
  for (const [name, text] of Object.entries(scratch.snapshot(folder))) {
    if (!name.endsWith(".ts")) continue;
    const compilerOptions = {
      target: "es2022",
      module: "esnext",
      verbatimModuleSyntax: true,
      rewriteRelativeImportExtensions: true,
    };
    scratch.write({
      [path.join(folder, name.replace(/\.ts$/, ".js"))]: ts.transpileModule(
        text,
        { compilerOptions },
      ).outputText,
    });
  }
}
