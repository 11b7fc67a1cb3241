export {
  captureLogs,
  type CaptureOptions,
  type LogCapture,
} from "./capture.js";
export type { CapturedRecord, LoggedError, LoggedFields } from "./captured.js";
export {
  hasKey,
  inGroup,
  lacksKey,
  type LogCheck,
  type LogMatch,
} from "./match.js";
export type { TestContext } from "./runner.js";
export { testLogger, type TestLoggerOptions } from "./runner-log.js";
export {
  verifyHandler,
  type Finding,
  type Verdict,
  type VerifyOptions,
} from "./verify.js";
export type { HandlerFactory } from "./verify-probe.js";
export type { Grade, RuleName } from "./verify-rules.js";
