import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as today from "../../fixtures/example/slogx/index.js";
import { releasedModule, RELEASES } from "../support/release.js";
import { corrections } from "./corrections.js";
import { play, VENDOR_FORMATS } from "./play.js";
import { fieldsScenario, limitedScenario, scenario } from "./scenarios.js";

const RUNS = Number(process.env.SLOGGEN_RUNS ?? 500);
const SEED = Number(process.env.SLOGGEN_SEED ?? 1);

const LINE_FORMATS = ["json", "text", "pretty", "ecs"];
const FORMATS = [...LINE_FORMATS, "data", "fields", ...VENDOR_FORMATS];

function forAll(commit, scenarios, format, numRuns, check) {
  const age = RELEASES.indexOf(commit);
  const since = RELEASES.slice(age).flatMap((each) => corrections[each]);
  const uncorrected = scenarios.filter(
    (each) => !since.some(({ affects }) => affects?.(each, format)),
  );
  // The formats share most of their code, so each format and release gets scenarios of its own.
  const seed =
    (SEED * RELEASES.length + age) * FORMATS.length + FORMATS.indexOf(format);
  fc.assert(fc.property(uncorrected, check), { seed, numRuns });
}

// With many runs, a property may take any time.
describe.each(RELEASES)("beside %s", { timeout: 0 }, async (commit) => {
  const released = await releasedModule(commit);

  const formats = FORMATS.filter(
    (format) => commit !== RELEASES[0] || !VENDOR_FORMATS.includes(format),
  );

  test.each(formats)(
    "%s has the same lines, and reads values as often",
    (format) => {
      const scenarios = format === "fields" ? fieldsScenario : scenario;
      forAll(commit, scenarios, format, RUNS, (each) => {
        expect(play(today, format, each)).toEqual(play(released, format, each));
      });
    },
  );

  test.each(LINE_FORMATS)("%s cuts a line at about the same size", (format) => {
    forAll(commit, limitedScenario, format, Math.ceil(RUNS / 5), (each) => {
      const limit = each.options.limits.line;
      const [before] = play(released, format, each).lines;
      const { lines, failures } = play(today, format, each);
      expect(failures).toEqual([]);
      expect(lines).toHaveLength(1);
      const [line] = lines;
      const size = Buffer.byteLength(before);

      // Half of a line is where bound attributes are cut, so a third is well under.
      if (!before.includes("[Truncated]") && size < limit / 3) {
        expect(line).toBe(before);
      } else {
        expectValid(line, format);
        expect(Math.abs(Buffer.byteLength(line) - size)).toBeLessThan(
          Math.max(size, limit) / 4,
        );
      }
    });
  });

  test.each(corrections[commit])(
    "corrected: $reason",
    ({ format, example, ...lines }) => {
      const written = (slogx) =>
        play(slogx, format, example).lines.join("").trimEnd();
      expect(written(released)).toBe(lines.released);
      expect(written(today)).toBe(lines.today);
      expect(lines.today).not.toBe(lines.released);
    },
  );
});

const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"`;
const WORD = String.raw`(?:${QUOTED}|[^\s"=]+)`;
const SHAPES = {
  json: /^\{"time":"[^"]+","level":"INFO","msg":".*\}\n$/,
  ecs: /^\{"@timestamp":"[^"]+","log.level":"INFO","message":".*\}\n$/,
  text: new RegExp(`^time=\\S+ level=INFO msg=${WORD}(?: ${WORD}=${WORD})*\n$`),
  pretty: /^Jan .{15} INF.*\n(?: .*\n)*$/,
};

function expectValid(line, format) {
  // JSON leaves these as they are, and a pattern's dot would stop at them.
  expect(line.replace(/[\u2028\u2029]/g, "?")).toMatch(SHAPES[format]);
  if (format === "json" || format === "ecs")
    expect(() => JSON.parse(line)).not.toThrow();
}
