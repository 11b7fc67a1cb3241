/** The place in the source code where a record was logged. */
export interface LogSource {
  readonly function?: string | undefined;
  readonly file: string;
  readonly line: number;
}

interface StackControls {
  stackTraceLimit?: unknown;
  captureStackTrace?(target: object, above: unknown): void;
}

// "at name (file:1:2)" or "at file:1:2" in V8, and "name@file:1:2" elsewhere.
const FRAME = /^\s*(?:at (?:async )?(?:(.*?) \()?|(.*?)@)(.+):(\d+):\d+\)?$/;

/**
 * Finds the place so many frames above a call of `inner`. The stack is read as
 * text, because that is where hosts and test runners apply source maps.
 */
export function findSource(
  inner: unknown,
  frames: number,
): LogSource | undefined {
  const controls = Error as StackControls;
  const limit = controls.stackTraceLimit;
  const holder: { stack?: unknown } = {};
  Reflect.set(controls, "stackTraceLimit", frames);
  controls.captureStackTrace?.(holder, inner);
  Reflect.set(controls, "stackTraceLimit", limit);
  if (typeof holder.stack !== "string") return undefined;

  const stack = holder.stack.trimEnd();
  const match = FRAME.exec(
    typeof limit === "number"
      ? stack.slice(stack.lastIndexOf("\n") + 1)
      : frameInWholeStack(stack, frames),
  );
  if (!match) return undefined;
  const [, name, otherName, location = "", line] = match;
  const file = location.startsWith("file://")
    ? decodeURI(location).replace(/^file:\/\/(\/(?=[A-Za-z]:))?/, "")
    : location;
  return {
    function: (name ?? otherName) || undefined,
    file,
    line: Number(line),
  };
}

/** Hermes has no `stackTraceLimit`, so the frame that is wanted is not the last. */
function frameInWholeStack(stack: string, frames: number): string {
  const lines = stack.split("\n").filter((line) => /^\s+at |@/.test(line));
  return lines[frames - 1] ?? "";
}
