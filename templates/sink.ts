import { Bytes } from "./bytes.js";
import { host } from "./platform.js";
import { reportRejection, type Report } from "./report.js";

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
  on?(event: "error", listener: Report): unknown;
}

function stringOutlet(sink: Sink & Stream): Outlet {
  const bytes = new Bytes();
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
      try {
        reportRejection(sink.write(bytes.toString()), fail);
      } catch (error) {
        fail(error);
      }
    },
    isTerminal: () => sink.isTTY === true,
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
