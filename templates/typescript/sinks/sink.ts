import { Bytes } from "../formats/bytes.js";
import type { LineTarget } from "../formats/line-target.js";
import type { Report } from "../host/failure-report.js";
import { host } from "../host/platform.js";
import { sharedState } from "../host/shared-state.js";
import { Writes } from "./pending-writes.js";

/** The destination of a handler's output. Any writable stream is a sink. */
export interface Sink {
  /** Writes one line, which ends in a newline. */
  write(line: string): unknown;
  flush?(): unknown;
  close?(): unknown;
}

/** The path from a built-in handler to a sink. */
export interface Outlet extends LineTarget {
  isTerminal(): boolean;
  /** Names who hears of a failure that comes before the first line. */
  connect?(report: Report): void;
  /** Where the sink's own `flush` is not enough. */
  flush?(): unknown;
}

/** The built-in sinks put their own outlet here, which takes bytes directly. */
export const outlets: WeakMap<Sink, Outlet> = /* @__PURE__ */ new WeakMap();

export function outletOf(sink: Sink): Outlet {
  let outlet = outlets.get(sink);
  if (!outlet) outlets.set(sink, (outlet = stringOutlet(sink)));
  return outlet;
}

let spareBytes: Bytes | undefined;

/** An empty buffer, for an outlet that keeps no line. */
export function borrowBytes(): Bytes {
  const bytes = spareBytes ?? new Bytes();
  spareBytes = undefined;
  return bytes;
}

export function returnBytes(bytes: Bytes): void {
  bytes.length = 0;
  spareBytes = bytes;
}

/** A sink, with what one of Node's streams has besides. */
interface Stream {
  isTTY?: boolean;
  /** Marks a stream, which calls back once a line is written. */
  writableLength?: number;
  write(line: string, written?: () => void): unknown;
  flush?(flushed?: () => void): unknown;
  on?(event: "error" | "close", listener: Report): unknown;
}

function watchWrites(sink: Stream, isStream: boolean): Writes {
  const writes = new Writes();
  // A stream's error event ends the program unless someone listens.
  sink.on?.("error", writes.fail);
  if (isStream) sink.on?.("close", () => writes.abandon());
  return writes;
}

function stringOutlet(sink: Stream): Outlet {
  const isStream = sink.writableLength !== undefined;
  // A stream outlives a reload of this module, and so would its listeners.
  const writes = sink.on
    ? sharedState("writes", () => watchWrites(sink, isStream), sink)
    : new Writes();
  let isStuck = false;

  const drain = (): unknown => {
    // A stream whose `write` threw waits for that write for ever.
    if (isStuck && sink.writableLength) {
      writes.abandon();
      return undefined;
    }
    // The `flush` of a file stream is an option, and not a method.
    if (typeof sink.flush !== "function") {
      // A stream whose `write` is mocked holds nothing, and never calls back.
      if (sink.writableLength === 0) writes.abandon();
      return undefined;
    }
    // That of a compressing stream takes a callback.
    if (!isStream || sink.flush.length === 0) return sink.flush();
    sink.flush(writes.begin());
    return writes.finished();
  };
  return {
    connect: (report) => (writes.report = report),
    begin: borrowBytes,
    commit(line, _, report) {
      const text = line.toString();
      returnBytes(line);
      writes.report = report;
      const end = isStream ? writes.begin() : undefined;
      try {
        if (end) sink.write(text, end);
        else writes.follow(sink.write(text));
      } catch (error) {
        isStuck = isStream;
        (end ?? writes.fail)(error);
      }
    },
    flush: () => writes.flush(drain),
    isTerminal: () => sink.isTTY === true,
  };
}

/** Creates a sink that writes through `console.log`, for platforms that have no standard output. */
export function consoleSink(): Sink {
  return {
    write(line) {
      host.console.log(line.endsWith("\n") ? line.slice(0, -1) : line);
    },
  };
}
