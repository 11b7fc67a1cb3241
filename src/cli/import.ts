import path from "node:path";
import { readEcs } from "../import/ecs.js";
import { readOtel } from "../import/otel.js";
import { IMPORT_MARK, importedSpec, type Selection } from "../import/spec.js";
import { writeDocument } from "../output/document.js";
import { labelFrom } from "../paths.js";
import { Exit, type ExitStatus } from "./exit.js";

const READERS = { ecs: readEcs, otel: readOtel };

export type StandardName = keyof typeof READERS;

export interface ImportOptions extends Selection {
  readonly output?: string;
}

export function importCommand(
  cwd: string,
  name: StandardName,
  location: string,
  options: ImportOptions,
): ExitStatus {
  const label = labelFrom(cwd);
  const { text, summary } = importedSpec(
    READERS[name](path.resolve(cwd, location), label),
    options,
  );
  if (options.output === undefined) {
    console.log(text.trimEnd());
  } else {
    writeDocument(
      path.resolve(cwd, options.output),
      text,
      label,
      (_, before) =>
        before.toString().startsWith(IMPORT_MARK)
          ? undefined
          : "no earlier import wrote it",
    );
  }
  console.error(summary.join("\n"));
  return Exit.done;
}
