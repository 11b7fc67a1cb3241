import { fork } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { alternate, ratioOf } from "../statistics.js";
import { bundleProgram, compileModule, workspace } from "../workspace.js";
import { callSites } from "./call-sites.js";
import { checkOutput } from "./check.js";
import { loggers } from "./loggers.js";
import { attrTypes, SETS } from "./scenarios.js";

const CHECKED_CALLS = 1024;
const ROUND_NS = 30e6;

/** Writes each logger's program, which has the call sites of a set of scenarios. */
export async function buildPrograms(set, names) {
  const dir = workspace(
    "logging",
    Object.fromEntries(
      names.map((name) => [`${name}.js`, callSites(name, SETS[set])]),
    ),
  );
  await compileModule(dir, {
    attrs: attrTypes,
    logger: true,
    include: ["filters"],
  });
  for (const name of names)
    if (loggers[name].isBundled)
      await bundleProgram(path.join(dir, `${name}.js`));
}

/**
 * Nanoseconds and allocated bytes for each call, by scenario and logger. A process
 * has one root logger, so each set-up that a scenario `needs` has a process too.
 * With `only`, the other scenarios just warm the processes up.
 */
export async function race({ set, names, rounds, only, node }) {
  const scenarios = SETS[set];
  const timed = only ?? Object.keys(scenarios);
  const output = mkdtempSync(path.join(tmpdir(), "sloggen-bench-"));
  const workers = [];
  try {
    const runs = [];
    for (const needs of new Set([
      undefined,
      ...timed.map((name) => scenarios[name].needs),
    ])) {
      for (const logger of names) {
        const { has, isFloor } = loggers[logger];
        if (needs && !has.includes(needs)) continue;
        const worker = await startWorker({ logger, set, needs, node, output });
        workers.push(worker);
        // All plain calls first, so that none is timed in code that has seen only it.
        for (const [name, scenario] of Object.entries(scenarios)) {
          if (isFloor && scenario.isDisabled) continue;
          const isOwn = scenario.needs === needs;
          if (isOwn) await check(worker, name, scenario);
          else if (!scenario.needs)
            await worker.run(name, { count: CHECKED_CALLS });
          if (isOwn && timed.includes(name)) runs.push({ name, worker });
        }
      }
    }
    for (const run of runs) run.count = await callsInRound(run);
    const position = ({ name }) => timed.indexOf(name);
    runs.sort((a, b) => position(a) - position(b));
    return await measure(scenarios, runs, rounds);
  } finally {
    for (const { child } of workers) child.kill();
    rmSync(output, { recursive: true });
  }
}

async function startWorker({ logger, set, needs, node, output }) {
  const file = path.join(output, `${logger} ${needs}`);
  const child = fork(
    path.join(import.meta.dirname, "worker.js"),
    [logger, set, file, ...(needs ? [needs] : [])],
    { execPath: node },
  );
  child.on(
    "exit",
    (code) => code && child.emit("error", new Error(`${logger} failed`)),
  );
  await once(child, "message");
  const linesOf = (scenario) => path.join(output, `lines of ${scenario}`);
  const run = async (scenario, request) => {
    child.send({ scenario, finishedLines: linesOf(scenario), ...request });
    return (await once(child, "message"))[0];
  };
  return { logger, child, run, file, linesOf };
}

/** Checks a logger's output. sloggen's is kept, for the floor that only writes it. */
async function check({ logger, run, file, linesOf }, name, scenario) {
  await run(name, { count: CHECKED_CALLS });
  if (!loggers[logger].isFloor)
    checkOutput(file, scenario, CHECKED_CALLS, `${logger}, ${name}`);
  if (logger === "sloggen") copyFileSync(file, linesOf(name));
}

/** Warms a scenario up, and finds how many calls fill a round. */
async function callsInRound({ name, worker }) {
  let count = CHECKED_CALLS;
  for (let pass = 0; pass < 3; pass++)
    count = Math.ceil(ROUND_NS / (await worker.run(name, { count })));
  return count;
}

/** Each round has every scenario, so that one can be set against another. */
async function measure(scenarios, runs, rounds) {
  const tasks = runs.map(({ name, worker, count }) => [
    `${worker.logger}: ${name}`,
    () => worker.run(name, { count }),
  ]);
  const times = await alternate(Object.fromEntries(tasks), rounds);
  const results = {};
  for (const { name, worker, count } of runs) {
    const time = times[`${worker.logger}: ${name}`];
    const over = (logger, scenario) => {
      const other = times[`${logger}: ${scenario}`];
      return other && ratioOf(time, other);
    };
    (results[name] ??= {})[worker.logger] = {
      ns: time.median,
      spread: time.spread,
      bytes: Math.round(await worker.run(name, { count, measure: "bytes" })),
      ratio: over("sloggen", name),
      ratioToBundled: over("sloggen, bundled", name),
      slowdown: over(worker.logger, scenarios[name].against),
    };
  }
  return results;
}
