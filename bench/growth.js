import { execFileSync } from "node:child_process";
import path from "node:path";
import { compileModule, workspace } from "./workspace.js";

/** How time and memory grow with the attributes and with the records. */
export async function measureGrowth({ rounds }) {
  const dir = workspace("growth");
  await compileModule(dir, { logger: true });
  // In this process, the generator's heap would slow each collection.
  const script = path.join(import.meta.dirname, "growth-process.js");
  return JSON.parse(execFileSync(process.execPath, [script, dir, rounds]));
}
