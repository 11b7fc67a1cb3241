import {
  logStreamsFor,
  type BaseLogStreamsOptions,
  type IoStreams,
  type OutputStream,
} from "../bridges/io-streams.js";
import type { KnownLevelName } from "./from-spec.js";
import type { Logger } from "./logger.js";
import { loggers } from "./loggers.js";

/** The options of `logStreams`. */
export type LogStreamsOptions = BaseLogStreamsOptions<Logger, KnownLevelName>;

/**
 * Returns streams that turn each line written to them into a log record. A line without
 * its newline is logged on `flush()` or when the process exits.
 */
export function logStreams(
  options: LogStreamsOptions = {},
): IoStreams<OutputStream & { flush(): void }> {
  return logStreamsFor(loggers, options);
}
