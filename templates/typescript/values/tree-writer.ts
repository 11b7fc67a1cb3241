import { isInertText } from "../../../src/rules/text-filter.js";
import { lastOf } from "../host/last-of.js";
import type { Key } from "./key.js";
import {
  field,
  NO_FIELDS,
  Tree,
  treeOf,
  withoutIdleGroups,
  type Data,
  type Field,
} from "./tree.js";
import type { Container, Writer } from "./writer.js";

/** Stands in a bound attribute for a `logValue()` that each record calls. */
export class Deferred extends Tree {
  /** The keys that lead to it. */
  readonly path: readonly Key[];
  readonly value: unknown;
  /** Whether the value is a list of attributes, which stands for a group. */
  readonly isAttrs: boolean;
  order = 0;

  constructor(path: readonly Key[], value: unknown, isAttrs: boolean) {
    super("object", NO_FIELDS);
    this.path = path;
    this.value = value;
    this.isAttrs = isAttrs;
  }
}

/** Tells a writer of data piece by piece, as a walk would, so that its groups can still merge. */
export function replay(writer: Writer, key: Key | undefined, data: Data): void {
  if (Array.isArray(data)) {
    writer.open(key, "array");
    for (const item of data) replay(writer, undefined, item);
    writer.close("array");
  } else if (data instanceof Deferred) {
    writer.put(key, data);
  } else if (data instanceof Tree) {
    writer.open(key, data.kind);
    for (const each of data.fields) replay(writer, each.key, each.value);
    writer.close(data.kind);
  } else {
    writer.put(key, data);
  }
}

const OPEN_VALUE: Data = [];

/** Builds data, for bound attributes and for the formats that rearrange a record. */
export class TreeWriter implements Writer {
  /** The order of the next field. */
  order = 0;
  hasDeferred = false;
  /** The values that are not yet inside another. An open one has only its key. */
  private stack: Field[] = [];

  constructor(order: number) {
    this.order = order;
  }

  put(key: Key | undefined, data: Data): void {
    if (typeof data === "object" && data instanceof Deferred) {
      data.order = this.order++;
      this.hasDeferred = true;
    }
    this.stack.push(field(key as Key, data, key ? this.order++ : 0));
  }

  putIfInert(key: Key | undefined, text: string): boolean {
    const isInert = isInertText(text);
    if (isInert) this.put(key, text);
    return isInert;
  }

  open(key: Key | undefined): void {
    this.stack.push(field(key as Key, OPEN_VALUE));
  }

  close(kind: Container): void {
    const { stack } = this;
    let first = stack.length;
    while ((stack[first - 1] as Field).value !== OPEN_VALUE) first--;
    const members = stack.splice(first);
    this.put(
      (stack.pop() as Field).key,
      kind === "array"
        ? members.map(({ value }) => value)
        : // A `Deferred` has yet to say under which keys it stands.
          this.hasDeferred
          ? new Tree(kind, members)
          : treeOf(kind, members),
    );
  }

  mark(): number {
    return this.stack.length;
  }

  rewind(mark: number): void {
    this.stack.length = mark;
  }

  last(): Data | undefined {
    return lastOf(this.stack)?.value;
  }

  /** Hands over the attributes that were written. Keys may still repeat in them. */
  take(): readonly Field[] {
    const { stack } = this;
    if (stack.length === 0) return NO_FIELDS;
    this.stack = [];
    return withoutIdleGroups(stack);
  }
}
