import { existsSync, lstatSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import {
  parseTsconfig,
  findTsconfig,
  type TsConfigJsonResolved,
} from "get-tsconfig";
import { causeOf, SloggenError } from "../failure.js";
import { packagePath } from "../package.js";
import { relativePath } from "../paths.js";
import { DEFAULT_SPEC_FILES } from "../spec/load.js";
import type { Extension } from "../spec/model.js";
import { Exit, type ExitStatus } from "./exit.js";

export function initCommand(cwd: string): ExitStatus {
  const existing = DEFAULT_SPEC_FILES.find((name) =>
    lstatSync(path.join(cwd, name), { throwIfNoEntry: false }),
  );
  if (existing)
    throw new SloggenError(
      `${existing} is already here, and init overwrites nothing`,
    );

  const [name] = DEFAULT_SPEC_FILES;
  const dir = statSync(path.join(cwd, "src"), {
    throwIfNoEntry: false,
  })?.isDirectory()
    ? "src"
    : ".";
  const text = starterSpec(schemaPath(cwd), dir, extensionFor(cwd));
  try {
    writeFileSync(path.join(cwd, name), text, { flag: "wx" });
  } catch (error) {
    throw new SloggenError(`cannot write ${name}: ${causeOf(error)}`);
  }
  console.log(
    `Wrote ${name}. Add this to the "scripts" of package.json:\n\n  "prebuild": "sloggen"\n`,
  );
  console.log(
    `Each build then generates ${path.posix.join(dir, "slogx")}. Commit that folder.`,
  );
  return Exit.done;
}

function starterSpec(
  schema: string,
  dir: string,
  extension: Extension,
): string {
  return `# yaml-language-server: $schema=${schema}

# The module is generated in <dir>/<pkg>.
dir: ${dir}
pkg: slogx
# The ending of its imports: js, ts or none.
extension: ${extension}

# The keys that a log call takes. Any other does not compile.
attrs:
  user_id: int
  err: error
  card: { type: string, secret: last4 }

# log.info("signed in", { user_id: 42 })
logger:
  api: object

# throw ErrUserNotFound({ user_id: 42 })
errors:
  user_not_found: { code: 2001, status: 404, message: "no user {user_id}" }
`;
}

/** Through the nearest `node_modules`, a path that holds for the whole team. */
function schemaPath(cwd: string): string {
  const schema = "schemas/spec.schema.json";
  let found = packagePath(schema);
  for (
    let folder = cwd;
    folder !== path.dirname(folder);
    folder = path.dirname(folder)
  ) {
    const installed = path.join(folder, "node_modules/sloggen-ts", schema);
    if (!existsSync(installed)) continue;
    found = installed;
    break;
  }
  const relative = relativePath(cwd, found);
  return relative.startsWith("../") ? relative : `./${relative}`;
}

function extensionFor(cwd: string): Extension {
  const options = compilerOptions(findTsconfig(cwd));
  if (options?.rewriteRelativeImportExtensions) return "ts";
  const resolution = options?.moduleResolution?.toLowerCase() ?? "";
  // Some bundlers, and Jest, do not find `a.ts` through `a.js`.
  if (resolution === "bundler") return "none";
  if (options?.allowImportingTsExtensions) return "ts";
  return options?.module?.toLowerCase() === "commonjs" ? "none" : "js";
}

function compilerOptions(
  file: string | undefined,
): TsConfigJsonResolved["compilerOptions"] {
  if (file === undefined) return undefined;
  try {
    const { compilerOptions: options, references = [] } = parseTsconfig(file);
    const [first] = references;
    if (options?.module !== undefined || !first) return options;
    // A root config that only lists projects, as Vite's does.
    const referenced = path.resolve(path.dirname(file), first.path);
    return parseTsconfig(
      referenced.endsWith(".json")
        ? referenced
        : path.join(referenced, "tsconfig.json"),
    ).compilerOptions;
  } catch (error) {
    console.error(
      `warning: cannot read the tsconfig, so extension is js: ${causeOf(error)}`,
    );
    return undefined;
  }
}
