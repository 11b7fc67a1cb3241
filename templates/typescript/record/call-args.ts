// What a log call's arguments mean at run time.

import { httpSummary } from "../host/io-shapes.js";
import { thrownMarker } from "../host/safe-text.js";
import { isError, tagOf } from "../host/value-kinds.js";
import { attr, isAttr, isLogValuer, type Attr } from "./attr.js";
import { withoutEnvironment } from "./environment.js";
import { instanceKind } from "./object-kind.js";

export interface AttrReceiver {
  attr(key: string, value: unknown): void;
}

export const NO_ARGS: readonly Attr[] = [];

export const BAD_KEY = "!BADKEY";

/** Reads every style, since callers in JavaScript mix them. Nothing is lost. */
export function readArgs(args: readonly unknown[], into: AttrReceiver): void {
  let strays: unknown[] | undefined;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    try {
      if (typeof arg === "string" && index + 1 < args.length) {
        into.attr(arg, args[++index]);
      } else if (isAttr(arg)) {
        into.attr(arg.key, arg.value);
      } else if (isFields(arg)) {
        readFields(withoutEnvironment(arg), into);
      } else if (isAttrList(arg)) {
        for (const { key, value } of arg) into.attr(key, value);
      } else if (isError(arg)) {
        into.attr("err", arg);
      } else if (arg !== undefined && arg !== null) {
        const key = typeof arg === "object" && httpSummary(arg)?.[0];
        if (key) into.attr(key, arg);
        else (strays ??= []).push(arg);
      }
    } catch (error) {
      (strays ??= []).push(thrownMarker(error));
    }
  }
  if (strays) into.attr(BAD_KEY, strays.length > 1 ? strays : strays[0]);
}

/** The arguments as a list of attributes, for a context or for a handler that is not built in. */
export function toAttrs(args: readonly unknown[]): readonly Attr[] {
  const list = new AttrList();
  readArgs(args, list);
  return list.attrs;
}

class AttrList implements AttrReceiver {
  readonly attrs: Attr[] = [];

  attr(key: string, value: unknown): void {
    this.attrs.push(attr(key, value));
  }
}

/** An object that chooses how it is written is a value, not a set of fields. */
function isFields(arg: unknown): arg is Record<string, unknown> {
  return (
    typeof arg === "object" &&
    arg !== null &&
    // An object literal is the call's fields even if it is shaped like a request.
    (arg.constructor === Object ||
      (tagOf(arg) === "Object" && instanceKind(arg) === undefined)) &&
    typeof (arg as { toJSON?: unknown }).toJSON !== "function" &&
    !isLogValuer(arg)
  );
}

/** Unlike `every`, `findIndex` looks at the holes in an array. */
function isAttrList(arg: unknown): arg is readonly Attr[] {
  return Array.isArray(arg) && arg.findIndex((each) => !isAttr(each)) < 0;
}

function readFields(fields: object, into: AttrReceiver): void {
  // `for…in` reads values by position, where `Object.keys` needs a look-up.
  for (const key in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    let value: unknown;
    try {
      value = (fields as Record<string, unknown>)[key];
    } catch (error) {
      value = thrownMarker(error);
    }
    into.attr(key, value);
  }
}
