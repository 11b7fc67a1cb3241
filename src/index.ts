import path from "node:path";
import { Inputs } from "./output/inputs.js";
import { claimFolder, rivalWarning } from "./output/owner.js";
import { planChanges } from "./output/plan.js";
import { renderFolder, type Rendered } from "./output/render.js";
import { removeLeftovers } from "./output/temporary.js";
import { applyChanges } from "./output/write.js";
import { targets } from "./targets/registry.js";
import { isRuntimeFile } from "./targets/typescript/link/files.js";

export { SloggenError } from "./failure.js";

/**
 * The options of `render` and `generate`. Without `config` or `spec`, they read the
 * `.slog.yml` in `cwd`.
 */
export type RenderOptions = {
  /** The folder that relative paths start from. Default: the working directory. */
  readonly cwd?: string | undefined;
  /** Called with each warning. By default, warnings are ignored. */
  readonly onWarning?: ((warning: string) => void) | undefined;
} & (
  | {
      /** The path of the spec file. */
      readonly config?: string | undefined;
      readonly spec?: undefined;
    }
  | {
      /** The spec itself, as YAML or JSON text or as a parsed object. */
      readonly spec: string | object;
      readonly config?: undefined;
    }
);

/** One file of the generated module. */
export interface GeneratedFile {
  /** The file's path, relative to `cwd` and with forward slashes. */
  readonly path: string;
  readonly text: string;
}

/**
 * Returns the files that a spec generates, without writing them. An invalid spec
 * rejects with a `SloggenError`.
 */
export async function render(
  options: RenderOptions & {
    /** Set it to false to leave out the files in `internal/runtime/`. Default: true. */
    readonly runtime?: boolean | undefined;
  } = {},
): Promise<GeneratedFile[]> {
  const { rendered, files } = await run(options);
  const names = [...rendered.files.keys()];
  return options.runtime === false
    ? files.filter((_, index) => !isRuntimeFile(names[index] ?? ""))
    : files;
}

/**
 * Writes the files that a spec generates to its output folder, as the `sloggen` command
 * does, and returns them.
 */
export async function generate(
  options: RenderOptions = {},
): Promise<GeneratedFile[]> {
  const { rendered, files, label } = await run(options);
  const { changes } = planChanges(rendered, label);
  const rival = changes.length > 0 && rivalWarning(rendered, label);
  if (rival) options.onWarning?.(rival);
  applyChanges(rendered.folder, changes, label);
  removeLeftovers(rendered.folder, rendered.files, rendered.ownerships);
  claimFolder(rendered);
  rendered.formatCache.save();
  return files;
}

async function run(options: RenderOptions): Promise<{
  rendered: Rendered;
  files: GeneratedFile[];
  label: (file: string) => string;
}> {
  const cwd = path.resolve(options.cwd ?? "");
  const inputs = new Inputs(cwd);
  const rendered = await renderFolder(
    { cwd, config: options.config, spec: options.spec },
    inputs,
    targets,
  );
  for (const warning of rendered.warnings) options.onWarning?.(warning);
  const files = Array.from(rendered.files, ([name, text]) => ({
    path: inputs.label(path.join(rendered.folder, name)),
    text,
  }));
  return { rendered, files, label: inputs.label };
}
