// Measures the module in a folder, and prints the results as JSON.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { alternate, rounded } from "./statistics.js";

const RECORDS = 10_000_000;
const COUNTS = [10, 100, 1000, 10_000];

const [dir, rounds] = process.argv.slice(2);
console.log(JSON.stringify(await measure()));

async function measure() {
  const s = await import(pathToFileURL(`${dir}/slogx/index.js`));
  const logger = () =>
    s.createLogger({
      sink: s.fileSink("/dev/null", { buffered: true }),
      env: false,
    });
  const attrs = (count) =>
    Array.from({ length: count }, (_, index) =>
      s.attr(`key_${index}`, index % 2 ? index : `value ${index}`),
    );

  /** Nanoseconds for each record, by the number of attributes. */
  const byCount = (prepare) =>
    alternate(
      Object.fromEntries(
        COUNTS.map((count) => {
          const write = prepare(logger(), attrs(count));
          const calls = 300_000 / count;
          const task = () => {
            const start = performance.now();
            for (let call = 0; call < calls; call++) write();
            return ((performance.now() - start) * 1e6) / calls;
          };
          return [count, task];
        }),
      ),
      Number(rounds),
    );

  return {
    attributes: await byCount((log, list) => () => log.info("m", ...list)),
    bound: await byCount((log, list) => {
      const bound = log.with(...list);
      return () => bound.info("m", s.attr("own", 1));
    }),
    "declared keys": await heapByRecords(logger(), (i) => s.attr("user_id", i)),
    "keys that never repeat": await heapByRecords(logger(), (i) =>
      s.attr(`key_${i}`, i),
    ),
  };
}

/** The megabytes that stay on the heap, after each million records. */
async function heapByRecords(log, attrOf) {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const megabytes = [];
  for (let i = 1; i <= RECORDS; i++) {
    log.info("m", attrOf(i));
    if (i % 1000 === 0) await nextTurn();
    if (i % 1_000_000 > 0) continue;
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    megabytes.push(rounded((heapUsed + arrayBuffers) / 1e6));
  }
  return megabytes;
}
