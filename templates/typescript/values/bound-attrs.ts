import { attr, type Attr } from "../record/attr.js";
import { NO_ARGS } from "../record/call-args.js";
import { NAME_KEY } from "../record/logger-name.js";
import { joinRenames } from "../record/renames.js";
import type { Renames } from "../spec/shapes.js";
import { newScope, type Key } from "./key.js";
import { weigh } from "./line-budget.js";
import {
  resolveDeferred,
  weighKnown,
  withoutReplaced,
  type DeferredResult,
} from "./rebinding.js";
import type { Redactor } from "./redactor.js";
import { Deferred, TreeWriter } from "./tree-writer.js";
import {
  areNew,
  field,
  nest,
  NO_FIELDS,
  Tree,
  treeOf,
  unique,
  type Data,
  type Field,
} from "./tree.js";
import type { Walk } from "./walk.js";

/** What `with` and `withGroup` have added to a handler, already resolved. */
export interface Bound {
  /** Has the fields that come before `own`, none of whose keys is among those. */
  readonly parent: Bound | undefined;
  /** How many parents there are. */
  readonly depth: number;
  /** From the root. Each key is there once, unless `deferred` is set. */
  readonly own: readonly Field[];
  /** The parents' fields and then `own`, once `allBound` has joined them. */
  joined: readonly Field[] | undefined;
  readonly groups: readonly Key[];
  /** From `named`. It is among the fields too. */
  readonly name: string | undefined;
  /** Whether the fields hold a `logValue()` for each record to call. */
  readonly deferred: boolean;
  /** The bytes that the fields take from each line's limit. */
  readonly size: number;
  readonly nextOrder: number;
  /** The last fields that another module bound. */
  readonly byGuests: GuestFields | undefined;
  /** The renamed keys of the modules that bound the fields. */
  readonly renames: Renames | undefined;
  /** The encoded fields, kept here by the handler's format. Null once they were written but not kept. */
  encoded: unknown;
}

/** The fields from one order up to another, which were bound under other rules than the handler's alone. */
export interface GuestFields {
  readonly from: number;
  readonly to: number;
  readonly redactor: Redactor;
  readonly earlier: GuestFields | undefined;
}

export function unbound(): Bound {
  return {
    parent: undefined,
    depth: 0,
    own: NO_FIELDS,
    joined: undefined,
    groups: [],
    name: undefined,
    deferred: false,
    size: 0,
    nextOrder: 0,
    byGuests: undefined,
    renames: undefined,
    encoded: undefined,
  };
}

export function isUnbound({ parent, own }: Bound): boolean {
  return parent === undefined && own.length === 0;
}

/** All that is bound, from the root. */
export function allBound(bound: Bound): readonly Field[] {
  const { parent, own } = bound;
  return parent ? (bound.joined ??= [...allBound(parent), ...own]) : own;
}

/** A copy that has these fields instead. */
export function boundWithFields(bound: Bound, own: readonly Field[]): Bound {
  return {
    ...bound,
    parent: undefined,
    depth: 0,
    own,
    joined: undefined,
    encoded: undefined,
  };
}

export function boundWithGroup(bound: Bound, name: Key): Bound {
  return { ...bound, groups: [...bound.groups, name] };
}

/** The name stands at the root, whichever groups are open. */
export function boundWithName(bound: Bound, name: string, walk: Walk): Bound {
  const root: Bound = { ...bound, groups: [], name };
  const named = boundWithAttrs(root, [attr(NAME_KEY, name)], NO_ARGS, walk);
  return { ...named, groups: bound.groups };
}

export function boundWithAttrs(
  bound: Bound,
  attrs: readonly Attr[],
  args: readonly unknown[],
  walk: Walk,
): Bound {
  // Bound attributes may take half of a line, so that each record has room.
  const room = walk.policy.maxLine >> 1;
  const tree = new TreeWriter(bound.nextOrder);
  walk.start(tree, room - bound.size);
  walk.defersLogValues = true;
  walk.enter(bound.groups);
  walk.attrs(attrs, args);
  const deferred = bound.deferred || tree.hasDeferred;
  let own = tree.take();
  let size = room - walk.room;
  if (bound.groups.length > 0)
    own = nest(bound.groups, tree.hasDeferred ? own : unique(own));
  const parent = canExtend(bound, own) ? bound : undefined;
  if (!parent && !tree.hasDeferred) own = unique(own);
  if (!parent && !isUnbound(bound)) {
    const all = allBound(bound).concat(own);
    own = unique(all);
    if (own !== all) {
      if (deferred) own = withoutReplaced(all);
      size = deferred ? weighKnown(own) : weigh(new Tree("group", own));
    }
  }
  return {
    parent,
    depth: parent ? parent.depth + 1 : 0,
    own,
    joined: undefined,
    groups: bound.groups,
    name: bound.name,
    deferred,
    size,
    nextOrder: tree.order,
    byGuests: bound.byGuests,
    renames: joinRenames(bound.renames, walk.renames),
    encoded: undefined,
  };
}

/** A longer row of parents is joined, so that `log = log.with(…)` in a loop does not keep them all. */
const MAX_PARENTS = 8;

/** Whether a child can point at these bound fields, instead of merging them with its own. */
function canExtend(bound: Bound, added: readonly Field[]): boolean {
  if (isUnbound(bound) || bound.depth === MAX_PARENTS) return false;
  const scope = newScope();
  for (let each: Bound | undefined = bound; each; each = each.parent)
    if (!areNew(each.own, scope)) return false;
  return areNew(added, scope);
}

/** The bound attributes of one record, with each `logValue()` called. */
export function settled(bound: Bound, walk: Walk): Bound {
  const results: DeferredResult[] = [];
  // Inside the value of a renamed key, one `Deferred` stands under each name.
  const known = bound.renames && new Map<Deferred, Data | undefined>();
  const resolve = (deferred: Deferred): Data | undefined => {
    if (known?.has(deferred)) {
      const again = known.get(deferred);
      if (again !== undefined) walk.room -= weigh(again);
      return again;
    }
    const data = resolveDeferred(deferred, walk, results);
    known?.set(deferred, data);
    return data;
  };
  const settle = (data: Data): Data | undefined => {
    if (data instanceof Deferred) return resolve(data);
    if (Array.isArray(data)) return data.map((item) => settle(item) ?? null);
    if (!(data instanceof Tree)) return data;
    return treeOf(
      data.kind,
      data.fields.flatMap(({ key, value, order }): Field | Field[] => {
        const inner = settle(value);
        return inner === undefined ? [] : field(key, inner, order);
      }),
    );
  };
  const { fields } = settle(new Tree("group", allBound(bound))) as Tree;
  return boundWithFields({ ...bound, deferred: false }, fields);
}
