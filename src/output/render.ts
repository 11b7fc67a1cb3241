import { emit } from "../emit/emit.js";
import { format } from "../emit/format.js";
import { loadSpec, type SpecRequest } from "../spec/load.js";
import type { Inputs } from "./inputs.js";
import { badConfig, readStyles, type Styles } from "./style.js";

export interface Rendered {
  /** The generated folder, as an absolute path. */
  readonly folder: string;
  /** Each file's text, by its name. */
  readonly files: ReadonlyMap<string, string>;
  readonly styles: Styles;
  readonly warnings: readonly string[];
}

/** From a spec to the finished text of its folder. Nothing is written. */
export async function renderFolder(
  request: SpecRequest,
  inputs: Inputs,
): Promise<Rendered> {
  const { spec, warnings } = loadSpec(request, inputs);
  const emitted = emit(spec);
  const styles = await readStyles(
    spec.folder,
    emitted.map(({ name }) => name),
    inputs,
  );
  const files = new Map<string, string>();
  for (const [index, file] of emitted.entries()) {
    try {
      files.set(file.name, await format(file, styles.each[index] ?? {}));
    } catch (error) {
      // A syntax error is sloggen's own fault. Any other is a bad option's.
      throw error instanceof SyntaxError ? error : badConfig(error);
    }
  }
  return { folder: spec.folder, files, styles, warnings };
}
