// Bound fields are redacted once, when they are bound. A record that touches a
// further module has to hide in them what that module's rules add.

import type { Hiding } from "../../../src/rules/masks.js";
import { isPseudonym } from "../../../src/rules/pseudonyms.js";
import { boundWithFields, allBound, type Bound } from "./bound-attrs.js";
import type { Key } from "./key.js";
import { toPlain } from "./plain-data.js";
import type { Policy } from "./policy.js";
import type { Redactor } from "./redactor.js";
import { matchAnyName } from "./renamed-keys.js";
import { Deferred } from "./tree-writer.js";
import { field, isTree, Tree, type Data, type Field } from "./tree.js";

/** Notes the rules under which `child` got the fields that `parent` lacks. */
export function boundByGuest(
  parent: Bound,
  child: Bound,
  redactor: Redactor,
): Bound {
  const last = parent.byGuests;
  const goesOn = last?.redactor === redactor && last.to === parent.nextOrder;
  const start = goesOn ? last : { from: parent.nextOrder, earlier: last };
  return { ...child, byGuests: { ...start, to: child.nextOrder, redactor } };
}

/** The bound fields under a wider policy. `home` is the handler's own redactor. */
export function redactedAgain(
  bound: Bound,
  home: Redactor,
  { redactor, maxLine }: Policy,
): Bound {
  const redactorAt = (order: number): Redactor => {
    let run = bound.byGuests;
    while (run && order < run.from) run = run.earlier;
    return run && order < run.to ? run.redactor : home;
  };

  const members = (tree: Tree, path: readonly Key[]): Field[] =>
    tree.fields.map(({ key, value, order }) => {
      const isMessage =
        tree.kind === "error" && /^(message|stack)$/.test(key.name);
      const inner = [...path, key];
      return field(
        key,
        visit(value, inner, redactorAt(order), isMessage),
        order,
      );
    });

  const visit = (
    data: Data,
    path: readonly Key[],
    first: Redactor,
    isMessage: boolean,
  ): Data => {
    if (data instanceof Deferred || data === redactor.marker) return data;
    // A group's members may have been bound at different times.
    if (isTree(data, "group")) return new Tree("group", members(data, path));
    if (first === redactor) return data;
    const value = toPlain(data);
    const isHashed = isPseudonym(value);
    const searchText = !isMessage && !isHashed;
    const hidingBy = (rules: Redactor): Hiding | undefined =>
      matchAnyName(rules, bound.renames, path, value, searchText);
    const hiding = hidingBy(redactor);
    if (hiding) {
      const applied =
        hidingBy(first) ?? (isHashed ? { mask: "hash" } : undefined);
      if (!applied) return redactor.hide(data, hiding.mask);
      // A mask must not be applied to its own result.
      return hiding.mask && hiding.mask === applied.mask
        ? data
        : redactor.marker;
    }
    if (data instanceof Tree) return new Tree(data.kind, members(data, path));
    if (Array.isArray(data))
      return data.map((item) => visit(item, path, first, false));
    if (typeof data !== "string" || isHashed) return data;
    return redactor.text[isMessage ? "message" : "value"](data, maxLine);
  };

  const fields = members(new Tree("group", allBound(bound)), []);
  return boundWithFields(bound, fields);
}
