// The examples with which each command's help ends.

interface Example {
  readonly comment: string;
  readonly call: string;
}

const EXAMPLES = {
  sloggen: [
    { comment: "Generate the module from .slog.yml", call: "sloggen" },
    {
      comment: "In CI, fail if any generated folder is out of date",
      call: "sloggen --all --check",
    },
  ],
  init: [
    {
      comment: "Write a starter spec in this project's language",
      call: "sloggen init",
    },
    {
      comment: "Write a starter spec for a Python service",
      call: "sloggen init --target python",
    },
  ],
  scan: [
    {
      comment: "Write a first spec from your log calls, leaving out the tests",
      call: 'sloggen scan --exclude "**/*.test.ts" -o .slog.yml',
    },
  ],
  lint: [
    {
      comment: "In CI, fail on an undeclared key or a value of the wrong type",
      call: "sloggen lint",
    },
    {
      comment:
        "Record today's findings, so that --baseline reports only new ones",
      call: "sloggen lint --baseline .slog-baseline.json --update-baseline",
    },
  ],
  diff: [
    {
      comment: "Fail if this branch makes a breaking change to the spec",
      call: "sloggen diff main:.slog.yml",
    },
    {
      comment: "Do the same for every spec in this folder and below it",
      call: "sloggen diff --all main",
    },
  ],
  audit: [
    {
      comment: "Check a log file and a rotated, gzipped one",
      call: "sloggen audit app.log app.log.1.gz",
    },
    {
      comment: "Check the last 1,000 lines of a log, read from standard input",
      call: "tail -n 1000 app.log | sloggen audit",
    },
  ],
  export: [
    {
      comment: "Write a catalogue of the levels, keys, events and errors",
      call: "sloggen export markdown -o LOGGING.md",
    },
    {
      comment: "Write the error responses as OpenAPI components",
      call: "sloggen export openapi -o errors.openapi.json",
    },
  ],
  import: [
    {
      comment: "Take the http.* keys from the Elastic Common Schema",
      call: "sloggen import ecs ecs_flat.yml --prefix http -o ecs.slog.yml",
    },
    {
      comment: "Take the db.* keys from OpenTelemetry's semantic conventions",
      call: "sloggen import otel semantic-conventions/model --prefix db -o db.slog.yml",
    },
  ],
} satisfies Record<string, readonly Example[]>;

export type CommandName = keyof typeof EXAMPLES;

export function examplesHelp(command: CommandName): string {
  const examples = EXAMPLES[command].map(
    ({ comment, call }) => `  # ${comment}\n  ${call}`,
  );
  const title = examples.length === 1 ? "Example" : "Examples";
  return `\n${title}:\n${examples.join("\n\n")}`;
}
