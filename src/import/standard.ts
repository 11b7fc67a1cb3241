import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { causeOf, SloggenError } from "../failure.js";
import type { Label } from "../paths.js";
import type { Literal } from "../spec/model.js";

/** One of a standard's keys, as an entry of `attrs`. */
export interface StandardKey {
  readonly key: string;
  /** A type as a spec writes it, or a closed set of values. */
  readonly type?: string | readonly Literal[] | undefined;
  readonly description?: string | undefined;
  readonly deprecated?: string | boolean | undefined;
  /** Why it cannot be an attribute. */
  readonly leftOut?: string | undefined;
}

export interface Standard {
  readonly credit: string;
  readonly keys: readonly StandardKey[];
}

export type Members = Readonly<Partial<Record<string, unknown>>>;

export function membersOf(value: unknown): Members {
  return typeof value === "object" && value !== null ? (value as Members) : {};
}

export function listOf(value: unknown): Members[] {
  return Array.isArray(value) ? value.map(membersOf) : [];
}

export function textOf(value: unknown): string | undefined {
  return typeof value === "string"
    ? value.replace(/\s+/g, " ").trim() || undefined
    : undefined;
}

export function readYaml(file: string, label: Label): Members {
  try {
    // Looking for repeated keys takes time that grows with the square of a map.
    return membersOf(
      parse(readFileSync(file, "utf8"), {
        uniqueKeys: false,
        logLevel: "error",
      }),
    );
  } catch (error) {
    throw new SloggenError(`cannot read ${label(file)}: ${causeOf(error)}`);
  }
}
