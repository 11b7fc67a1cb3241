// How long the compiler takes to check 1,000 calls against a spec of 1,000 keys.

import { execFileSync } from "node:child_process";
import path from "node:path";
import { generate } from "../dist/index.js";
import { manyAttrs } from "./many-attrs.js";
import { alternate } from "./statistics.js";
import { root, workspace } from "./workspace.js";

const VALUES = ['"text"', "1", "true", "1.5"];
const pairs = (site) =>
  [0, 1, 2, 3]
    .map((index) => (site * 7 + index * 251) % 1000)
    .map((key) => [key, VALUES[key % 4]]);

const STYLES = {
  attr: (site) => pairs(site).map(([key, value]) => `s.Key${key}(${value})`),
  object: (site) =>
    `{ ${pairs(site).map(([key, value]) => `key_${key}: ${value}`)} }`,
  any: (site) => pairs(site).map(([key, value]) => `"key_${key}", ${value}`),
};

async function checker(api, count) {
  const calls = Array.from(
    { length: count },
    (_, site) => `log.info("m", ${STYLES[api](site)});\n`,
  );
  const cwd = workspace(`types-${api}-${count}`, {
    "main.ts": `import * as s from "./slogx/index.js";\nexport const log = s.createLogger();\n${calls.join("")}`,
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        module: "nodenext",
        lib: ["es2022"],
        types: [],
      },
    }),
  });
  await generate({ cwd, spec: { attrs: manyAttrs(1000), logger: { api } } });
  const tsc = path.join(root, "node_modules/typescript/bin/tsc");
  return () => {
    const report = execFileSync(process.execPath, [tsc, "--diagnostics"], {
      cwd,
      encoding: "utf8",
    });
    return 1000 * Number(/Check time: +([\d.]+)s/.exec(report)[1]);
  };
}

export async function measureTypes({ rounds }) {
  const tasks = { "no calls": await checker("attr", 0) };
  for (const api of Object.keys(STYLES)) tasks[api] = await checker(api, 1000);
  return alternate(tasks, Math.ceil(rounds / 4));
}
