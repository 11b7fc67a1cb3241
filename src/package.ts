import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type * as TsMorph from "ts-morph";

/** The absolute path of a file that ships with sloggen. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

let morph: typeof TsMorph | undefined;

/**
 * Loads ts-morph, which is slow, on first use. `require` skips the scan for
 * exports that `import` would make of its ten megabytes.
 */
export function tsMorph(): typeof TsMorph {
  return (morph ??= createRequire(import.meta.url)(
    "ts-morph",
  ) as typeof TsMorph);
}
