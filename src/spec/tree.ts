import type { Place } from "./diagnostics.js";

/** A spec as it was written. A scalar stays text until its use is known. */
export type Node = Scalar | List | Mapping;

export interface Scalar {
  readonly kind: "scalar";
  readonly place: Place;
  readonly text: string;
  readonly isQuoted: boolean;
}

export interface List {
  readonly kind: "list";
  readonly place: Place;
  readonly items: readonly Node[];
}

export interface Mapping {
  readonly kind: "map";
  readonly place: Place;
  readonly pairs: readonly Pair[];
}

export interface Pair {
  readonly key: Scalar;
  readonly value: Node;
}

export function scalar(place: Place, text: string, isQuoted = false): Scalar {
  return { kind: "scalar", place, text, isQuoted };
}

export function isNull(node: Node): boolean {
  return (
    node.kind === "scalar" &&
    !node.isQuoted &&
    /^(|~|null|Null|NULL)$/.test(node.text)
  );
}
