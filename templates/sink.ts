import { Bytes } from "./bytes.js";
import { PendingWrites } from "./pending.js";
import { host } from "./platform.js";
import type { Report } from "./report.js";

/** Takes one line a call, ending in a newline. Any writable stream is a sink. */
export interface Sink {
  write(line: string): unknown;
  flush?(): unknown;
  close?(): unknown;
}

/**
 * The path from a built-in handler to a sink. Between `begin` and `commit` the
 * handler writes one line, and runs none of the user's code while it does.
 */
export interface Outlet {
  begin(): Bytes;
  commit(report: Report): void;
  isTerminal(): boolean;
  /** Waits for the lines that the sink has taken but not yet written. */
  finished?(): unknown;
}

/** The built-in sinks put their own outlet here, which takes bytes directly. */
export const outlets: WeakMap<Sink, Outlet> = /* @__PURE__ */ new WeakMap();

export function outletOf(sink: Sink): Outlet {
  let outlet = outlets.get(sink);
  if (!outlet) outlets.set(sink, (outlet = stringOutlet(sink)));
  return outlet;
}

interface Stream {
  isTTY?: boolean;
  /** Marks one of Node's streams, which calls back once a line is written. */
  writableLength?: number;
  write(line: string, written?: () => void): unknown;
  on?(event: "error", listener: Report): unknown;
}

function stringOutlet(sink: Stream): Outlet {
  const bytes = new Bytes();
  const pending = new PendingWrites();
  let report: Report | undefined;
  let lastFailure: string | undefined;
  const fail = (error: unknown): void => {
    // A broken sink fails on every line, and once is enough to hear of it.
    const failure = error instanceof Error ? error.message : typeof error;
    if (failure === lastFailure) return;
    lastFailure = failure;
    report?.(error);
  };
  return {
    begin() {
      bytes.length = 0;
      return bytes;
    },
    commit(reportTo) {
      // A stream's error event ends the program unless someone listens.
      if (!report) sink.on?.("error", fail);
      report = reportTo;
      const line = bytes.toString();
      const written =
        sink.writableLength === undefined ? undefined : pending.begin();
      try {
        if (written) sink.write(line, written);
        else pending.follow(sink.write(line), fail);
      } catch (error) {
        written?.();
        fail(error);
      }
    },
    isTerminal: () => sink.isTTY === true,
    // A stream whose `write` is mocked holds nothing, and never calls back.
    finished: () => sink.writableLength !== 0 && pending.finished(),
  };
}

/** Writes through `console.log`, for hosts that have no standard output. */
export function consoleSink(): Sink {
  return {
    write(line) {
      host.console.log(line.endsWith("\n") ? line.slice(0, -1) : line);
    },
  };
}
