// Turns the arguments of pino's methods into a message and attributes.

import { textOf, thrownMarker } from "../host/safe-text.js";
import { attr, type Attr } from "../record/attr.js";
import { toAttrs } from "../record/call-args.js";
import { namesOfKey } from "../record/renames.js";
import type { LogSpec } from "../spec/shapes.js";
import { read } from "../values/built-in-objects.js";
import {
  attrViews,
  commonView,
  isContainer,
  type KnownHandlers,
} from "./handler-rules.js";
import { formatMessage } from "./pino-format.js";
import { brief, httpKind, withoutQuery } from "./pino-http-values.js";
import { censorAttr, censorCopy, type PathRules } from "./pino-redact.js";
import type { Serializers } from "./pino-serializers.js";

/** A function that rewrites a record's fields, as in pino's `formatters` option. */
export type PinoFormatter = (object: Record<string, unknown>) => object;

/** The options of a pino logger that decide what a call writes. */
export interface PinoCallRules {
  readonly spec: LogSpec;
  readonly handlers: () => KnownHandlers;
  readonly serializers: Serializers;
  readonly redact: PathRules | undefined;
  readonly formatLog: PinoFormatter | undefined;
  readonly msgPrefix: string | undefined;
}

/** Pino's arguments: an optional object, a message, and values to put in it. */
export function readPinoCall(
  args: readonly unknown[],
  rules: PinoCallRules,
): [msg: string, attrs: readonly Attr[]] {
  const [first] = args;
  const hasObject = typeof first === "object" || first === undefined;
  const [template, ...values] = hasObject ? args.slice(1) : args;
  try {
    let given = hasObject ? pinoAttrs(first) : [];
    const error = given.find(({ key }) => key === "err");
    if (rules.formatLog) {
      const object = Object.fromEntries(
        given.map(({ key, value }) => [key, value]),
      );
      given = toAttrs([rules.formatLog(object)]);
    }
    if (template !== undefined && typeof template !== "function") {
      const [msg, more] = messageOf(template, values, rules, rules.msgPrefix);
      // Pino documents that the message overrides a text under `msg`.
      const kept = given.filter(
        ({ key, value }) => key !== "msg" || typeof value !== "string",
      );
      return [msg, serializeAttrs(kept, rules).concat(more)];
    }
    const own = given.find(({ key }) => key === "msg");
    const text = own?.value ?? (error && errorMessage(error, rules));
    const [msg, more] = messageOf(text, [], rules);
    const others = given.filter((each) => each !== own);
    return [msg, serializeAttrs(others, rules).concat(more)];
  } catch (error) {
    const msg = typeof template === "string" ? template : "";
    return [msg, [attr("err", thrownMarker(error))]];
  }
}

/** The members of a call's object, or of a child's bindings. */
export function pinoAttrs(object: unknown): readonly Attr[] {
  const kind = httpKind(object);
  return toAttrs([kind ? attr(kind, object) : object]);
}

export function serializeAttrs(
  attrs: readonly Attr[],
  rules: PinoCallRules,
): Attr[] {
  return attrs.map((each) => serializeAttr(each, rules));
}

function serializeAttr(given: Attr, rules: PinoCallRules): Attr {
  const { key, value } = given;
  if (value === undefined) return given;
  const { serializers, redact, handlers } = rules;
  const hasSerializer = (name: string): boolean =>
    Object.hasOwn(serializers, name);
  const name = rules.spec.renames?.has(key)
    ? (namesOfKey(rules.spec.renames, key).find(hasSerializer) ?? key)
    : key;
  const serializer = hasSerializer(name) && serializers[name];
  try {
    const serialized = attr(key, (serializer || brief)(value as never));
    return redact ? censorAttr(serialized, redact, handlers()) : serialized;
  } catch (error) {
    return attr(key, thrownMarker(error));
  }
}

/** As in pino, a serializer or a path named `msg` applies to the message. */
function messageOf(
  template: unknown,
  values: readonly unknown[],
  rules: PinoCallRules,
  prefix = "",
): [msg: string, attrs: Attr[]] {
  if (template === undefined) return ["", []];
  const { redact, serializers } = rules;
  const handlers = rules.handlers();
  const [text, attrs] = formatMessage(
    rules.spec,
    template,
    values,
    handlers,
    redact,
  );
  const msg = prefix + withoutQuery(text);
  if (!redact && !serializers["msg"]) return [msg, attrs];
  const { value } = serializeAttr(attr("msg", msg), rules);
  if (value === msg) return [msg, attrs];
  // The objects that were kept out of the message are hidden along with it.
  return value === undefined
    ? ["", []]
    : formatMessage(rules.spec, value, [], handlers, redact);
}

/** The message of a call that has only an error. It is hidden if `err.message` is. */
function errorMessage(
  { value: error }: Attr,
  rules: PinoCallRules,
): string | undefined {
  const { redact } = rules;
  const handlers = rules.handlers();
  const message = isContainer(error) ? read(error, "message") : undefined;
  if (typeof message !== "string") return undefined;
  let shown: unknown = { message };
  if (handlers) {
    const view = commonView(attrViews(handlers, attr("err", error)));
    if (!isContainer(view)) shown = view;
    else if ("message" in view) shown = { message: view["message"] };
  }
  if (redact) {
    const root = { err: shown };
    censorCopy(
      root,
      redact.paths,
      handlers ? redact.censor : redact.blindCensor,
    );
    shown = root.err;
  }
  return textOf((isContainer(shown) ? shown["message"] : shown) ?? "");
}
