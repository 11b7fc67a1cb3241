import { cpSync } from "node:fs";
import path from "node:path";
import { transpile } from "./compiler.js";
import { project, root } from "./project.js";

/** A project in which real child processes import the example module as `s`. */
export function childProject() {
  const scratch = project({ "package.json": { type: "module" } });
  cpSync(path.join(root, "fixtures/example/slogx"), scratch.at("slogx"), {
    recursive: true,
  });
  transpile(scratch, "slogx");
  let count = 0;
  const script = (code) => {
    const name = `script${count++}.js`;
    scratch.write({
      [name]: `import * as s from "./slogx/index.js";\n${code}`,
    });
    return name;
  };
  return {
    ...scratch,
    node: (code, options) =>
      scratch.run(process.execPath, [script(code)], options),
    /** Runs a shell command, in which `$RUN` runs the code. */
    shell: (command, code, env = {}) =>
      scratch.run("bash", ["-c", command], {
        env: { RUN: `${process.execPath} ${script(code)}`, ...env },
      }),
  };
}

export const messages = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line).msg);
