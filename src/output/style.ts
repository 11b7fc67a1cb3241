import path from "node:path";
import type { Options } from "prettier";
import { styleOf } from "../emit/format.js";
import { causeOf, SloggenError } from "../failure.js";
import type { Inputs } from "./inputs.js";

// Prettier reads these. `.git` and `.hg` end its search for `.editorconfig`.
const CONFIG_FILES =
  /^(\.prettierrc|prettier\.config\.|package\.(json|yaml)$|\.editorconfig$|\.git$|\.hg$)/;

/** The style that the user's Prettier config asks for in each of these files. */
export async function readStyles(
  folder: string,
  names: readonly string[],
  inputs: Inputs,
): Promise<Options[]> {
  if (configFiles(folder, inputs).length === 0) return names.map(() => ({}));
  const prettier = await import("prettier");
  await prettier.clearConfigCache();
  try {
    const configs = await Promise.all(
      names.map((name) =>
        prettier.resolveConfig(path.join(folder, name), { editorconfig: true }),
      ),
    );
    return configs.map((config) => styleOf(config ?? {}));
  } catch (error) {
    throw badConfig(error);
  }
}

export function badConfig(error: unknown): SloggenError {
  return new SloggenError(`cannot use the Prettier config: ${causeOf(error)}`, {
    cause: error,
  });
}

/** Reads whatever Prettier might, so that a change to any of it is noticed. */
function configFiles(folder: string, inputs: Inputs): string[] {
  const here = inputs.list(folder, CONFIG_FILES).flatMap((name) => {
    const file = path.join(folder, name);
    try {
      inputs.read(file);
      return file;
    } catch {
      return [];
    }
  });
  const parent = path.dirname(folder);
  return parent === folder ? here : [...here, ...configFiles(parent, inputs)];
}
