import { readFileSync } from "node:fs";
import {
  Argument,
  Command,
  CommanderError,
  InvalidArgumentError,
  Option,
} from "commander";
import { Inputs } from "../output/inputs.js";
import type { Call } from "../output/shortcut.js";
import { packagePath } from "../package.js";
import type { SpecFlags } from "../spec/flags.js";
import type { TargetName } from "../spec/model.js";
import { LANGUAGES } from "../spec/target.js";
import type { AuditOptions } from "./audit.js";
import type { DiffOptions } from "./diff.js";
import { examplesHelp, type CommandName } from "./examples.js";
import { Exit, reportingFailure, type ExitStatus } from "./exit.js";
import type { ExportFormat, ExportOptions } from "./export.js";
import type { ImportOptions, StandardName } from "./import.js";
import type { LintOptions } from "./lint.js";
import type { ScanOptions } from "./scan.js";
import { gnuSpelling } from "./spelling.js";
import { fixForStray } from "./stray.js";

interface MainOptions extends SpecFlags {
  readonly config?: string;
  readonly all?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
}

/** Runs a command. Each loads its own code, so that none pays for another's. */
type Run = (command: () => Promise<ExitStatus>) => Promise<void>;

const HELP_NOTES = `
With no command, sloggen generates the module. Without --config, it reads
.slog.yml, .slog.yaml or .slog.json from the working directory.

Flags add to that spec. However, if you pass -l, -c, -a or -e without --config,
sloggen ignores the file and builds the whole spec from the flags. Go's flag
spellings work too, such as -pkg=example and -l=alert:12.

Exit status:
  0  success
  1  --check, diff, lint or audit found a problem
  2  an invalid spec or command line, or a file that cannot be read or written`;

const collect = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  value,
];

function once(value: string, earlier: string | undefined): string {
  if (earlier === undefined || earlier === value) return value;
  throw new InvalidArgumentError(`It was already given as '${earlier}'.`);
}

export async function runProgram(call: Call): Promise<ExitStatus> {
  let status: ExitStatus = Exit.done;
  const program = buildProgram(call, async (command) => {
    status = await reportingFailure(command);
  });
  try {
    await program.parseAsync(gnuSpelling(call.args, program), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? Exit.done : Exit.failed;
  }
  return status;
}

function buildProgram(call: Call, run: Run): Command {
  const { cwd } = call;
  const { version } = JSON.parse(
    readFileSync(packagePath("package.json"), "utf8"),
  ) as { version: string };
  const program: Command = new Command("sloggen")
    .description("Generates a typed logger and error catalogue from a spec.")
    .exitOverride()
    // The long flags leave less room than commander needs by default to wrap.
    .configureHelp({ minWidthToWrap: 30 })
    .enablePositionalOptions()
    .showHelpAfterError("See sloggen --help.")
    .option("--config <path>", "the spec file to read", once)
    .option(
      "--target <typescript|go|python>",
      "the language to generate (default: typescript)",
      once,
    )
    .option("--dir <path>", "where to put the generated folder", once)
    .option(
      "--pkg <name>",
      "the generated folder's name (default: slogx)",
      once,
    )
    .option(
      "--extension <js|ts|none>",
      "the file extension in generated imports (default: js)",
      once,
    )
    .option(
      "--extends <spec>",
      "inherit the declarations of another spec",
      collect,
    )
    .option(
      "-i, --import <module>",
      "use a module's types in attributes",
      collect,
    )
    .option("-l, --level <name:severity>", "declare a level", collect)
    .option("-c, --const <key>", "declare a key constant", collect)
    .option("-a, --attr <key:type>", "declare an attribute", collect)
    .option(
      "-e, --error <name:code:status:message>",
      "declare an error",
      collect,
    )
    .option("--logger", "generate a Logger class")
    .addOption(new Option("--no-logger").hideHelp())
    .option(
      "--api <any|attr|object>",
      "how log calls pass attributes: key-value pairs (any, the default), constructors (attr) or one object (object)",
      once,
    )
    .option("--ctx", "make log calls take a context as their first argument")
    .addOption(new Option("--no-ctx").hideHelp())
    .option(
      "--include <name>",
      "generate an optional part: filters, http, nest, testing, otel, pino, postgres, rotation, streams or typed",
      collect,
    )
    .option("--all", "run on every spec in this folder and below it")
    .option("--check", "write nothing, and show what is out of date")
    .option("--watch", "generate again whenever the spec changes")
    .version(version, "--version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print this help, or the help of a command")
    .addHelpText("after", HELP_NOTES)
    .addHelpText("after", examplesHelp("sloggen"))
    .allowExcessArguments()
    .action(
      ({
        config,
        all = false,
        check = false,
        watch,
        ...flags
      }: MainOptions) => {
        const [stray] = program.args;
        if (stray !== undefined)
          program.error(
            `error: unexpected argument '${stray}': ${fixForStray(stray, program)}`,
          );
        const [forOneSpec] =
          config === undefined ? Object.keys(flags) : ["config"];
        if (all && forOneSpec !== undefined)
          program.error(
            `error: --${forOneSpec} is for one spec, so it does not go with --all`,
          );
        return run(async () => {
          const request = { cwd, config, flags };
          if (watch)
            return (await import("./watch.js")).watchCommand({
              request,
              all,
              check,
            });
          if (all) return (await import("./all.js")).allCommand(cwd, check);
          return (await import("./generate.js")).generateCommand(
            request,
            check,
            new Inputs(cwd),
            call,
          );
        });
      },
    )
    .hook("preSubcommand", (_, command) => {
      const [flag] = Object.keys(program.opts());
      if (flag)
        program.error(
          `error: --${flag} does not go before '${command.name()}'`,
        );
    });

  addCommands(program, cwd, run);
  return program;
}

function addCommands(program: Command, cwd: string, run: Run): void {
  const command = (name: CommandName, description: string): Command =>
    program
      .command(name)
      .description(description)
      .addHelpText("after", examplesHelp(name))
      .allowExcessArguments(false);
  const output = (): Option =>
    new Option(
      "-o, --output <file>",
      "write to this file instead of standard output",
    ).argParser(once);

  command("init", "write a starter .slog.yml")
    .addOption(
      new Option(
        "--target <language>",
        "the language to generate; detected from the project if left out",
      ).choices(Object.keys(LANGUAGES)),
    )
    .action(({ target }: { target?: TargetName }) =>
      run(async () => (await import("./init.js")).initCommand(cwd, target)),
    );

  const project = (): Option =>
    new Option(
      "-p, --project <tsconfig>",
      "the tsconfig that lists the files to read (default: tsconfig.json)",
    ).argParser(once);
  const exclude = (): Option =>
    new Option("--exclude <glob>", "skip the files that match; can be repeated")
      .argParser(collect)
      .default([], "none");
  const baseline = (): Option =>
    new Option(
      "--baseline <file>",
      "accept the known findings that this file lists",
    ).argParser(once);
  const updateBaseline = (): Option =>
    new Option(
      "--update-baseline",
      "write the current findings to the --baseline file",
    );

  command(
    "scan",
    "write a first spec from the log calls of a TypeScript or JavaScript project, and report keys that are used inconsistently",
  )
    .addOption(project())
    .addOption(exclude())
    .addOption(output())
    .option("--json", "print the result as JSON")
    .action((options: ScanOptions) =>
      run(async () => (await import("./scan.js")).scanCommand(cwd, options)),
    );

  command(
    "lint",
    "check the log calls of a TypeScript or JavaScript project against the spec",
  )
    .addOption(project())
    .addOption(exclude())
    .option("--config <path>", "the spec file to read", once)
    .option("--json", "print the result as JSON")
    .option(
      "--messages",
      "also report messages that have values built into their text",
    )
    .option("--fix", "rewrite what can be fixed safely, and report the rest")
    .addOption(baseline())
    .addOption(updateBaseline())
    .action((options: LintOptions) =>
      run(async () => (await import("./lint.js")).lintCommand(cwd, options)),
    );

  command("diff", "list the breaking and the safe changes between two specs")
    .argument(
      "<old>",
      "the earlier spec: a file, or a file in a git revision, such as main:.slog.yml",
    )
    .argument(
      "[new]",
      "the later spec, in either form (default: the spec in the working directory)",
    )
    .option(
      "--all",
      "compare every spec with its earlier version; <old> is then a git revision, such as main",
    )
    .option("--json", "print the result as JSON")
    .action(
      (
        old: string,
        current: string | undefined,
        { all = false, json = false }: DiffOptions,
        diff: Command,
      ) => {
        if (all && current !== undefined)
          diff.error(
            "error: --all takes one revision, and compares it with the working directory",
          );
        return run(async () => {
          const { diffAllCommand, diffCommand } = await import("./diff.js");
          return all
            ? diffAllCommand(cwd, old, json)
            : diffCommand(cwd, old, current, json);
        });
      },
    );

  command("audit", "check JSON logs against the spec")
    .argument(
      "[file...]",
      "log files with one JSON record on each line, plain or gzipped (default: standard input)",
    )
    .option("--config <path>", "the spec file to read", once)
    .option("--json", "print the result as JSON")
    .addOption(baseline())
    .addOption(updateBaseline())
    .action((files: string[], options: AuditOptions) =>
      run(async () =>
        (await import("./audit.js")).auditCommand(cwd, files, options),
      ),
    );

  command(
    "export",
    "convert the spec to a document for people or for other tools",
  )
    .addArgument(
      new Argument("<format>", "the kind of document").choices([
        "markdown",
        "json-schema",
        "openapi",
        "json",
      ]),
    )
    .option("--config <path>", "the spec file to read", once)
    .addOption(output())
    .action((format: ExportFormat, options: ExportOptions) =>
      run(async () =>
        (await import("./export.js")).exportCommand(cwd, format, options),
      ),
    );

  command(
    "import",
    "write a spec with the keys of a standard, for your own spec to extend",
  )
    .addArgument(
      new Argument(
        "<standard>",
        "the Elastic Common Schema, or OpenTelemetry's semantic conventions",
      ).choices(["ecs", "otel"]),
    )
    .argument(
      "<path>",
      "your copy of ECS's ecs_flat.yml, or of OpenTelemetry's model folder",
    )
    .option(
      "--prefix <prefix>",
      "import only the keys under this prefix, such as http; can be repeated",
      collect,
    )
    .option("--deprecated", "also import deprecated keys")
    .addOption(output())
    .action((name: StandardName, location: string, options: ImportOptions) =>
      run(async () =>
        (await import("./import.js")).importCommand(
          cwd,
          name,
          location,
          options,
        ),
      ),
    );
}
