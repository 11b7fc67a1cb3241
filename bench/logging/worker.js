// The process of one root logger. It runs many scenarios, as a real program has many calls.

import { writeFileSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { loggers } from "./loggers.js";
import { SETS } from "./scenarios.js";

const CALLS_A_TURN = 1000;

const [logger, set, file, needs] = process.argv.slice(2);
const program = await import(`../.generated/logging/${logger}.js`);
writeFileSync(file, "");
const { log, drain, inContext, beforeRound } = await loggers[logger].open(
  file,
  needs,
  program,
);
/** Each scenario's loop, with the children that it logs through. */
const loops = {};

/** Bytes allocated on the JavaScript heap from now until the result is called. */
function countAllocation() {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  return () => {
    const after = getHeapStatistics().used_heap_size;
    const freed = profiler
      .stop()
      .statistics.map(
        ({ beforeGC, afterGC }) =>
          beforeGC.heapStatistics.usedHeapSize -
          afterGC.heapStatistics.usedHeapSize,
      );
    return freed.reduce((sum, each) => sum + each, after - before);
  };
}

async function run({ scenario, count, finishedLines, measure }) {
  const { isDisabled } = SETS[set][scenario];
  writeFileSync(file, "");
  await beforeRound?.(finishedLines);
  const write = (loops[scenario] ??= program.default[scenario](log));
  const step = isDisabled ? CALLS_A_TURN * 100 : CALLS_A_TURN;
  const loop = async () => {
    for (let done = 0; done < count; done += step) {
      write(done, Math.min(done + step, count));
      await nextTurn();
    }
    await drain();
  };
  const allocated = measure === "bytes" && countAllocation();
  const start = process.hrtime.bigint();
  await (needs === "context" ? inContext(loop) : loop());
  return (
    (allocated ? allocated() : Number(process.hrtime.bigint() - start)) / count
  );
}

process.on("message", async (request) => process.send(await run(request)));
process.send("ready");
