import { setTimeout as sleep } from "node:timers/promises";
import { Inputs, stillHold } from "../output/inputs.js";
import type { SpecRequest } from "../spec/load.js";
import { reportingFailure } from "./exit.js";
import { generateCommand } from "./generate.js";

const POLL_INTERVAL = 200;

/**
 * Generates again whenever something that the last run read has changed. Asking
 * the disk again, unlike file events, also sees a save by rename, a file that
 * was missing, and a change on a mounted volume.
 */
export async function watchCommand(
  request: SpecRequest,
  check: boolean,
): Promise<never> {
  console.log("Watching for changes. Press Ctrl+C to stop.");
  for (;;) {
    const inputs = new Inputs(request.cwd);
    await reportingFailure(() => generateCommand(request, check, inputs));
    const { facts } = inputs;
    do await sleep(POLL_INTERVAL);
    while (stillHold(facts));
  }
}
