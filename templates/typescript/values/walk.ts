// The one path from a user's values to a writer, for every format and bridge.

import { TRUNCATED } from "../../../src/rules/markers.js";
import { stricter, type Hiding } from "../../../src/rules/masks.js";
import type { UrlRules } from "../../../src/rules/url-text.js";
import { httpSummary } from "../host/io-shapes.js";
import { lastOf } from "../host/last-of.js";
import { textOf, thrownMarker } from "../host/safe-text.js";
import { signalValue, type Signal } from "../host/signals.js";
import { classOf, isError } from "../host/value-kinds.js";
import {
  attr,
  isGroup,
  isLogValuer,
  type Attr,
  type Group,
  type LogValuer,
} from "../record/attr.js";
import { NO_ARGS, readArgs, type AttrReceiver } from "../record/call-args.js";
import { withoutEnvironment } from "../record/environment.js";
import { objectKind, type ObjectKind } from "../record/object-kind.js";
import { specOf } from "../record/origin.js";
import { isCopy, joinRenames } from "../record/renames.js";
import { isSecret, wrapHidden, type SecretValue } from "../record/secret.js";
import type { LogSpec, Renames } from "../spec/shapes.js";
import {
  eventError,
  gather,
  namedEntries,
  summarize,
} from "./built-in-objects.js";
import { asDeclared, declaredKind } from "./declared-kinds.js";
import {
  addErrorFields,
  addProblemFields,
  type AddMember,
} from "./error-fields.js";
import { keyAfter, keyOf, type Key } from "./key.js";
import { Budget } from "./line-budget.js";
import type { Policy } from "./policy.js";
import type { Redactor } from "./redactor.js";
import { matchAnyName, replaceUnderAllNames } from "./renamed-keys.js";
import type { CachedMessage } from "./text-cache.js";
import { Deferred, replay, TreeWriter } from "./tree-writer.js";
import type { Data, Scalar } from "./tree.js";
import type { Container, Writer } from "./writer.js";

const WRITTEN: unique symbol = /* @__PURE__ */ Symbol();

/** The result of walking a value: a scalar still to be written, undefined to omit it, or `WRITTEN`. */
type Outcome = Scalar | undefined | typeof WRITTEN;

/**
 * Reads each value of one record, or of one `with`, where it lies, and tells a
 * writer what it finds. A getter that logs needs a walk of its own.
 */
export class Walk extends Budget implements AttrReceiver {
  /** Set for `with`: `logValue()` is not called, but left as a `Deferred`. */
  defersLogValues = false;
  readonly policy: Policy;
  /** The renamed keys of the policy's spec, and of the other modules whose values the walk reads. */
  readonly renames: Renames | undefined;
  private readonly redactor: Redactor;
  private readonly kinds: LogSpec["keyKinds"];
  private writer!: Writer;
  /** The keys that lead to the current value, starting with the open groups. */
  private path: Key[] = [];
  private readonly ancestors: object[] = [];
  /** The key that was met last, from which the next one is guessed. */
  private lastKey: Key = keyOf("");
  /** Whether a rule may hide the current value even though its own key matches none. */
  private mayNeedRedaction = false;
  /** Whether the current value lies inside an instance of an allowed class. */
  private isInAllowedClass = false;
  /** Whether the line's limit was reached, so that the rest of the current list of attributes is skipped. */
  private isOutOfRoom = false;

  /** The `errors` member of the error that is being written, while the walk is inside it. */
  private errorList: unknown = undefined;

  constructor(policy: Policy, guestRenames?: Renames) {
    super();
    this.policy = policy;
    this.renames = joinRenames(policy.spec.renames, guestRenames);
    this.redactor = policy.redactor;
    this.kinds = policy.spec.keyKinds;
  }

  /** Resets the walk to the root of a record, which may take up `room` bytes. */
  start(writer: Writer, room: number): void {
    this.allow(room);
    if (this.writer !== writer) this.writer = writer;
    this.defersLogValues = false;
    this.mayNeedRedaction = this.redactor.readsAnyValue;
    if (this.path.length > 0) this.path = [];
  }

  /** Walks what follows as lying beneath these keys. */
  enter(path: readonly Key[]): void {
    if (path.length === 0 && this.path.length === 0) return;
    this.path = path.slice();
    this.mayNeedRedaction =
      this.redactor.readsAnyValue || path.some((key) => this.suspects(key));
  }

  message(text: string, cached: CachedMessage | undefined): string {
    const { redactor } = this;
    this.reserve = this.room >> 2;
    if (cached?.clearFor === redactor) return this.text(text);
    const shown = redactor.text.message(text, this.room);
    if (cached && shown === text && !redactor.findsIn(text))
      cached.clearFor = redactor;
    return this.text(shown);
  }

  /** Writes some attributes, and then a call's arguments. */
  attrs(attrs: readonly Attr[], args: readonly unknown[] = NO_ARGS): void {
    for (let index = 0; index < attrs.length; index++) {
      const each = attrs[index] as Attr;
      // The original is written under every name, and its value is read once.
      if (this.renames?.has(each.key) && isCopy(each)) continue;
      this.attr(each.key, each.value);
    }
    if (args.length > 0) readArgs(args, this);
    this.isOutOfRoom = false;
  }

  attr(name: string, value: unknown): void {
    if (this.isOutOfRoom) return;
    // One huge value leaves room for the attributes after it.
    if (this.ancestors.length === 0) this.reserve = this.room >> 4;
    const key = this.nextKey(name);
    if (!this.admits(key)) this.isOutOfRoom = true;
    else if (key.ordinaryFor !== this.policy || this.mayNeedRedaction)
      this.checkedAttr(key, value);
    else if (typeof value === "object" && this.defersLogValues)
      this.specialAttr(key, value);
    else if (typeof value === "object" || !this.putIfPlain(key, value))
      this.putAttr(key, value);
  }

  /** For an attribute to which a rule, a declared kind or `replaceAttr` may apply. */
  private checkedAttr(key: Key, value: unknown): void {
    const { policy } = this;
    const hasKind = declaredKind(key, this.kinds) !== undefined;
    if (
      policy.replaceAttr ||
      this.renames?.has(key.name) ||
      (typeof value === "object" && (hasKind || this.defersLogValues))
    ) {
      this.specialAttr(key, value);
      return;
    }
    if (hasKind || !this.putIfOrdinary(key, value)) this.putAttr(key, value);
  }

  /** Returns one value as data, instead of giving it to the writer. */
  dataOf(
    key: Key | undefined,
    value: unknown,
    order = 0,
    isAttrs = false,
  ): Data | undefined {
    const { writer } = this;
    const tree = (this.writer = new TreeWriter(order));
    this.put(
      key,
      isAttrs
        ? this.group(key, value as Attr[])
        : this.guarded(key, value, false),
    );
    this.writer = writer;
    return tree.last();
  }

  private put(key: Key | undefined, outcome: Outcome): void {
    if (outcome !== undefined && outcome !== WRITTEN)
      this.writer.put(key, outcome);
  }

  /** Unlike an object's member, an attribute may be empty, or have a declared kind. */
  private putAttr(key: Key, value: unknown): void {
    const outcome = this.member(key, value, false);
    if (
      outcome === undefined ||
      outcome === WRITTEN ||
      (outcome === null && key.name === "")
    )
      return;
    const kind = declaredKind(key, this.kinds);
    const isDeclared = kind && outcome !== this.redactor.marker;
    this.writer.put(
      key,
      isDeclared ? asDeclared(kind, value, outcome) : outcome,
    );
  }

  /** Walks the value of a renamed key once, and writes the result under each name. */
  private putUnderAll(
    names: readonly string[],
    key: Key,
    value: unknown,
  ): void {
    const { writer, room, reserve } = this;
    const tree = (this.writer = new TreeWriter(0));
    // The names share the room that one value may take.
    this.reserve = room - Math.floor((room - reserve) / names.length);
    try {
      this.putAttr(key, value);
    } finally {
      this.writer = writer;
      this.reserve = reserve;
    }
    const data = tree.last();
    if (data === undefined) return;
    const size = room - this.room;
    for (const name of names) {
      const each = keyOf(name);
      if (name !== key.name) this.room -= each.size + size;
      replay(writer, each, data);
    }
  }

  /** Calls `logValue()` first, since `replaceAttr` and a key's declared kind apply to its result. */
  private specialAttr(original: Key, input: unknown): void {
    const { replaceAttr, maxDepth } = this.policy;
    let key = original;
    let value = input;
    let names = this.renames?.get(key.name);
    try {
      for (let calls = 0; calls < maxDepth && isLogValuer(value); calls++) {
        if (this.hidingOf([...this.path, key], value, false)) break;
        if (this.defersLogValues) {
          const later = new Deferred(
            this.path.slice(),
            [attr(key.name, input)],
            true,
          );
          this.writer.put(keyOf(""), later);
          return;
        }
        value = value.logValue();
      }
      if (replaceAttr && value !== undefined && !isGroup(value)) {
        const groups = this.path.map(({ name }) => name).filter(Boolean);
        // Wrapped first, so that renaming its key cannot uncover a value.
        const hiding = this.hidingOf([...this.path, key], value, false);
        if (hiding) value = wrapHidden(value, hiding);
        const replaced = replaceUnderAllNames(
          replaceAttr,
          this.renames,
          groups,
          attr(key.name, value),
        );
        if (!replaced) return;
        key = keyOf(replaced.key);
        ({ value, names } = replaced);
      }
    } catch (error) {
      value = thrownMarker(error);
    }
    if (names) this.putUnderAll(names, key, value);
    else this.putAttr(key, value);
  }

  private nextKey(name: string): Key {
    const key = keyAfter(this.lastKey, name);
    // A key that is too long for the cache must not be kept here either.
    if (!key.evicted) this.lastKey = key;
    return key;
  }

  /** Counts a key against the limit, or marks the place where room ran out. */
  private admits(key: Key): boolean {
    if (this.room - key.size > this.reserve) {
      this.room -= key.size;
      return true;
    }
    this.writer.put(keyOf(TRUNCATED), true);
    this.room = Math.min(this.room, this.reserve) - TRUNCATED.length;
    return false;
  }

  private hidingOf(
    path: readonly Key[],
    value: unknown,
    isMessage: boolean,
  ): Hiding | undefined {
    const { redactor } = this;
    const hiding = matchAnyName(
      redactor,
      this.renames,
      path,
      value,
      !isMessage,
    );
    return hiding && !this.isInAllowedClass && !redactor.allows(value)
      ? hiding
      : undefined;
  }

  private redacted(text: string, isMessage: boolean): string {
    if (this.isInAllowedClass) return this.text(text);
    const { text: rules } = this.redactor;
    return this.text(
      isMessage ? rules.message(text, this.room) : rules.value(text, this.room),
    );
  }

  /** Whether a rule may match this key, or another of its names. */
  private suspects(key: Key): boolean {
    return this.redactor.suspects(key) || this.renames?.has(key.name) === true;
  }

  /** Whether no key rule can apply to a value under this key. */
  private isUnsuspected(key: Key | undefined): boolean {
    return (
      !this.mayNeedRedaction &&
      (key === undefined ||
        key.ordinaryFor === this.policy ||
        this.checkKey(key))
    );
  }

  /** Whether no rule may match the key. If nothing else applies to it either, the key remembers that. */
  private checkKey(key: Key): boolean {
    if (this.suspects(key)) return false;
    if (!this.policy.replaceAttr && !declaredKind(key, this.kinds))
      key.ordinaryFor = this.policy;
    return true;
  }

  private putIfOrdinary(key: Key | undefined, value: unknown): boolean {
    return (
      typeof value !== "object" &&
      this.isUnsuspected(key) &&
      this.putIfPlain(key, value)
    );
  }

  /** Writes a number, a flag or a short text with nothing to hide, under an unsuspected key. */
  private putIfPlain(key: Key | undefined, value: unknown): boolean {
    if (typeof value === "string") {
      if (
        !this.fitsIfPlain(value) ||
        this.redactor.findsIn(value) ||
        !this.writer.putIfInert(key, value)
      )
        return false;
      this.room -= value.length + 3;
      return true;
    }
    if (typeof value !== "number" && typeof value !== "boolean") return false;
    this.writer.put(key, this.scalar(value));
    return true;
  }

  /** For a value that was not written at once. */
  private member(
    key: Key | undefined,
    value: unknown,
    isMessage: boolean,
  ): Outcome {
    // No key rule applies to these values, and reading them cannot throw.
    if (typeof value !== "object" && this.isUnsuspected(key)) {
      if (typeof value === "number" || typeof value === "boolean")
        return this.scalar(value);
      if (typeof value === "string" && !this.redactor.findsIn(value))
        return this.redacted(value, isMessage);
    }
    return this.guarded(key, value, isMessage);
  }

  /** Walks a value. If reading it throws, a marker replaces that value and the rest of the record stays. */
  private guarded(
    key: Key | undefined,
    value: unknown,
    isMessage: boolean,
  ): Outcome {
    const { writer, path, isInAllowedClass, mayNeedRedaction } = this;
    if (key !== undefined) {
      path.push(key);
      if (key.ordinaryFor !== this.policy && this.suspects(key))
        this.mayNeedRedaction = true;
    }
    const mark = writer.mark();
    const pathLength = path.length;
    const depth = this.ancestors.length;
    let outcome: Outcome;
    try {
      outcome = this.value(key, value, isMessage);
    } catch (error) {
      writer.rewind(mark);
      path.length = pathLength;
      this.ancestors.length = depth;
      outcome = this.value(key, thrownMarker(error), true);
    }
    this.isInAllowedClass = isInAllowedClass;
    this.mayNeedRedaction = mayNeedRedaction;
    if (key !== undefined) path.pop();
    return outcome;
  }

  private value(
    key: Key | undefined,
    value: unknown,
    isMessage: boolean,
  ): Outcome {
    if (value === undefined) return undefined;
    const { redactor } = this;
    if (typeof value === "object" && isSecret(value)) return this.secret(value);
    const hiding =
      this.mayNeedRedaction || (typeof value === "string" && redactor.readsText)
        ? this.hidingOf(this.path, value, isMessage)
        : undefined;
    if (hiding) return this.text(redactor.hide(value, hiding.mask));
    if (typeof value !== "object" || value === null)
      return this.primitive(value, isMessage);

    const { ancestors } = this;
    for (let index = 0; index < ancestors.length; index++)
      if (ancestors[index] === value) return this.text("[Circular]");
    if (ancestors.length >= this.policy.maxDepth) return this.text(TRUNCATED);
    this.isInAllowedClass ||= redactor.allows(value);
    this.room -= 3;
    ancestors.push(value);
    const outcome = this.object(key, value);
    ancestors.pop();
    return outcome;
  }

  private secret(wrapper: SecretValue): Outcome {
    const { redactor } = this;
    // No rule can hide more than a wrapper with no mask does.
    if (!wrapper.mask) return this.text(redactor.marker);
    const hiding = this.mayNeedRedaction
      ? this.hidingOf(this.path, wrapper, false)
      : undefined;
    const { mask } = stricter(wrapper, hiding);
    return this.text(redactor.hide(wrapper.reveal(), mask));
  }

  private primitive(value: unknown, isMessage: boolean): Outcome {
    if (typeof value === "string") return this.redacted(value, isMessage);
    if (typeof value === "number" || typeof value === "boolean")
      return this.scalar(value);
    if (value === null) return this.scalar(null);
    return typeof value === "function"
      ? this.text(`[Function: ${value.name || "anonymous"}]`)
      : this.redacted(textOf(value), false);
  }

  private object(key: Key | undefined, value: object): Outcome {
    const kind = objectKind(value);
    if (this.errorList && this.isProblem(value, kind))
      return this.error(key, value, "object");
    if (kind === "object") return this.members(key, value);
    if (kind === "array") return this.items(key, value as unknown[]);
    if (kind === "group") return this.group(key, (value as Group).attrs);
    return this.special(key, value, kind);
  }

  /** Whether an object is an item of an error's `errors` that is not an error itself. */
  private isProblem(value: object, kind: ObjectKind): boolean {
    return (
      this.ancestors[this.ancestors.length - 2] === this.errorList &&
      kind !== "logValue" &&
      kind !== "group" &&
      kind !== "signal" &&
      !isError(value)
    );
  }

  private members(key: Key | undefined, given: object): Outcome {
    const object = withoutEnvironment(given);
    let isOpen = false;
    // `for…in` reads values by position, where `Object.keys` needs a look-up.
    for (const name in object) {
      if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
      if (!isOpen) this.writer.open(key, "object");
      isOpen = true;
      let value: unknown;
      try {
        value = (object as Record<string, unknown>)[name];
      } catch (error) {
        value = thrownMarker(error);
      }
      if (!this.putMember(this.nextKey(name), value)) break;
    }
    if (isOpen) return this.close("object");
    const type = classOf(object);
    return type === "Object" ? this.entries(key, []) : this.text(`[${type}]`);
  }

  /** Walks an object that is not written by its own members. */
  private special(
    key: Key | undefined,
    value: object,
    kind: Exclude<ObjectKind, "object" | "array" | "group">,
  ): Outcome {
    switch (kind) {
      case "error":
        return this.foreignError(key, value) ?? this.error(key, value, "error");
      case "date":
      case "regExp":
      case "binary":
      case "connection":
        return this.value(key, summarize(value, kind), false);
      case "attr":
        return this.group(key, [value as Attr]);
      case "logValue":
        if (!this.defersLogValues)
          return this.value(key, (value as LogValuer).logValue(), false);
        this.writer.put(key, new Deferred(this.path.slice(), value, false));
        return WRITTEN;
      case "toJSON": {
        const name = lastOf(this.path)?.name ?? "";
        const json = (value as { toJSON(key: string): unknown }).toJSON(name);
        if (json !== value) return this.value(key, json, false);
        return Array.isArray(value)
          ? this.items(key, value)
          : this.members(key, value);
      }
      case "signal":
        return this.value(key, signalValue(value as Signal), false);
      case "errorEvent":
        return this.value(key, eventError(value), true);
      case "http":
        return this.entries(key, Object.entries(httpSummary(value)?.[1] ?? {}));
      case "set":
        return this.items(key, [...(value as Set<unknown>)]);
      case "map":
        return this.entries(key, namedEntries(value as Map<unknown, unknown>));
      case "pairs":
        return this.entries(key, gather(value as Iterable<[string, string]>));
      case "url":
        return this.url((value as { href: string }).href);
      case "boxed":
        return this.value(key, value.valueOf(), false);
    }
  }

  private url(href: string): string {
    const hide: UrlRules["hide"] = (value, parameter) => {
      const isWhole = parameter === undefined;
      const path = isWhole ? this.path : [...this.path, keyOf(parameter)];
      const hiding = this.hidingOf(path, value, !isWhole);
      return hiding && this.redactor.hide(value, hiding.mask);
    };
    return this.text(
      this.redactor.text.url(href, this.room, hide, this.isInAllowedClass),
    );
  }

  private close(kind: Container): Outcome {
    this.writer.close(kind);
    return WRITTEN;
  }

  private group(key: Key | undefined, attrs: readonly Attr[]): Outcome {
    this.writer.open(key, "group");
    this.attrs(attrs);
    return this.close("group");
  }

  private items(key: Key | undefined, list: readonly unknown[]): Outcome {
    this.writer.open(key, "array");
    for (let index = 0; index < list.length; index++) {
      if (this.spent) {
        this.put(undefined, this.text(TRUNCATED));
        break;
      }
      let item: unknown;
      try {
        item = list[index];
      } catch (error) {
        item = thrownMarker(error);
      }
      if (this.putIfOrdinary(undefined, item)) continue;
      const outcome = this.member(undefined, item, false);
      this.put(undefined, outcome === undefined ? this.scalar(null) : outcome);
    }
    return this.close("array");
  }

  private entries(
    key: Key | undefined,
    entries: Iterable<[string, unknown]>,
  ): Outcome {
    this.writer.open(key, "object");
    for (const [name, value] of entries) {
      if (!this.putMember(keyOf(name), value)) break;
    }
    return this.close("object");
  }

  private putMember(key: Key, value: unknown): boolean {
    if (!this.admits(key)) return false;
    if (!this.putIfOrdinary(key, value))
      this.put(key, this.member(key, value, false));
    return true;
  }

  /** An `AppError` of another module is written under that module's rules too. Undefined for any other error. */
  private foreignError(key: Key | undefined, error: object): Outcome {
    const spec = specOf(error);
    if (
      spec === undefined ||
      spec === this.policy.spec ||
      this.isInAllowedClass
    )
      return undefined;
    const policy = this.policy.including?.(spec);
    if (policy === undefined || policy.redactor === this.redactor)
      return undefined;
    const inner = new Walk(policy, this.renames);
    inner.start(this.writer, this.room - this.reserve);
    inner.enter(this.path);
    // The error itself is the last of them, and the inner walk adds it again.
    inner.ancestors.push(...this.ancestors.slice(0, -1));
    const data = inner.dataOf(undefined, error);
    this.room = inner.room + this.reserve;
    if (data !== undefined) this.writer.put(key, data);
    return WRITTEN;
  }

  private error(
    key: Key | undefined,
    error: object,
    kind: "error" | "object",
  ): Outcome {
    const { errorList, policy } = this;
    const add: AddMember = (name, value, isMessage) => {
      if (value === undefined) return undefined;
      const inner = this.nextKey(name);
      this.room -= name.length + 3;
      if (this.putIfOrdinary(inner, value)) return value;
      this.errorList = name === "errors" ? value : undefined;
      const outcome = this.member(inner, value, isMessage);
      this.errorList = errorList;
      this.put(inner, outcome);
      return outcome;
    };
    const mark = this.writer.mark();
    const { room } = this;
    this.writer.open(key, kind);
    if (kind === "error")
      addErrorFields(error as Error, policy.errorFields, add);
    else addProblemFields(error, policy.errorFields, add);
    if (this.room < room) return this.close(kind);
    // It has no field that may be shown.
    this.writer.rewind(mark);
    return this.text(`[${classOf(error)}]`);
  }
}
