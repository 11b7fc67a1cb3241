import { prettyFormat } from "../formats/pretty.js";
import { host, readEnv } from "../host/platform.js";
import type { Handler } from "../record/handler.js";
import { standardSink } from "../sinks/file-sink.js";
import { outletOf } from "../sinks/sink.js";
import type { LogSpec } from "../spec/shapes.js";
import type { BaseHandlerOptions } from "./handler-options.js";
import { lineHandler } from "./line-handlers.js";

export interface BasePrettyOptions<
  Name extends string = string,
> extends BaseHandlerOptions<Name> {
  /**
   * Whether to use colours. Default: only in a terminal, unless `NO_COLOR` or
   * `FORCE_COLOR` is set.
   */
  readonly color?: boolean | undefined;
  /** Formats each record's time. Default: the local time, such as `Jan  2 03:04:05.678`. */
  readonly timeFormat?: ((time: Date) => string) | undefined;
}

export function prettyHandlerFor(
  spec: LogSpec,
  options: BasePrettyOptions = {},
): Handler {
  const color = options.color ?? wantsColor(options);
  return lineHandler(
    spec,
    options,
    prettyFormat(color, options.timeFormat ?? undefined),
  );
}

function wantsColor({ sink = standardSink(1) }: BasePrettyOptions): boolean {
  const force = readEnv("FORCE_COLOR");
  // The values that Node takes as on.
  if (force !== undefined) return /^([1-3]|true)?$/.test(force);
  // Deno tells of NO_COLOR even where it hides the environment.
  if (readEnv("NO_COLOR") || host.Deno?.noColor || readEnv("TERM") === "dumb")
    return false;
  return outletOf(sink).isTerminal();
}
