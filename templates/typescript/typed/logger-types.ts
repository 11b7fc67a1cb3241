// The types that an existing logger is assigned to.

import type { Unchecked } from "./checked-fields.js";
import type {
  ChildMethod,
  FieldsFirstMethod,
  MessageFirstMethod,
} from "./checked-methods.js";
import type {
  HeldMethod,
  IsSameType,
  TakesAnything,
} from "./own-signatures.js";

/** The compiler adds no `undefined` to a mapped member that mentions `void`. */
type NeverUndefined<Members> = {
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- see above
  [Key in keyof Members]: object | (void & { readonly absent: true });
};

/**
 * Methods that a logger may lack, and that are still called with no `?.`. In the
 * intersection, one part's `undefined` and the other's `void` both cancel.
 */
type Presumed<Name extends string, Method> = Partial<
  Record<Name, Method & object>
> &
  NeverUndefined<Partial<Record<Name, unknown>>>;

type CommonLevel = "info" | "warn" | "error";

type PinoLevel = "trace" | "debug" | "fatal";

type WinstonLevel =
  | "http"
  | "verbose"
  | "silly"
  | "emerg"
  | "alert"
  | "crit"
  | "warning"
  | "notice";

type EmitterMember = "on" | "once" | "off";

type PinoMember =
  | "bindings"
  | "flush"
  | "isLevelEnabled"
  | "level"
  | "levels"
  | "levelVal"
  | "setBindings"
  | "silent";

type BunyanMember =
  "addSerializers" | "addStream" | "fields" | "reopenFileStreams";

type WinstonMember =
  | `is${"Level" | "Error" | "Warn" | "Info" | "Verbose" | "Debug" | "Silly"}Enabled`
  | "add"
  | "clear"
  | "close"
  | "configure"
  | "defaultMeta"
  | "end"
  | "exceptions"
  | "flush"
  | "format"
  | "level"
  | "levels"
  | "profile"
  | "rejections"
  | "remove"
  | "silent"
  | "startTimer"
  | "transports";

interface UsualFieldsFirst
  extends
    Record<CommonLevel, FieldsFirstMethod>,
    Presumed<PinoLevel, FieldsFirstMethod>,
    Presumed<"child", ChildMethod<UsualFieldsFirst>>,
    Partial<Record<EmitterMember | PinoMember | BunyanMember, Unchecked>> {}

interface UsualMessageFirst
  extends
    Record<CommonLevel, MessageFirstMethod>,
    Presumed<PinoLevel | WinstonLevel | "log", MessageFirstMethod>,
    Presumed<"child", ChildMethod<UsualMessageFirst>>,
    Partial<Record<EmitterMember | WinstonMember, Unchecked>> {}

type ArgumentOrder = "fields first" | "message first";

/** A level of the logger's own is known by having the type of `info`. */
type IsLevel<Base, Key extends keyof Base> = Key extends
  CommonLevel | PinoLevel | WinstonLevel | "log"
  ? true
  : IsSameType<Base[Key], Base["info" & keyof Base]>;

/** winston's methods return the logger, and bunyan's with no argument a flag. */
type LibraryMethod<
  Base,
  Method,
  Order extends ArgumentOrder,
> = Order extends "fields first"
  ? FieldsFirstMethod & (Method extends () => boolean ? () => boolean : unknown)
  : MessageFirstMethod<
      Method extends (...args: Unchecked) => infer Result
        ? Result extends Base
          ? Retyped<Base, Order>
          : Result
        : never
    >;

/** winston's `log` takes its level first, and is otherwise as open as `info`. */
type IsLibraryMethod<Base, Key extends keyof Base> = [
  Key,
  "transports",
] extends ["log", keyof Base]
  ? true
  : TakesAnything<Base[Key extends "child" ? "info" & keyof Base : Key]>;

/** Every member of a logger, with those that take fields held to the spec. */
type Retyped<Base, Order extends ArgumentOrder> = {
  [Key in keyof Base]: 0 extends 1 & Base[Key]
    ? Base[Key]
    : Key extends "child"
      ? IsLibraryMethod<Base, Key> extends true
        ? ChildMethod<Retyped<Base, Order>>
        : HeldMethod<
            NonNullable<Base[Key]>,
            "child",
            Base,
            Retyped<Base, Order>
          >
      : Base[Key] extends Record<CommonLevel, (...args: never) => unknown>
        ? Retyped<Base[Key], Order>
        : [Base[Key], IsLevel<Base, Key>] extends [
              (...args: never) => unknown,
              true,
            ]
          ? IsLibraryMethod<Base, Key> extends true
            ? LibraryMethod<Base, Base[Key], Order>
            : HeldMethod<Base[Key], Order, Base, Retyped<Base, Order>>
          : Base[Key];
};

/**
 * A type for an existing logger that is called as `info(fields, message)`, such as pino
 * or bunyan, which checks the fields against the spec. Pass the logger's own type as
 * `Base` to keep its other members, and to use it wherever that type is expected.
 */
export type FieldsFirstLogger<Base = unknown> = unknown extends Base
  ? UsualFieldsFirst
  : Retyped<Base, "fields first">;

/**
 * A type for an existing logger that is called as `info(message, fields)`, such as
 * winston, which checks the fields against the spec. Pass the logger's own type as
 * `Base` to keep its other members.
 */
export type MessageFirstLogger<Base = unknown> = unknown extends Base
  ? UsualMessageFirst
  : Retyped<Base, "message first">;
