import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { causeOf, SloggenError } from "../failure.js";
import type { Label } from "../paths.js";
import {
  listOf,
  membersOf,
  readYaml,
  textOf,
  type Members,
  type Standard,
  type StandardKey,
} from "./standard.js";

const SCALARS = new Map(
  Object.entries({
    string: "string",
    int: "int",
    double: "float",
    boolean: "bool",
    any: "any",
  }),
);

/** Reads a file or a folder of the semantic conventions' model, or their checkout. */
export function readOtel(location: string, label: Label): Standard {
  const keys = modelFiles(location, label).flatMap((file) =>
    keysOf(readYaml(file, label)),
  );
  if (keys.length === 0) {
    throw new SloggenError(
      `${label(location)} defines no OpenTelemetry attributes\n  Give the path of the conventions' model folder.`,
    );
  }
  return {
    credit:
      "OpenTelemetry Semantic Conventions, copyright The OpenTelemetry Authors, under the Apache License 2.0",
    keys,
  };
}

function modelFiles(location: string, label: Label): string[] {
  try {
    if (!statSync(location).isDirectory()) return [location];
    const model = path.join(location, "model");
    const folder = existsSync(model) ? model : location;
    return readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.ya?ml$/.test(name))
      .sort()
      .map((name) => path.join(folder, name));
  } catch (error) {
    throw new SloggenError(`cannot read ${label(location)}: ${causeOf(error)}`);
  }
}

/** The first format defines attributes by `id` in groups, `definition/2` by `key`. */
function keysOf(document: Members): StandardKey[] {
  const grouped = listOf(document["groups"]).flatMap(
    ({ attributes, prefix, deprecated }) =>
      listOf(attributes).flatMap((attribute) => {
        const id = textOf(attribute["id"]);
        const key = [textOf(prefix), id].filter(Boolean).join(".");
        return id ? toKey(key, { deprecated, ...attribute }) : [];
      }),
  );
  const plain = listOf(document["attributes"]).flatMap((attribute) => {
    const key = textOf(attribute["key"]);
    return key ? toKey(key, attribute) : [];
  });
  return [...grouped, ...plain];
}

function toKey(
  key: string,
  { type: written, brief, deprecated }: Members,
): StandardKey {
  const members = listOf(membersOf(written)["members"]);
  // The enums are open, so their values are advice and no part of the type.
  const known = members
    .filter((member) => !member["deprecated"])
    .map(({ value }) => JSON.stringify(value));
  const type =
    members.length > 0 ? enumType(members) : typeOf(textOf(written) ?? "");
  const advice = known.length > 0 && `Known values: ${known.join(", ")}.`;
  return {
    key,
    type,
    description: [textOf(brief), advice].filter(Boolean).join(" ") || undefined,
    deprecated: deprecation(deprecated),
    leftOut: type
      ? undefined
      : `of the unknown type ${JSON.stringify(written)}`,
  };
}

function enumType(members: readonly Members[]): string {
  const values = members.map(({ value }) => value);
  if (values.every(Number.isInteger)) return "int";
  return values.every((value) => typeof value === "number")
    ? "float"
    : "string";
}

function typeOf(written: string): string | undefined {
  // A template stands for the keys beneath it: `http.request.header.<name>`.
  const [, member, item] =
    /^(?:template\[(.+)\]|(.+)\[\])$/.exec(written) ?? [];
  const inner = member ?? item;
  if (inner === undefined) return SCALARS.get(written);
  const type = typeOf(inner);
  return type && (member ? `map[string]${type}` : `[]${type}`);
}

function deprecation(written: unknown): string | boolean {
  const { renamed_to: successor, note } = membersOf(written);
  if (typeof successor === "string") return `Use ${successor}.`;
  return textOf(note ?? written) ?? Boolean(written);
}
