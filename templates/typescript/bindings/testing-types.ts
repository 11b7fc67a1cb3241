import type { BaseLogCapture } from "../testing/capture.js";
import type {
  BaseCapturedRecord,
  Logged,
  LoggedError,
} from "../testing/captured-record.js";
import type { AttrPath } from "../testing/compare-attrs.js";
import type {
  BaseLogCheck,
  BaseLogMatch,
  Like,
} from "../testing/record-match.js";
import type {
  ErrorKey,
  HiddenKey,
  LogEvents,
  LogFields,
  LogKey,
} from "./from-spec.js";
import type { Logger } from "./logger.js";

/**
 * The declared keys, each with the type that its value has in a captured record. For
 * example, a date or a secret is a string.
 */
export type LoggedFields = {
  readonly [Key in keyof LogFields]?: Key extends HiddenKey
    ? string
    : Key extends ErrorKey
      ? LoggedError
      : Logged<Exclude<LogFields[Key], undefined>>;
};

/**
 * A dotted path through groups to a declared key, or on into that key's value, such as
 * `"req.user_id"`.
 */
type KeyPath =
  | `${string}.${LogKey}`
  | `${OpenableKey}.${string}`
  | `${string}.${OpenableKey}.${string}`;

type OpenableKey = {
  [Key in keyof LoggedFields]-?: Required<LoggedFields>[Key] extends
    string | number | boolean
    ? never
    : Key & string;
}[keyof LoggedFields];

/**
 * An object of declared keys, or dotted paths to them, each with the expected value, a
 * pattern or a predicate.
 */
type ExpectedAttrs = {
  readonly [Key in keyof LoggedFields]?:
    | Like<Required<LoggedFields>[Key]>
    | Extract<LogFields[Key & keyof LogFields], Date | bigint>;
} & {
  readonly [Path in string extends LogKey ? string : KeyPath]?: Like<unknown>;
};

/**
 * A built-in field, a declared key, or a dotted path to a declared key. Write `{ key }`
 * for any other attribute. In an array, each item is one key even if it contains dots.
 */
export type KeyToCheck =
  | "time"
  | "level"
  | "msg"
  | "source"
  | "event"
  | LogKey
  | KeyPath
  | readonly [...string[], LogKey]
  | { readonly key: AttrPath };

export interface KitTypes {
  readonly logger: Logger;
  readonly logged: LoggedFields;
  readonly expected: ExpectedAttrs;
  readonly event: keyof LogEvents;
}

/**
 * A record that `captureLogs` has kept, with its values resolved and redacted as a
 * handler would write them.
 */
export type CapturedRecord = BaseCapturedRecord<KitTypes>;

/** A condition on a record, as returned by `hasKey`, `lacksKey` and `inGroup`. */
export type LogCheck = BaseLogCheck<KitTypes>;

/**
 * What an assertion looks for: a message, a pattern for the message, a predicate, an
 * object that describes the record, or a `LogCheck`.
 */
export type LogMatch = BaseLogMatch<KitTypes>;

/**
 * A logger, its captured records and assertions on them. `assertOne` and `assertSome`
 * consume the records that they match, and later assertions skip consumed records.
 */
export type LogCapture = BaseLogCapture<KitTypes>;
