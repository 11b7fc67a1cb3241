import { Inputs } from "../output/inputs.js";
import { recall } from "../output/shortcut.js";

export async function main(): Promise<void> {
  const call = { cwd: process.cwd(), args: process.argv.slice(2) };
  const memory = await recall(call);
  if (memory) {
    for (const warning of memory.warnings) console.error(warning);
    console.log(`${new Inputs(call.cwd).label(memory.folder)} is up to date`);
  } else {
    const { runProgram } = await import("./program.js");
    process.exitCode = await runProgram(call);
  }
}
