import type { Bytes } from "./bytes.js";
import { field, isTree, member, Tree, type Data, type Field } from "./data.js";
import { writeObject } from "./encode.js";
import { attrsOf, headOf, setAside, type Entry, type Head } from "./entry.js";
import type { Handler, HandlerOptions } from "./handler.js";
import { keyOf } from "./key.js";
import { lineHandler } from "./lines.js";
import { Nesting } from "./nesting.js";

export interface EcsOptions extends HandlerOptions {
  /** Writes `{"log":{"level":…}}` instead of the flat `"log.level"`. */
  readonly nestLevel?: boolean | undefined;
}

const ECS_VERSION = "9.2.0";

/** The ECS names of the built-in fields, and of attributes at the root. */
const ECS_NAMES = /* @__PURE__ */ new Map([
  ["time", "@timestamp"],
  ["level", "log.level"],
  ["msg", "message"],
  ["event", "event.action"],
  ["source", "log.origin"],
]);
const ECS_IDS = /* @__PURE__ */ new Map([
  ["trace_id", "trace.id"],
  ["span_id", "span.id"],
  ["request_id", "http.request.id"],
]);

/** Writes each record as one line of Elastic Common Schema JSON. */
export function ecsHandler(options: EcsOptions = {}): Handler {
  const nestLevel = options.nestLevel ?? false;
  return lineHandler(options, (out, entry) => {
    writeEcs(out, entry, nestLevel);
  });
}

function writeEcs(out: Bytes, entry: Entry, nestLevel: boolean): void {
  const builtIns = builtInFields(headOf(entry));
  const root = new Nesting();
  const line: Field[] = [];
  const aside: Field[] = [];
  // Reserves the place of `ecs`, which follows the first three fields.
  root.open(keyOf("ecs"));
  for (const each of attrsOf(entry)) root.add(ecsField(each));

  for (const each of builtIns) {
    const displaced = root.remove(each.key);
    if (displaced !== undefined)
      aside.push(setAside(field(each.key, displaced)));
    const { name } = each.key;
    if (!name.includes(".") || (name === "log.level" && !nestLevel))
      line.push(each);
    else root.add(each);
  }
  writeObject(out, [...line, ...root.fields(), ...aside]);
}

function builtInFields(head: Head): Field[] {
  const fields = new Map<string, Field>();
  for (const [name, { key, value }] of Object.entries(head)) {
    // A name that `replaceAttr` chose is kept.
    const ecsName = (key.name === name && ECS_NAMES.get(name)) || key.name;
    const data =
      name === "source" && value instanceof Tree ? origin(value) : value;
    fields.set(ecsName, field(keyOf(ecsName), data));
  }
  return [...fields.values(), field(keyOf("ecs.version"), ECS_VERSION)];
}

function origin(source: Tree): Tree {
  const names = { file: "file.name", line: "file.line" };
  return renamed(source, names);
}

function ecsField(attr: Field): Field {
  const { key, value, order } = attr;
  const as = (name: string, data: Data): Field =>
    field(keyOf(name), data, order);
  if (key.name === "duration" && typeof value === "number") {
    return as("event.duration", Math.round(value * 1e6));
  }
  if (key.name === "err" || key.name === "error") {
    if (isTree(value, "error")) return as("error", ecsError(value));
    if (typeof value === "string") return as("error.message", value);
  }
  const id = ECS_IDS.get(key.name);
  return id ? as(id, value) : attr;
}

function ecsError(error: Tree): Tree {
  const { fields } = renamed(error, { stack: "stack_trace" });
  // `error.code` is a keyword, whatever the error had.
  const code = member(error, "code");
  if (typeof code !== "number") return new Tree("error", fields);
  return new Tree(
    "error",
    fields.map((each) =>
      each.key.name === "code"
        ? field(each.key, String(code), each.order)
        : each,
    ),
  );
}

function renamed(tree: Tree, names: Record<string, string>): Tree {
  return new Tree(
    tree.kind,
    tree.fields.map((each) =>
      Object.hasOwn(names, each.key.name)
        ? field(keyOf(names[each.key.name] as string), each.value, each.order)
        : each,
    ),
  );
}
