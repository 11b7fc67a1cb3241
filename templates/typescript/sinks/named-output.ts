import { standardSink } from "./file-sink.js";
import { sharedFileSink } from "./shared-file.js";
import type { Sink } from "./sink.js";

/** What other loggers and shells take for an output, and nobody means as a file's name. */
const NOT_A_FILE =
  /^(console|terminal|tty|std(in|io)?|out|err|process\.std(out|err)|standard.?(out|err)\w*|syslog|journald?|file|json|text|pretty|none|null|undefined|off|true|false|>?&?[0-2]|-*)$|^[a-z]{2,}:\/\/|(^|,\s*)std(out|err)\s*(,|$)/i;

/**
 * Returns the sink for "stdout" (or "-"), "stderr" or a file's path. It throws if the
 * file cannot be opened.
 */
export function parseOutput(text: string): Sink {
  const output = text.trim();
  if (/^(stdout|-)$/i.test(output)) return standardSink(1);
  if (/^stderr$/i.test(output)) return standardSink(2);
  if (!NOT_A_FILE.test(output) && !isMisspeltStream(output.toLowerCase()))
    return sharedFileSink(output);
  const hint = output && `, such as ./${output}`;
  throw new RangeError(
    `unknown output ${JSON.stringify(output)}: expected stdout, stderr or a file${hint}`,
  );
}

function isMisspeltStream(name: string): boolean {
  return (
    !/[./\\]/.test(name) &&
    ["stdout", "stderr"].some((stream) => isWithinEdits(name, stream, 2))
  );
}

/** Whether adding, removing or changing at most `edits` characters turns `a` into `b`. */
function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (edits < 0) return false;
  if (a === "" || b === "") return a.length + b.length <= edits;
  const restOfA = a.slice(1);
  const restOfB = b.slice(1);
  if (a[0] === b[0]) return isWithinEdits(restOfA, restOfB, edits);
  return (
    isWithinEdits(restOfA, b, edits - 1) ||
    isWithinEdits(a, restOfB, edits - 1) ||
    isWithinEdits(restOfA, restOfB, edits - 1)
  );
}
