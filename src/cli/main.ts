import { runProgram } from "./program.js";

export async function main(): Promise<void> {
  process.exitCode = await runProgram(process.argv.slice(2), process.cwd());
}
