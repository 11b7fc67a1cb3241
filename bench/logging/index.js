import { execFileSync } from "node:child_process";
import path from "node:path";
import { root } from "../workspace.js";
import { loggers } from "./loggers.js";
import { buildPrograms, race } from "./race.js";

const NODES = [
  process.execPath,
  path.join(root, "bench/node_modules/node-26/bin/node"),
];

export async function measureLogging({ rounds }) {
  const names = Object.keys(loggers).filter((name) => !loggers[name].isBundled);
  await buildPrograms("peers", names);
  return race({ set: "peers", names, rounds });
}

/** Both builds against pino with a sink as good as ours, by version of Node. */
export async function measureEqual({ rounds }) {
  const names = ["sloggen", "sloggen, bundled", "pino, equal sink"];
  await buildPrograms("equal", names);
  const results = {};
  for (const node of NODES) {
    const version = execFileSync(node, ["-p", "process.versions.node"]);
    results[String(version).trim()] = await race({
      set: "equal",
      names,
      rounds,
      node,
    });
  }
  return results;
}
