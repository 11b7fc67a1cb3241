import { ecsFormat } from "../formats/ecs.js";
import type { Format } from "../formats/entry.js";
import { plainLayout, type JsonLayout } from "../formats/json-layout.js";
import { JsonWriter } from "../formats/json-writer.js";
import { EntryWriter, type RecordWriter } from "../formats/record-writer.js";
import { textLine } from "../formats/text.js";
import type { Report } from "../host/failure-report.js";
import type { Handler } from "../record/handler.js";
import { standardSink } from "../sinks/file-sink.js";
import { outletOf, type Outlet } from "../sinks/sink.js";
import type { LogSpec } from "../spec/shapes.js";
import { coreHandler } from "./core-handler.js";
import type { BaseHandlerOptions } from "./handler-options.js";

function sinkHandler(
  spec: LogSpec,
  options: BaseHandlerOptions,
  writerFor: (outlet: Outlet, report: Report, maxLine: number) => RecordWriter,
): Handler {
  const sink = options.sink ?? standardSink(1);
  const outlet = outletOf(sink);
  return coreHandler(spec, options, (report, { maxLine }) => {
    outlet.connect?.(report);
    return {
      writer: () => writerFor(outlet, report, maxLine),
      flush: () => (outlet.flush ? outlet.flush() : sink.flush?.()),
    };
  });
}

/** A handler for a format that has to see the whole record first. */
export function lineHandler(
  spec: LogSpec,
  options: BaseHandlerOptions,
  format: Format,
): Handler {
  return sinkHandler(
    spec,
    options,
    (outlet, report, maxLine) =>
      new EntryWriter((entry) => {
        const out = outlet.begin();
        const start = out.length;
        format(out, entry, maxLine);
        out.byte(0x0a);
        outlet.commit(out, start, report);
      }),
  );
}

/** A handler for JSON whose attributes stand as they were given, among a layout's own fields. */
export function layoutHandler(
  spec: LogSpec,
  options: BaseHandlerOptions,
  layout: JsonLayout,
): Handler {
  return sinkHandler(
    spec,
    options,
    (outlet, report) => new JsonWriter(layout, outlet, report),
  );
}

export function jsonHandlerFor(
  spec: LogSpec,
  options: BaseHandlerOptions = {},
): Handler {
  return layoutHandler(spec, options, plainLayout(spec.levels));
}

export function textHandlerFor(
  spec: LogSpec,
  options: BaseHandlerOptions = {},
): Handler {
  return lineHandler(spec, options, (out, entry, maxLine) => {
    out.text(textLine(entry, maxLine));
  });
}

export interface BaseEcsOptions<
  Name extends string = string,
> extends BaseHandlerOptions<Name> {
  /**
   * Whether to write the level as `{"log":{"level":…}}` instead of under the flat key
   * `"log.level"`.
   */
  readonly nestLevel?: boolean | undefined;
}

export function ecsHandlerFor(
  spec: LogSpec,
  options: BaseEcsOptions = {},
): Handler {
  return lineHandler(spec, options, ecsFormat(options.nestLevel ?? false));
}
