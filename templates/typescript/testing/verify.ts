import { escapeControls } from "../host/safe-text.js";
import type { LogSpec } from "../spec/shapes.js";
import {
  Probe,
  problemOf,
  type HandlerFactory,
  type Parse,
} from "./verify-probe.js";
import { RULES, type Grade, type RuleName } from "./verify-rules.js";

/** The options of `verifyHandler`. */
export interface VerifyOptions {
  /**
   * Rules that the handler is known to break, which are reported as warnings instead
   * of failures.
   */
  readonly warnOnly?: readonly RuleName[] | undefined;
  /**
   * Parses a line in a format of your own into the object that `jsonHandler` would
   * have written.
   */
  readonly parse?: Parse | undefined;
}

/** One rule that a handler broke. */
export interface Finding {
  readonly name: RuleName;
  readonly grade: Grade;
  /** A description of what was wrong. */
  readonly problem: string;
  /** What the handler wrote, if it wrote anything. */
  readonly line: string | undefined;
}

/** The result of `verifyHandler`. Its lists are sorted by grade. */
export interface Verdict {
  /** The rules that the handler broke, except those in `warnOnly`. */
  readonly failures: readonly Finding[];
  /** The rules in `warnOnly` that the handler broke. */
  readonly warnings: readonly Finding[];
  /** Returns the result as a readable report. */
  toString(): string;
}

export async function verifyHandlerFor(
  spec: LogSpec,
  factory: HandlerFactory,
  options: VerifyOptions = {},
): Promise<Verdict> {
  const findings: Finding[] = [];
  for (const [grade, rules] of Object.entries(RULES)) {
    for (const [name, rule] of Object.entries(rules)) {
      const probe = new Probe(spec, factory, options.parse);
      try {
        await rule(probe);
      } catch (error) {
        findings.push({
          name: name as RuleName,
          grade: grade as Grade,
          problem: problemOf(error),
          line: probe.output?.replace(/\n$/, ""),
        });
      }
    }
  }
  const isKnown = ({ name }: Finding): boolean =>
    options.warnOnly?.includes(name) ?? false;
  const verdict = {
    failures: findings.filter((each) => !isKnown(each)),
    warnings: findings.filter(isKnown),
  };
  const needless = options.warnOnly?.filter((name) =>
    findings.every((each) => each.name !== name),
  );
  // Not enumerable, so that a verdict equals an object of its two lists.
  return Object.defineProperty(verdict, "toString", {
    value: () => verdictReport(verdict, needless),
  });
}

function verdictReport(
  { failures, warnings }: Verdict,
  needless: readonly RuleName[] = [],
): string {
  const total = Object.values(RULES).flatMap(Object.keys).length;
  const entries = (mark: string, findings: readonly Finding[]): string[] =>
    findings.flatMap(({ name, grade, problem, line }) => [
      `${mark} ${name} (${grade}): ${problem}`,
      ...(line ? [`     ${line}`] : []),
    ]);
  const lines = [
    `${total - failures.length - warnings.length} of ${total} rules hold`,
    ...entries("FAIL", failures),
    ...entries("warn", warnings),
  ];
  if (needless[0]) lines.push(`warnOnly can do without ${needless.join(", ")}`);
  return lines.map(escapeControls).join("\n");
}
