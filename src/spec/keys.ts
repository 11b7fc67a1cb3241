import type { Const, Spec, ValueType } from "./model.js";

export interface DeclaredKey extends Const {
  readonly type: ValueType;
}

/** Each key once. A constant takes any value, unless it is an attribute too. */
export function declaredKeys({
  consts,
  attrs,
}: Spec): Map<string, DeclaredKey> {
  const untyped = consts.map((each): DeclaredKey => ({
    ...each,
    type: { kind: "any" },
  }));
  return new Map([...untyped, ...attrs].map((each) => [each.key, each]));
}
