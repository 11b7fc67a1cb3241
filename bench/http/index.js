import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, truncateSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import autocannon from "autocannon";
import { alternate } from "../statistics.js";
import { compileModule, workspace } from "../workspace.js";

const REQUESTS = 4000;

/** Requests a second, by framework and logger. */
export async function measureHttp({ rounds }) {
  const dir = workspace("http");
  await compileModule(dir, { include: ["http"] });
  const results = {};
  for (const framework of ["Express", "Hono"]) {
    const children = [];
    try {
      const tasks = {};
      for (const logger of ["none", "sloggen", "pino"]) {
        const file = path.join(dir, `${framework}-${logger}.log`);
        const child = fork(path.join(import.meta.dirname, "server.js"), [
          framework,
          logger,
          file,
        ]);
        children.push(child);
        const [port] = await once(child, "message");
        tasks[logger] = await loadOn(
          `http://127.0.0.1:${port}/orders/42`,
          file,
          logger === "none" ? 0 : 2,
        );
      }
      results[framework] = await alternate(tasks, rounds);
    } finally {
      for (const child of children) child.kill();
    }
  }
  return results;
}

/** Checks and warms up a server, and gives the task that loads it. */
async function loadOn(url, file, linesPerRequest) {
  assert.deepEqual(await (await fetch(url)).json(), { order_id: "42" });
  await sleep(200);
  assert.equal(
    readFileSync(file, "utf8").split("\n").slice(0, -1).map(JSON.parse).length,
    linesPerRequest,
  );
  const task = async () => {
    truncateSync(file);
    const start = performance.now();
    let end;
    const run = autocannon({
      url,
      connections: 50,
      amount: REQUESTS,
      sampleInt: 50,
    });
    run.on("response", () => (end = performance.now()));
    assert.equal((await run)["2xx"], REQUESTS);
    return (REQUESTS * 1000) / (end - start);
  };
  for (let pass = 0; pass < 3; pass++) await task();
  return task;
}
