import { REDACTED } from "../../../src/rules/markers.js";
import {
  stricter,
  type Hiding,
  type RedactMask,
} from "../../../src/rules/masks.js";
import { attr, type Attr, type AttrConstructor } from "./attr.js";

/** A value wrapped by `secret`, which stays hidden in logs, `console.log` and `JSON.stringify`. */
export interface SecretValue<Value = unknown> {
  readonly sloggenSecret: symbol;
  readonly mask: RedactMask | undefined;
  /** Returns the original value. */
  reveal(): Value;
  toJSON(): string;
  toString(): string;
}

const SECRET_BRAND = /* @__PURE__ */ Symbol.for("sloggen.secret");
const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

const hidden = (): string => REDACTED;

/** Wraps a value so that it is redacted under any key and in any handler. */
export function secret<Value>(
  value: Value,
  mask?: RedactMask,
): SecretValue<Value> {
  // Only a closure holds the value: inspectors show private fields.
  const wrapper = {
    sloggenSecret: SECRET_BRAND,
    mask,
    reveal: () => value,
    toJSON: hidden,
    toString: hidden,
    [INSPECT]: hidden,
  };
  return wrapper;
}

export function isSecret(value: unknown): value is SecretValue {
  return (
    (value as Partial<SecretValue> | undefined)?.sloggenSecret === SECRET_BRAND
  );
}

/** Wraps a value in `secret`, or tightens the wrapper that it has. */
export function wrapHidden(value: unknown, hiding: Hiding): SecretValue {
  return isSecret(value)
    ? secret(value.reveal(), stricter(value, hiding).mask)
    : secret(value, hiding.mask);
}

export function defineSecretAttr<Key extends string>(
  key: Key,
  mask?: RedactMask,
): AttrConstructor<Key, unknown> {
  const make = (value: unknown): Attr =>
    attr(key, value === undefined ? value : secret(value, mask));
  return Object.assign(make, { key });
}
