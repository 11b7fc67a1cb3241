// Where the page shows something simpler than the source. The page's introduction tells the reader so.

/**
 * Types that exist to reject wrong calls or to improve compile errors, each with the
 * plain type that it accepts in a spec with `api: object`. `$1` is the first type argument.
 */
export const PLAIN_TYPES: Readonly<Record<string, string>> = {
  AddsToContext:
    "(ctx: Context, fields?: LogFields | Attr | Error, ...attrs: (Attr | Error)[]) => Context",
  AddsToRequest:
    "(fields?: LogFields | Attr | Error, ...attrs: (Attr | Error)[]) => void",
  BaseLevelVarClass: "new (level?: GivenLevel | Levels) => LevelVar",
  Declared: "LogFields",
  ErrorParser: "(body: unknown, options?: ParseErrorOptions) => AppError",
  EventArgs: "[fields: $1]",
  FieldArgs: "[fields?: LogFields | Attr | Error, ...attrs: (Attr | Error)[]]",
  HostRequest: "Request",
  HostResponse: "Response",
  MessageArg: "string | Error",
  NoResponse: "null | void",
  RecordArgs: "(LogFields | Attr | Error)[]",
  TakesKeys: "never",
  WebRequest: "Request",
  WebResponse: "Response",
};

/** Types that the page describes in words, because their definition would not help a reader. */
export const DESCRIBED_TYPES: ReadonlySet<string> = new Set([
  "ExpectedAttrs",
  "FieldsFirstLogger",
  "HonoContext",
  "KeyPath",
  "LoggedFields",
  "MessageFirstLogger",
  "NestHost",
  "NodeRequest",
  "NodeResponse",
  "ParamsCodec",
  "TestContext",
]);

/** The type parameters through which the runtime learns about a spec, and what fills them. */
export const SPEC_PARAMETERS: Readonly<Record<string, string>> = {
  Kit: "KitTypes",
  Log: "Logger",
  Name: "KnownLevelName",
};

/** Base classes that are constants, each with the types that it is made of. */
export const CONSTANT_BASES: Readonly<Record<string, readonly string[]>> = {
  ErrorWithExtras: ["Error", "ErrorExtras"],
};
