import type { SeverityScale } from "../../../src/rules/levels.js";
import { EntryWriter } from "../formats/record-writer.js";
import { startStackAbove } from "../host/platform.js";
import { coreHandler } from "../logger/core-handler.js";
import type { BaseHandlerOptions } from "../logger/handler-options.js";
import type { ModuleLoggers } from "../logger/module-loggers.js";
import { multiHandlerFor } from "../logger/multi-handler.js";
import type { Handler } from "../record/handler.js";
import { levelOption } from "../record/level-var.js";
import {
  capturePolicies,
  deepCopy,
  show,
  showRecord,
  snapshotOf,
  type BaseCapturedRecord,
  type BaseKitTypes,
} from "./captured-record.js";
import { leavesOf } from "./compare-attrs.js";
import { allOf, type BaseLogCheck, type BaseLogMatch } from "./record-match.js";
import { atEnd, type TestContext } from "./test-runners.js";

/** The default level captures every record. */
export interface BaseCaptureOptions<Name extends string = string> extends Omit<
  BaseHandlerOptions<Name>,
  "sink" | "addSource"
> {
  /** Another handler that also receives each record. */
  readonly wrap?: Handler | undefined;
  /** A test at whose end `assertEmpty` runs, unless the test has already failed. */
  readonly assertEmptyAfter?: TestContext | undefined;
}

/**
 * An assertion looks at the records that none has consumed yet, and consumes
 * those that fit all of its matches.
 */
export interface BaseLogCapture<Kit extends BaseKitTypes = BaseKitTypes> {
  /** The logger to pass to the code under test. */
  readonly logger: Kit["logger"];
  /** The handler that captures the records. */
  readonly handler: Handler;
  /** Every record since the last `reset`, including the consumed ones. */
  readonly records: readonly BaseCapturedRecord<Kit>[];
  /**
   * Asserts that exactly one record fits all of the matches, and consumes and returns
   * that record.
   */
  readonly assertOne: (
    ...matches: BaseLogMatch<Kit>[]
  ) => BaseCapturedRecord<Kit>;
  /**
   * Asserts that at least one record fits all of the matches, consumes those records
   * and returns their number.
   */
  readonly assertSome: (...matches: BaseLogMatch<Kit>[]) => number;
  /** Asserts that no unconsumed record fits all of the matches. */
  readonly assertNone: (...matches: BaseLogMatch<Kit>[]) => void;
  /** Asserts that every record has been consumed. */
  readonly assertEmpty: () => void;
  /**
   * Asserts that the text is in no message, key or value of any record, including the
   * consumed ones.
   */
  readonly assertNowhere: (text: string | RegExp) => void;
  /** Returns the records that no assertion has consumed. */
  readonly unasserted: () => BaseCapturedRecord<Kit>[];
  /** Discards all captured records. */
  readonly reset: () => void;
}

// Apart from `LogCapture`, which a program may implement.
/** The object that `captureLogs` returns: a `LogCapture` with a few more methods. */
export type FullCapture<Kit extends BaseKitTypes = BaseKitTypes> =
  BaseLogCapture<Kit> & {
    /**
     * Returns the records that fit all of the matches, including consumed ones, and
     * consumes none.
     */
    readonly filter: (
      ...matches: BaseLogMatch<Kit>[]
    ) => BaseCapturedRecord<Kit>[];
    /** Returns a deep copy of `records`, which later calls do not change. */
    readonly snapshot: () => BaseCapturedRecord<Kit>[];
    /**
     * Throws an error with this message and the unconsumed records, for an assertion of
     * your own.
     */
    readonly fail: (message: string) => never;
    /** Returns the unconsumed records as text. */
    toString(): string;
  };

// A failure lists this many records at most.
const MAX_SHOWN = 10;

/** `caller` is the public function, above which a late failure's stack starts. */
export function captureLogsFor(
  { spec, Logger }: ModuleLoggers,
  caller: unknown,
  options: BaseCaptureOptions = {},
): FullCapture {
  const scale = spec.levels;
  const { wrap, assertEmptyAfter } = options;
  const level = levelOption(spec, options.level, -Infinity);
  const records: BaseCapturedRecord[] = [];
  const consumed = new WeakSet<BaseCapturedRecord>();
  const own = coreHandler(
    spec,
    { ...options, level, addSource: true },
    (_, policy) => ({
      writer: () =>
        new EntryWriter((entry) => {
          const record = snapshotOf(entry);
          capturePolicies.set(record, policy);
          records.push(record);
        }),
      flush: (): void => undefined,
    }),
  );
  const handler = wrap ? multiHandlerFor(spec, [own, wrap]) : own;

  const unasserted = (): BaseCapturedRecord[] =>
    records.filter((each) => !consumed.has(each));
  const matching = (check: BaseLogCheck): BaseCapturedRecord[] =>
    unasserted().filter(fits(check));
  const leftOver = (): string | undefined =>
    unasserted()[0] &&
    `expected no more records, but found ${listed(scale, unasserted())}`;

  const remaining = (): string =>
    unasserted()[0]
      ? `records left: ${listed(scale, unasserted(), Infinity)}`
      : "no record is left";

  const logs: FullCapture = {
    logger: new Logger(handler),
    handler,
    records,
    assertOne(...matches) {
      const check = allOf(spec, matches);
      const found = matching(check);
      const [only] = found;
      if (!only)
        throw failure(
          logs.assertOne,
          noneFound(scale, check, records, consumed),
        );
      if (found.length > 1) {
        throw failure(
          logs.assertOne,
          `expected one record to match ${check.description}, but found ${listed(scale, found)}`,
        );
      }
      consumed.add(only);
      return only;
    },
    assertSome(...matches) {
      const check = allOf(spec, matches);
      const found = matching(check);
      if (!found[0])
        throw failure(
          logs.assertSome,
          noneFound(scale, check, records, consumed),
        );
      for (const each of found) consumed.add(each);
      return found.length;
    },
    assertNone(...matches) {
      const check = allOf(spec, matches);
      const found = matching(check);
      if (!found[0]) return;
      throw failure(
        logs.assertNone,
        `expected no record to match ${check.description}, but found ${listed(scale, found)}`,
      );
    },
    assertEmpty() {
      const problem = leftOver();
      if (problem) throw failure(logs.assertEmpty, problem);
    },
    assertNowhere(text) {
      for (const record of records) {
        const place = placeOf(text, record);
        if (place === undefined) continue;
        throw failure(
          logs.assertNowhere,
          `expected ${show(text)} nowhere, but it is in ${place} of:\n${showRecord(scale, record)}`,
        );
      }
    },
    unasserted,
    reset: () => void (records.length = 0),
    filter: (...matches) => records.filter(fits(allOf(spec, matches))),
    snapshot: () => deepCopy(records),
    fail(message) {
      throw failure(logs.fail, `${message}\n${remaining()}`);
    },
    toString: remaining,
  };

  if (assertEmptyAfter) {
    // Made now, while the test is on the stack.
    const origin = failure(caller, "");
    const frames = origin.stack?.replace(/^.*/, "") ?? "";
    atEnd(assertEmptyAfter, (outcome) => {
      const message = outcome === "passed" && leftOver();
      if (!message) return;
      throw Object.assign(origin, {
        message,
        stack: `${origin.name}: ${message}${frames}`,
      });
    });
  }
  return logs;
}

function fits(check: BaseLogCheck): (record: BaseCapturedRecord) => boolean {
  return (record) => check.differences(record).length === 0;
}

class LogAssertionError extends Error {
  override readonly name: string = "LogAssertionError";
}

/** An error whose stack starts where `assertion` was called. */
function failure(assertion: unknown, message: string): Error {
  const error = new LogAssertionError(message);
  startStackAbove(error, assertion);
  return error;
}

function listed(
  scale: SeverityScale,
  records: readonly BaseCapturedRecord[],
  max = MAX_SHOWN,
): string {
  const lines = records.slice(0, max).map((each) => showRecord(scale, each));
  if (records.length > max) lines.push("  …");
  return `${records.length}:\n${lines.join("\n")}`;
}

function noneFound(
  scale: SeverityScale,
  check: BaseLogCheck,
  records: readonly BaseCapturedRecord[],
  consumed: WeakSet<BaseCapturedRecord>,
): string {
  const [nearest] = records
    .map((record) => {
      const differences = check.differences(record);
      // Another message makes it another record, however alike the rest is.
      const distance =
        differences.length +
        (differences.some((each) => each.startsWith("msg ")) ? 1.5 : 0);
      if (consumed.has(record))
        differences.push("an earlier assertion consumed it");
      return { record, differences, distance };
    })
    .sort((a, b) => a.distance - b.distance);
  const problem = `no record matches ${check.description}`;
  if (!nearest) return `${problem}: nothing was logged`;
  const reasons = nearest.differences.map((each) => `\n  - ${each}`).join("");
  return `${problem}. The nearest of ${records.length} is:\n${showRecord(scale, nearest.record)}${reasons}`;
}

function placeOf(
  text: string | RegExp,
  record: BaseCapturedRecord,
): string | undefined {
  const holds = (within: unknown): boolean =>
    typeof text === "string"
      ? String(within).includes(text)
      : String(within).search(text) >= 0;
  const { msg, event = "", attrs } = record;
  if (holds(msg)) return "the message";
  if (event && holds(event)) return "the event";
  return leavesOf(attrs)
    .find(
      ({ keys, value }) =>
        holds(keys.join(".")) || (typeof value !== "object" && holds(value)),
    )
    ?.keys.join(".");
}
