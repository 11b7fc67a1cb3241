// The hand-written parts of the page: its introduction, its example spec and its order.

/** Each entry file that `include` adds, with the sentence that opens its section. */
export const INCLUDES: Readonly<Record<string, string>> = {
  filters:
    "These handlers wrap another handler to reduce how much is logged. See [In production](production.md).",
  http: "These functions log requests and send error responses. See [HTTP](http.md).",
  nest: "These functions connect the module to NestJS. See [NestJS](nestjs.md).",
  otel: "These functions connect the module to OpenTelemetry. See [Pino and OpenTelemetry](bridges.md).",
  pino: "These functions connect the module to pino. See [Pino and OpenTelemetry](bridges.md).",
  postgres:
    "These functions classify database errors. See [Errors](errors.md).",
  rotation: "This sink rotates log files. See [Sinks](sinks.md).",
  streams:
    "These functions replace a command's standard streams. See [Sinks](sinks.md).",
  testing:
    "These functions assert on logs and check handlers. See [Testing](testing.md).",
  typed:
    "These types check the calls of another logging library against the spec. See [Types for the logger you have](typed.md).",
};

export const SPEC = `# .slog.yml
logger: { api: object }
consts:
  request_id: { description: The id of the current request. }
attrs:
  user_id: { type: int, description: The user who is signed in. }
events:
  signed_in: { msg: signed in, attrs: [user_id], description: A user signed in. }
errors:
  quota_exceeded:
    code: 2001
    status: 429
    message: quota of {limit} exceeded
    params: { limit: int }
    description: The user has made too many requests.
  internal: { fallback: true, description: Something unexpected failed. }
include: [${Object.keys(INCLUDES).join(", ")}]
`;

export const INTRODUCTION = `# API reference

This page lists every export of a generated TypeScript module, grouped by the file that you import it from, and then the
exports of the \`sloggen-ts\` package. It is generated from the doc comments in the source: run \`npm run docs:api\` to
regenerate it.

Some exports depend on your [spec](spec.md). The page shows the module for this one:

\`\`\`yaml
${SPEC}\`\`\`

The signatures are simplified in these ways:

- The real types of a log call's arguments are generic, so that they can reject undeclared keys and explain compile errors.
  The page shows plain types such as \`LogFields\`. [Logging](logging.md) describes the order of the arguments, and the other
  values of \`logger.api\`.
- \`withRequest\` also accepts the keys of \`ContextIds\`, and the result of \`parseError\` has typed \`params\` for an error that
  exposes them.
- \`Opaque\` is not a real type. It replaces a long definition that the comment above it describes.
- Most properties are \`readonly\`, and most optional ones also accept \`undefined\`. The page leaves out both.

A type that a signature mentions, but that you cannot import, is listed under "Supporting types" in the first section that
mentions it.
`;

export const INDEX_INTRODUCTION =
  "Every module has this file. It exports the logger only if the spec has `logger`, and the error functions only if the spec has `errors`.";

export const FROM_SPEC_INTRODUCTION =
  "Each level, each event and each key in `consts` gets a constant. Each key in `attrs` gets a function that creates an attribute. Each error gets an `Err…` function that creates the error, and a `Code…` constant. A `description` in the spec becomes the doc comment.";

export const PACKAGE_INTRODUCTION =
  "Import these from `sloggen-ts` to run the generator from a program instead of [the command line](cli.md).";

/** The exports of `index.ts` that do not come from the spec, by topic and in reading order. */
export const TOPICS: Readonly<Record<string, string>> = {
  Loggers:
    "createLogger LoggerOptions Logger defaultLogger logUncaught parseFormat",
  Attributes: "attr group fields Attr AttrConstructor LogValuer",
  Levels: "LevelVar levelVarOf levelName ParseLevel RenameLevels",
  Handlers: `jsonHandler textHandler prettyHandler ecsHandler consoleHandler dataHandler
    multiHandler contextHandler discardHandler HandlerOptions PrettyOptions EcsOptions
    DataHandlerOptions LogLimits AttrExtractor Handler LogRecord LogData LogSource`,
  Sinks: "fileSink consoleSink parseOutput Sink FileSink FileSinkOptions",
  Redaction: "secret SecretValue RedactOptions RedactMask",
  Context: `withFields withRequest addRequestAttrs currentContext background runWithContext
    prependAttrs appendAttrs withLogger loggerFrom contextKey withValue valueFrom Context ContextKey`,
  Errors: `AppError AppErrorOptions isAppError findAppError toAppError errorResponse parseError
    ErrorResponse ErrorFormat ErrorBody errorRegistry setErrorRegistry ErrorRegistry
    ErrorRegistryError ErrorEntry`,
};
