// What a spec says, as data. The runtime is given this, and never imports it.

import type { SeverityScale } from "../../../src/rules/levels.js";

/**
 * All that the runtime knows of one spec. A logger passes it along with each
 * record, also to the handlers of other generated modules, which may come from
 * another release. So this shape may gain members, but never lose one.
 */
export interface LogSpec {
  readonly levels: SeverityScale;
  /** The keys whose declared type changes how a value is written. */
  readonly keyKinds: ReadonlyMap<string, KeyKind>;
  /** Absent if no key has a `formerly`. */
  readonly renames?: Renames | undefined;
  /** Declared keys that look secret, and that the spec leaves in the clear. */
  readonly clearKeys: readonly string[];
  /** What the spec hides. The first set that matches a key decides. */
  readonly redaction: readonly SpecRule[];
  readonly errors: readonly ErrorEntry[];
}

/** The declaration of one error, as `ErrorTable` and an `ErrorRegistry` hold it. */
export interface ErrorEntry<Code extends number | string = number | string> {
  readonly name: string;
  readonly code: Code;
  /** The HTTP status of the error's response. */
  readonly status: number;
  readonly message: string;
  /** Whether the same request may succeed later. */
  readonly retryable?: boolean | undefined;
  /** The URL of the error's documentation, and the `type` of its RFC 9457 body. */
  readonly docs?: string | undefined;
  /** The error's `meta` from the spec. It is never sent to a client. */
  readonly meta?: ErrorMeta | undefined;
  /**
   * Present if the error's parameters are sent to the client. Only the generated code
   * uses its members.
   */
  readonly expose?: ParamsCodec | undefined;
}

/** For each name of a renamed key, all of its names: the current one, then the former ones. */
export type Renames = ReadonlyMap<string, readonly string[]>;

/** Your own JSON data about an error, from its `meta` in the spec. */
export interface ErrorMeta {
  readonly [name: string]: ErrorMetaValue;
}

/** A JSON value in an error's `meta`. */
export type ErrorMetaValue =
  string | number | boolean | null | readonly ErrorMetaValue[] | ErrorMeta;

/** The values of an error's parameters, by name. */
export type ErrorParams = Readonly<Record<string, unknown>>;

/** Converts one error's parameters to the `params` of a response body, and back. */
export interface ParamsCodec {
  write(params: ErrorParams, spec: LogSpec): ErrorParams;
  /** Undefined if what was sent does not match the declared types. */
  read(sent: unknown): ErrorParams | undefined;
}

export type ParamTypes = Readonly<Record<string, ParamType>>;

/** A declared type, as far as it can be checked at run time. A custom type is "any". */
export type ParamType =
  | "string"
  | "int"
  | "float"
  | "int64"
  | "bigint"
  | "bool"
  | "time"
  | "duration"
  | "any"
  | readonly ["array" | "record" | "nullable", ParamType]
  | readonly ["enum", ...(string | number | boolean)[]];

/** The declared types that a value's own type does not show. */
export type KeyKind = "duration" | "error" | "int64";

/** A set of the spec's redaction rules, which share one mask. */
export interface SpecRule {
  readonly keys?: readonly string[];
  readonly prefixes?: readonly string[];
  readonly patterns?: readonly RegExp[];
  readonly mask?:
    "last4" | "hash" | { readonly symbol: string; readonly max: number };
  readonly defaults?: boolean;
}

export interface DeclaredEvent {
  readonly level: number;
  readonly msg: string;
}
