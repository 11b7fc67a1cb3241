import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { allFields, literal } from "./call-sites.js";
import { AMBIENT } from "./scenarios.js";
import * as values from "./values.js";

/** Throws unless the file has exactly the scenario's lines, with their data. */
export function checkOutput(file, scenario, count, label) {
  const lines = readFileSync(file, "utf8").split("\n").slice(0, -1);
  assert.equal(
    lines.length,
    scenario.isDisabled ? 0 : count,
    `${label}: the number of lines`,
  );
  const makers = scenario.calls.map(
    ({ fields }) =>
      new Function(
        "values",
        "i",
        `return ${literal(allFields(scenario, fields))}`,
      ),
  );
  lines.forEach((line, i) => {
    const record = JSON.parse(line);
    const { err, ...fields } = makers[i % makers.length](values, i);
    const hasIt = (what, holds) =>
      assert.ok(holds, `${label}: no ${what} in ${line}`);
    hasIt(
      "message",
      (record.msg ?? record.message) === scenario.calls[i % makers.length].msg,
    );
    hasIt("time", record.time ?? record.timestamp ?? record["@timestamp"]);
    hasIt("level", record.level ?? record["log.level"] ?? record.severity);
    if (err) {
      const { stack, cause } = record.err;
      hasIt("error", stack.startsWith(`${err}\n    at `));
      hasIt("cause", cause.stack.startsWith(`${err.cause}\n    at `));
    }
    if (scenario.needs === "source")
      hasIt(
        "source",
        JSON.stringify(record.source).includes(".generated/logging"),
      );
    if (scenario.needs === "context") Object.assign(fields, AMBIENT);
    if (scenario.needs === "redaction")
      fields.password = fields.account.token = "[REDACTED]";
    if (scenario.needs === "ecs") record.request_id ??= record.http.request.id;
    for (const [key, value] of Object.entries(fields))
      assert.deepEqual(
        record[scenario.renamed?.[key]] ?? record[key],
        value,
        `${label}: ${key} in ${line}`,
      );
  });
}
