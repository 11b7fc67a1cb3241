import { textOf } from "../host/safe-text.js";
import type { FileSinkOptions } from "./file-sink.js";
import { checkFileMode } from "./open-file.js";

/** The options of `rotatingFileSink`. */
export interface RotatingFileSinkOptions extends FileSinkOptions {
  /** The largest size of a file, in bytes. A file exceeds it only if a single line does. */
  readonly maxBytes?: number | undefined;
  /** Starts a new file every hour or every day, in UTC. */
  readonly every?: "hour" | "day" | undefined;
  /**
   * How many old files to keep. With `every`, files of the same hour or day count as
   * one file as long as they fit in `maxBytes` together. By default, no file is
   * removed.
   */
  readonly keep?: number | undefined;
}

/** Each is `Infinity` where there is no limit. */
export interface RotationLimits {
  readonly maxBytes: number;
  /** In milliseconds. */
  readonly period: number;
  readonly keep: number;
}

const ROTATION_OPTIONS = ["maxBytes", "every", "keep", "buffered", "mode"];
const PERIOD_LENGTHS = { hour: 3_600_000, day: 86_400_000 };

function checkRotationArgument(
  name: string,
  value: unknown,
  type: string,
  wanted: string,
  isInRange = true,
): void {
  if (typeof value === type && isInRange) return;
  const given =
    typeof value === "string" ? JSON.stringify(value) : textOf(value);
  throw new (typeof value === type ? RangeError : TypeError)(
    `rotatingFileSink: ${name} must be ${wanted}, not ${given}`,
  );
}

/** Throws if an argument of `rotatingFileSink` is bad. */
export function rotationLimits(
  path: string,
  options: RotatingFileSinkOptions,
): RotationLimits {
  const check = checkRotationArgument;
  check("path", path, "string", "a file's path", path !== "");
  check("options", options, "object", "an object", Object(options) === options);
  // A misspelt limit would otherwise show only when the disk is full.
  for (const name of Object.keys(options))
    if (!ROTATION_OPTIONS.includes(name))
      throw new TypeError(
        `rotatingFileSink: ${name} is not one of the options ${ROTATION_OPTIONS.join(", ")}`,
      );
  const { maxBytes = Infinity, every, keep = Infinity, buffered } = options;
  check("maxBytes", maxBytes, "number", "a number from 1 up", maxBytes >= 1);
  const isCount = keep === Infinity || (Number.isInteger(keep) && keep >= 0);
  check("keep", keep, "number", "a whole number from 0 up", isCount);
  if (every !== undefined) {
    const isKnown = ["hour", "day"].includes(every);
    check("every", every, "string", '"hour" or "day"', isKnown);
  }
  if (buffered !== undefined)
    check("buffered", buffered, "boolean", "true or false");
  checkFileMode("rotatingFileSink", options.mode);
  const period = every ? PERIOD_LENGTHS[every] : Infinity;
  return { maxBytes: Math.floor(maxBytes), period, keep };
}
