/**
 * An attribute: one key and its value. Create it with a constructor from the spec,
 * `attr` or `group`.
 */
export interface Attr {
  readonly key: string;
  readonly value: unknown;
  /** A brand that keeps a plain object of fields from being mistaken for an attribute. */
  readonly sloggenAttr: symbol;
}

/** A function that creates attributes under one declared key, which is its `key` property. */
export interface AttrConstructor<Key extends string, Value> {
  (value: Value): Attr;
  readonly key: Key;
}

/**
 * An object that is logged as the result of its `logValue()`, which is called only when
 * a record is written.
 */
export interface LogValuer {
  logValue(): unknown;
}

// Every generated module shares this brand, so that they can log each other's
// attributes. Being a symbol, it cannot arrive in parsed data.
const ATTR_BRAND = /* @__PURE__ */ Symbol.for("sloggen.attr");

/**
 * An `Attr`. Its members are not class fields, which cost a call of their own
 * for each attribute that is made.
 */
class KeyValue {
  constructor(key: string, value: unknown) {
    const members = this as { key?: string; value?: unknown };
    members.key = key;
    members.value = value;
  }

  get sloggenAttr(): symbol {
    return ATTR_BRAND;
  }
}

/** The value of an attribute that `group` made. */
export class Group {
  readonly attrs: readonly Attr[];

  constructor(attrs: readonly Attr[]) {
    this.attrs = attrs;
  }

  get sloggenGroup(): symbol {
    return ATTR_BRAND;
  }
}

/** Creates an attribute under any key, whether or not the spec declares it. */
export function attr(key: string, value: unknown): Attr {
  return new KeyValue(key, value) as Attr;
}

/**
 * Creates an attribute that nests other attributes under a name. With an empty name,
 * they are not nested.
 */
export function group(name: string, ...attrs: Attr[]): Attr {
  return new KeyValue(name, new Group(attrs)) as Attr;
}

export function isAttr(value: unknown): value is Attr {
  return (
    isOwnAttr(value) ||
    (value as Partial<Attr> | undefined)?.sloggenAttr === ATTR_BRAND
  );
}

/** Quicker to tell than the brand, which is a getter. */
function isOwnAttr(value: unknown): boolean {
  try {
    return value instanceof KeyValue;
  } catch {
    return false;
  }
}

export function isGroup(value: unknown): value is Group {
  return (value as Partial<Group> | undefined)?.sloggenGroup === ATTR_BRAND;
}

/** A group of this module's, which is quicker to tell than any other kind of object. */
export function isOwnGroup(value: object): boolean {
  try {
    return value instanceof Group;
  } catch {
    return false;
  }
}

export function isLogValuer(value: unknown): value is LogValuer {
  return typeof (value as Partial<LogValuer> | null)?.logValue === "function";
}

export function defineAttr<Key extends string>(
  key: Key,
): AttrConstructor<Key, unknown> {
  return Object.assign((value: unknown) => new KeyValue(key, value) as Attr, {
    key,
  });
}
