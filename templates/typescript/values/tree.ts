import { keyAfter, keyOf, newScope, type Key } from "./key.js";

/**
 * A value that is ready to be written: copied, redacted and within the limits.
 * Reading it runs none of the user's code. A bigint stands for bare digits.
 */
export type Data = Scalar | Data[] | Tree;

export type Scalar = string | number | bigint | boolean | null;

export interface Field {
  key: Key;
  readonly value: Data;
  /** Of two fields that a format writes under one name, the higher wins. */
  readonly order: number;
}

export type TreeKind = "group" | "object" | "error";

export class Tree {
  readonly kind: TreeKind;
  readonly fields: readonly Field[];

  constructor(kind: TreeKind, fields: readonly Field[]) {
    this.kind = kind;
    this.fields = fields;
  }
}

export const NO_FIELDS: readonly Field[] = [];

export function field(key: Key, value: Data, order = 0): Field {
  return { key, value, order };
}

let lastNamed: Key | undefined;

export function named(name: string, value: Data, order = 0): Field {
  const key = lastNamed ? keyAfter(lastNamed, name) : keyOf(name);
  lastNamed = key.evicted ? undefined : key;
  return { key, value, order };
}

export function isTree<Kind extends TreeKind>(
  data: Data | undefined,
  kind: Kind,
): data is Tree & { kind: Kind } {
  return typeof data === "object" && data instanceof Tree && data.kind === kind;
}

export function member(tree: Tree, name: string): Data | undefined {
  return tree.fields.find(({ key }) => key.name === name)?.value;
}

/** Puts fields inside the given groups. A group with no fields is dropped. */
export function nest(
  groups: readonly Key[],
  fields: readonly Field[],
): readonly Field[] {
  let inner = fields;
  for (let depth = groups.length; depth-- > 0 && inner.length > 0;) {
    inner = [
      field(groups[depth] as Key, new Tree("group", inner), inner[0]?.order),
    ];
  }
  return inner;
}

/** A tree with each key once, and with only the groups that are written. */
export function treeOf(kind: TreeKind, fields: readonly Field[]): Tree {
  return new Tree(
    kind,
    unique(kind === "group" ? withoutIdleGroups(fields) : fields),
  );
}

/** Among attributes, a group with no name or no member gives way to its members. */
export function withoutIdleGroups(attrs: readonly Field[]): readonly Field[] {
  return attrs.some(isIdleGroup)
    ? attrs.flatMap((each) =>
        isIdleGroup(each) ? (each.value as Tree).fields : each,
      )
    : attrs;
}

function isIdleGroup({ key, value }: Field): boolean {
  return isTree(value, "group") && (key.name === "" || !value.fields[0]);
}

/** Adds the fields' keys to a scope. False if one of them may have been in it. */
export function areNew(fields: readonly Field[], scope: number): boolean {
  for (let index = 0; index < fields.length; index++) {
    const { key } = fields[index] as Field;
    if (key.scope === scope || key.evicted) return false;
    key.scope = scope;
  }
  return true;
}

/** Gives each key once: the last value wins, and groups of one name merge. */
export function unique(fields: readonly Field[]): readonly Field[] {
  if (areNew(fields, newScope())) return fields;

  const winners = new Map<string, Field>();
  const merging = new Map<string, Field[]>();
  for (const each of fields) {
    const { name } = each.key;
    if (each.key.evicted) each.key = keyOf(name);
    winners.set(name, each);
    if (isTree(each.value, "group")) {
      const members = merging.get(name) ?? [];
      for (const inner of each.value.fields) members.push(inner);
      merging.set(name, members);
    } else {
      merging.delete(name);
    }
  }
  return [...winners.values()].map((each) => {
    const members = merging.get(each.key.name);
    if (!members) return each;
    return field(each.key, new Tree("group", unique(members)), each.order);
  });
}
