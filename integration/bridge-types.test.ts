import { expect, test } from "vitest";
import { compilers, projectWithPackages } from "./tools.js";

const program = `
import { test as nodeTest } from "node:test";
import { trace } from "@opentelemetry/api";
import { logs } from "@opentelemetry/api-logs";
import Fastify from "fastify";
import { pino } from "pino";
import { test } from "vitest";
import { createLogger, ecsHandler, textHandler } from "./slogx/index.js";
import { otelHandler, spanExtractor } from "./slogx/otel.js";
import { asPino, pinoHandler } from "./slogx/pino.js";
import { captureLogs, testLogger, verifyHandler } from "./slogx/testing.js";

const app = Fastify({ loggerInstance: asPino(createLogger()) });
app.get("/", (request) => request.log.child({ a: 1 }).info({ b: 2 }, "m"));
pinoHandler(pino());
pinoHandler(pino({ customLevels: { alert: 55 } }).child({}));
otelHandler(logs.getLogger("name"), { extractors: [spanExtractor(trace)] });
test("a", (t) => captureLogs({ assertEmptyAfter: t, wrap: testLogger(t).handler }));
nodeTest("a", (t) => void testLogger(t, { format: ecsHandler, onlyOnFailure: true }));
await verifyHandler(textHandler, { warnOnly: ["ZeroTime"] });
`;

test("the bridges and the test kit fit the real packages without a cast", async () => {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    noEmit: true,
  };
  const scratch = projectWithPackages({
    "main.ts": program,
    "tsconfig.json": { compilerOptions },
  });
  await scratch.generate({ spec: { include: ["pino", "otel", "testing"] } });
  expect(await scratch.run(process.execPath, [compilers["7"]])).toMatchObject({
    stdout: "",
    exitCode: 0,
  });
});
