import {
  captureLogsFor,
  type BaseCaptureOptions,
  type FullCapture,
} from "../testing/capture.js";
import type { AttrPath } from "../testing/compare-attrs.js";
import {
  compareHandlersFor,
  type CompareOptions,
  type Comparison,
  type Contender,
} from "../testing/compare-handlers.js";
import {
  groupCheck,
  keyCheck,
  type BaseLogMatch,
} from "../testing/record-match.js";
import {
  testLoggerFor,
  type BaseTestLoggerOptions,
} from "../testing/test-logger.js";
import type { TestContext } from "../testing/test-runners.js";
import type { HandlerFactory } from "../testing/verify-probe.js";
import {
  verifyHandlerFor,
  type Verdict,
  type VerifyOptions,
} from "../testing/verify.js";
import { optionalRecordKeys, spec, type KnownLevelName } from "./from-spec.js";
import type { Logger } from "./logger.js";
import { loggers } from "./loggers.js";
import type {
  KeyToCheck,
  KitTypes,
  LogCheck,
  LogMatch,
} from "./testing-types.js";

/** The options of `captureLogs`. By default, records of every level are captured. */
export type CaptureOptions = BaseCaptureOptions<KnownLevelName>;
/**
 * The options of `testLogger`. By default, records of every level are written, with
 * their file and line.
 */
export type TestLoggerOptions = BaseTestLoggerOptions<KnownLevelName>;

/**
 * Creates a logger that keeps its records in memory, and returns it with assertions on
 * those records.
 */
export function captureLogs(
  options: CaptureOptions = {},
): FullCapture<KitTypes> {
  return captureLogsFor(
    loggers,
    captureLogs,
    options,
  ) as unknown as FullCapture<KitTypes>;
}

/** Returns a check that matches a record that has this key. */
export function hasKey(key: KeyToCheck): LogCheck {
  return keyCheck("hasKey", key, optionalRecordKeys);
}

/** Returns a check that matches a record that does not have this key. */
export function lacksKey(key: KeyToCheck): LogCheck {
  return keyCheck("lacksKey", key, optionalRecordKeys);
}

/** Returns a check that applies the matches to the attributes inside a group. */
export function inGroup(name: AttrPath, ...matches: LogMatch[]): LogCheck {
  return groupCheck(spec, name, matches as BaseLogMatch[]);
}

/**
 * Creates a logger whose records are shown with the output of the test `t`. Without
 * `t`, it writes to the console.
 */
export function testLogger(
  t?: TestContext,
  options: TestLoggerOptions = {},
): Logger {
  return testLoggerFor(loggers, t, options);
}

/** Checks that a handler follows the rules of Go's `log/slog` and sloggen's safety rules. */
export function verifyHandler(
  factory: HandlerFactory,
  options: VerifyOptions = {},
): Promise<Verdict> {
  return verifyHandlerFor(spec, factory, options);
}

/** Checks several handlers as `verifyHandler` does, and scores them side by side. */
export function compareHandlers(
  factories: Readonly<Record<string, HandlerFactory | Contender>>,
  options: CompareOptions = {},
): Promise<Comparison> {
  return compareHandlersFor(loggers, factories, options);
}
