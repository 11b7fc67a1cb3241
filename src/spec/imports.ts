import path from "node:path";
import { relativePath } from "../paths.js";
import { quoted, type Diagnostics, type Place } from "./diagnostics.js";
import { placesAt } from "./document.js";
import { camelCase, isIdentifier } from "./identifiers.js";
import {
  isPath,
  readManifest,
  type Files,
  type Layer,
  type Origin,
} from "./layers.js";
import type { ImportedName } from "./model.js";

export type Scope = ReadonlyMap<string, ImportedName>;

const SOURCE_ENDING = /(\.d)?\.[cm]?[jt]sx?$/;

/** The names that a layer's `imports` bring in. */
export function importedNames(
  layer: Layer,
  files: Files,
  diagnostics: Diagnostics,
): Scope {
  const scope = new Map<string, ImportedName>();
  const places = new Map<string, Place>();
  layer.data.imports?.forEach((entry, index) => {
    // Go's `time` needs no import: its two types are in the table.
    if (entry === "time") return;
    const place = placesAt(layer.places, "imports", index).value;
    const isNamespace = typeof entry === "string";
    const specifier = isNamespace ? entry : entry.from;
    const module = moduleOf(specifier, layer, files);
    if (module === undefined) {
      const fix = `Add it to "exports" in that package.json, or import from the package's name.`;
      diagnostics.error(
        place,
        `${String(layer.origin?.name)} does not export ${quoted(specifier)}`,
        fix,
      );
    }
    for (const name of isNamespace ? [namespaceOf(specifier)] : entry.types) {
      if (!isIdentifier(name)) {
        diagnostics.error(
          place,
          `${quoted(name)} cannot be the name of an import`,
          "Write { from: …, types: [Name] }.",
        );
      } else if (scope.has(name) && scope.get(name)?.module !== module) {
        diagnostics.error(
          place,
          `${quoted(name)} is imported twice`,
          "Import one of them in the other form.",
          places.get(name),
        );
      }
      scope.set(name, { module: module ?? specifier, name, isNamespace });
      places.set(name, place);
    }
  });
  return scope;
}

/** `./billing.js` and `./billing/index.js` give `billing`; `node:http`, `http`. */
function namespaceOf(specifier: string): string {
  const stem = specifier
    .replace(SOURCE_ENDING, "")
    .replace(/(?<=[^./])\/index$/, "");
  const last = stem.split(/[/\\:]/).at(-1) ?? "";
  return isIdentifier(last) ? last : camelCase(last);
}

function moduleOf(
  specifier: string,
  { folder, origin }: Layer,
  files: Files,
): string | undefined {
  if (!isPath(specifier)) return specifier;
  const file = path.resolve(folder, specifier);
  return origin ? throughPackage(file, origin, files) : file;
}

/** The specifier by which a package's users reach one of its files. */
function throughPackage(
  file: string,
  { name, root }: Origin,
  files: Files,
): string | undefined {
  const inside = "./" + relativePath(root, file);
  if (inside.startsWith("./../")) return undefined;
  const exports = readManifest(files, root)?.exports;
  if (!exports)
    return name + inside.slice(1).replace(/(\.d)?\.([cm]?)tsx?$/, ".$2js");

  const bySubpath =
    typeof exports === "object" && Object.keys(exports)[0]?.startsWith(".");
  const stem = (target: string): string => target.replace(SOURCE_ENDING, "");
  for (const [subpath, targets] of Object.entries(
    bySubpath ? exports : { ".": exports },
  )) {
    for (const target of stringsIn(targets)) {
      if (stem(target) === stem(inside)) return name + subpath.slice(1);
      const [before = "", after] = target.split("*");
      if (after === undefined || !inside.startsWith(before)) continue;
      const wanted = SOURCE_ENDING.test(after) ? stem(inside) : inside;
      if (!wanted.endsWith(stem(after))) continue;
      const star = wanted.slice(
        before.length,
        wanted.length - stem(after).length,
      );
      return name + subpath.slice(1).replace("*", () => star);
    }
  }
  return undefined;
}

function stringsIn(targets: unknown): string[] {
  if (typeof targets === "string") return [targets];
  return typeof targets === "object" && targets
    ? Object.values(targets).flatMap(stringsIn)
    : [];
}
