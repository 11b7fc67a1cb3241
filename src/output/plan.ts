import { lstatSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { MARK, MAY_BE_GENERATED } from "../emit/mark.js";
import { causeOf, errorCode, SloggenError } from "../failure.js";
import type { Label } from "../paths.js";
import type { Rendered } from "./render.js";

/** A file to create (no `before`), to replace, or to remove (no `after`). */
export interface Change {
  readonly file: string;
  readonly before: Buffer | undefined;
  readonly after: string | undefined;
}

/** What has to change on disk. Throws if a file that is not sloggen's is in the way. */
export function planChanges(
  { folder, files }: Rendered,
  label: Label,
): Change[] {
  const changes: Change[] = [];
  const obstacles: string[] = [];
  for (const name of new Set([...files.keys(), ...candidates(folder, label)])) {
    const file = path.join(folder, name);
    const after = files.get(name);
    const before = inspect(file, label);
    if (typeof before === "string") {
      if (after !== undefined)
        obstacles.push(`${label(file)} is in the way: ${before}`);
    } else if (before?.toString() !== after) {
      changes.push({ file, before, after });
    }
  }
  if (obstacles.length === 0) return changes;
  throw new SloggenError(
    `${obstacles.join("\n")}\n  Move it, or choose another pkg or dir. Nothing was changed.`,
  );
}

function candidates(folder: string, label: Label): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => MAY_BE_GENERATED.test(name))
      .sort();
  } catch (error) {
    if (errorCode(error) === "ENOENT") return [];
    throw new SloggenError(
      `cannot use the folder ${label(folder)}: ${causeOf(error)}`,
    );
  }
}

/** The bytes of a generated file, or why something else may not be replaced. */
function inspect(file: string, label: Label): Buffer | string | undefined {
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile())
      return stats.isDirectory()
        ? "it is a folder"
        : "it is a link or a special file";
    const bytes = readFileSync(file);
    // The decoder drops a byte-order mark.
    return new TextDecoder().decode(bytes).startsWith(MARK)
      ? bytes
      : "sloggen did not generate it";
  } catch (error) {
    throw new SloggenError(`cannot read ${label(file)}: ${causeOf(error)}`);
  }
}
