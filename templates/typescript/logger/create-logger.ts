import { GCP_LINE_LIMIT, gcpLayout } from "../formats/gcp-line.js";
import { lambdaLayout, lambdaLevel } from "../formats/lambda-line.js";
import { pinoLayout } from "../formats/pino-line.js";
import { explain, warnOnce } from "../host/failure-report.js";
import { readEnv } from "../host/platform.js";
import type { Handler } from "../record/handler.js";
import {
  levelOption,
  readLevels,
  type BaseLevelVar,
} from "../record/level-var.js";
import { knownLevel } from "../record/level.js";
import { standardSink } from "../sinks/file-sink.js";
import { parseOutput } from "../sinks/named-output.js";
import type { Sink } from "../sinks/sink.js";
import type { LogSpec } from "../spec/shapes.js";
import { consoleHandlerFor } from "./console-handler.js";
import {
  ecsHandlerFor,
  jsonHandlerFor,
  layoutHandler,
  textHandlerFor,
  type BaseEcsOptions,
} from "./line-handlers.js";
import { prettyHandlerFor, type BasePrettyOptions } from "./pretty-handler.js";

/** The name of a built-in output format. */
type FormatName =
  "json" | "text" | "pretty" | "ecs" | "pino" | "gcp" | "lambda" | "console";

export interface BaseLoggerOptions<Name extends string = string>
  extends BasePrettyOptions<Name>, BaseEcsOptions<Name> {
  /** The output format. Default: json. */
  readonly format?: FormatName | undefined;
  /**
   * A handler to use as it is. The environment and every other option except
   * `setDefault` are then ignored.
   */
  readonly handler?: Handler | undefined;
  /** Variables to read instead of the process's environment, or false to read none. */
  readonly env?:
    false | Readonly<Record<string, string | undefined>> | undefined;
  /** The prefix of the environment variables. Default: "LOG", as in `LOG_LEVEL`. */
  readonly envPrefix?: string | undefined;
  /** Makes this the logger that `defaultLogger()` returns, and that libraries write through. */
  readonly setDefault?: boolean | undefined;
}

type Variables = (name: string) => string;

const FORMATS = /* @__PURE__ */ new Map<
  string | undefined,
  (spec: LogSpec, options: BaseLoggerOptions, variables: Variables) => Handler
>([
  ["json", jsonHandlerFor],
  ["text", textHandlerFor],
  ["pretty", prettyHandlerFor],
  ["ecs", ecsHandlerFor],
  [
    "pino",
    (spec, options) => layoutHandler(spec, options, pinoLayout(spec.levels)),
  ],
  ["gcp", gcpHandler],
  ["lambda", lambdaHandler],
  // Lines that are meant for a sink must not end up in the console.
  [
    "console",
    (spec, options) =>
      (options.sink ? jsonHandlerFor : consoleHandlerFor)(spec, options),
  ],
]);

function gcpHandler(
  spec: LogSpec,
  options: BaseLoggerOptions,
  variables: Variables,
): Handler {
  const line = options.limits?.line ?? GCP_LINE_LIMIT;
  return layoutHandler(
    spec,
    { ...options, limits: { ...options.limits, line } },
    gcpLayout(spec.levels, variables("GOOGLE_CLOUD_PROJECT")),
  );
}

function lambdaHandler(spec: LogSpec, options: BaseLoggerOptions): Handler {
  return layoutHandler(spec, options, lambdaLayout(spec.levels));
}

/**
 * Parses a format's name as `LOG_FORMAT` is parsed, for a command-line flag of your
 * own. It throws on an unknown name.
 */
export function parseFormat(text: string): FormatName {
  const name = text.trim().toLowerCase();
  if (FORMATS.has(name)) return name as FormatName;
  throw new RangeError(
    `unknown format ${JSON.stringify(text)}: expected one of ${[...FORMATS.keys()].join(", ")}`,
  );
}

export function configuredHandler(
  spec: LogSpec,
  options: BaseLoggerOptions,
): Handler {
  const { env, envPrefix = "LOG" } = options;
  const prefix = envPrefix.replace(/([^_])$/, "$1_");
  const variables: Variables = (name) =>
    env === false ? "" : ((env ? env[name] : readEnv(name))?.trim() ?? "");
  /** Warns if `parse` throws. */
  const setting = <Value>(
    suffix: string,
    parse: (text: string) => Value,
  ): Value | undefined => {
    const text = variables(prefix + suffix);
    try {
      return text === "" ? undefined : parse(text);
    } catch (error) {
      warnOnce(`${prefix}${suffix} is ignored: ${(error as Error).message}`);
      return undefined;
    }
  };
  const name = setting("FORMAT", parseFormat) ?? options.format;
  const level =
    options.level ??
    (name === "lambda"
      ? lambdaLevel(spec.levels, variables("AWS_LAMBDA_LOG_LEVEL"))
      : undefined);
  return (FORMATS.get(name) ?? jsonHandlerFor)(
    spec,
    {
      ...options,
      level: levelFrom(spec, variables(`${prefix}LEVEL`), level),
      addSource: setting("ADD_SOURCE", parseSwitch) ?? options.addSource,
      hashKey: options.hashKey ?? variables(`${prefix}HASH_KEY`),
      sink: options.sink ?? sinkFrom(variables(`${prefix}OUTPUT`)),
    },
    variables,
  );
}

function levelFrom(
  spec: LogSpec,
  text: string,
  given: BaseLoggerOptions["level"],
): BaseLevelVar {
  const levels = levelOption(spec, given);
  if (text === "") return levels;
  const read = readLevels(text, levels, (name) =>
    knownLevel(spec.levels, name),
  );
  try {
    levels.set(read.byName.size > 0 ? read : read.level);
  } catch {
    // From JavaScript, any object may stand for a LevelVar.
  }
  return levels;
}

function parseSwitch(text: string): boolean {
  if (/^(1|t|true|yes|on)$/i.test(text)) return true;
  if (/^(0|f|false|no|off)$/i.test(text)) return false;
  throw new RangeError(`expected true or false, not ${JSON.stringify(text)}`);
}

function sinkFrom(output: string): Sink | undefined {
  if (output === "") return undefined;
  try {
    return parseOutput(output);
  } catch (error) {
    warnOnce(`cannot open ${output}, so logging to stderr: ${explain(error)}`);
    return standardSink(2);
  }
}
