import { readFileSync } from "node:fs";
import { packagePath } from "../package.js";

/** The part of JSON Schema that spec.schema.json uses. */
export interface Schema {
  readonly $ref?: string;
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly pattern?: string;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | false;
  readonly definitions?: Readonly<Record<string, Schema>>;
}

export const specSchema = JSON.parse(
  readFileSync(packagePath("schemas/spec.schema.json"), "utf8"),
) as Schema;

export function dereference(schema: Schema): Schema {
  return (
    specSchema.definitions?.[schema.$ref?.split("/").at(-1) ?? ""] ?? schema
  );
}

export function allows(schema: Schema, type: string): boolean {
  return typeof schema.type === "string"
    ? schema.type === type
    : (schema.type?.includes(type) ?? false);
}
