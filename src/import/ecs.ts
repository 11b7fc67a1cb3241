import { existsSync } from "node:fs";
import path from "node:path";
import { SloggenError } from "../failure.js";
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

const RECORD = "map[string]any";

const TYPES = new Map(
  Object.entries({
    string: "keyword constant_keyword wildcard text match_only_text ip version",
    int64: "long unsigned_long",
    int: "integer short byte",
    float: "float double half_float scaled_float",
    bool: "boolean",
    time: "date date_nanos",
    "{ lat: number; lon: number }": "geo_point",
    [RECORD]: "flattened object nested",
  }).flatMap(([ours, theirs]) =>
    theirs.split(" ").map((name): [unknown, string] => [name, ours]),
  ),
);

/** Reads `ecs_flat.yml`, or a folder or a checkout of ECS that holds it. */
export function readEcs(location: string, label: Label): Standard {
  const file =
    ["ecs_flat.yml", "generated/ecs/ecs_flat.yml"]
      .map((name) => path.join(location, name))
      .find(existsSync) ?? location;
  const fields = new Map(
    Object.entries(readYaml(file, label)).map(([key, field]) => [
      key,
      membersOf(field),
    ]),
  );
  if (![...fields.values()].some((field) => field["flat_name"])) {
    throw new SloggenError(
      `${label(file)} has no ECS fields\n  Give the path of ecs_flat.yml.`,
    );
  }
  const parents = new Set([...fields.keys()].flatMap(ancestorsOf));
  const keys = Array.from(fields, ([key, field]): StandardKey => {
    if (ancestorsOf(key).some((each) => isList(fields.get(each)))) {
      return {
        key,
        leftOut: "beneath an array of objects, which is declared whole",
      };
    }
    const isParent = parents.has(key);
    if (isParent && field["type"] === "object" && !isList(field)) {
      return { key, leftOut: "only a container of other keys" };
    }
    const type = typeOf(field, isParent);
    if (!type)
      return { key, leftOut: `of the unknown type ${String(field["type"])}` };
    return {
      key,
      type,
      description: textOf(field["short"] ?? field["description"]),
    };
  });
  return {
    credit:
      "Elastic Common Schema, copyright Elasticsearch B.V., under the Apache License 2.0",
    keys,
  };
}

function ancestorsOf(key: string): string[] {
  return Array.from(key.matchAll(/\./g), ({ index }) => key.slice(0, index));
}

function isList(field: Members = {}): boolean {
  const { type, normalize } = field;
  return (
    type === "nested" ||
    (Array.isArray(normalize) && normalize.includes("array"))
  );
}

function typeOf(field: Members, isParent: boolean): StandardKey["type"] {
  const values = listOf(field["allowed_values"]).map(({ name }) =>
    String(name),
  );
  if (values.length > 0) {
    return isList(field)
      ? `(${values.map((each) => JSON.stringify(each)).join(" | ")})[]`
      : values;
  }
  // ECS also calls some lists of plain values nested.
  if (field["type"] === "nested" && !isParent) return "[]any";
  const member = TYPES.get(field["object_type"]);
  const type = member ? `map[string]${member}` : TYPES.get(field["type"]);
  return type && isList(field) ? `[]${type}` : type;
}
