import { renameSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { project } from "../support/project.js";

const eventually = (read) => expect.poll(read, { timeout: 60_000 });

test("--watch follows every save, and keeps the last good output", async () => {
  const scratch = project({ ".slog.yml": "consts: [a]" });
  const watcher = scratch.sloggen("--watch");
  onTestFinished(() => void watcher.kill());
  let stderr = "";
  watcher.stderr.on("data", (chunk) => (stderr += chunk));
  const output = () => scratch.read("slogx/index.ts");
  await eventually(output).toContain('A = "a"');

  scratch.write({ ".slog.yml": "consts: [b" });
  await eventually(() => stderr).toContain(".slog.yml:1:");
  rmSync(scratch.at(".slog.yml"));
  await eventually(() => stderr).toContain("no spec");
  expect(output()).toContain('A = "a"');

  scratch.write({ "base.yml": "consts: [b]", swap: "extends: [./base.yml]" });
  renameSync(scratch.at("swap"), scratch.at(".slog.yml"));
  await eventually(output).toContain('B = "b"');

  scratch.write({ "base.yml": "consts: [c]" });
  await eventually(output).toContain('C = "c"');

  scratch.write({ ".prettierrc": { singleQuote: true } });
  await eventually(output).toContain("C = 'c'");
});
