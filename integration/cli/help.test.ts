import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bin, project } from "../../test/support/project.js";

const SPEC = `attrs: { user_id: int }
extends: ["sloggen:http-errors"]`;

const LINE = '{"level":"INFO","msg":"signed in","user_id":1}\n';

/** The files that the examples name. */
const FILES = {
  "tsconfig.json": { compilerOptions: { lib: ["es5"], types: [] } },
  "main.ts": `declare const logger: { info(message: string, fields: object): void };
logger.info("signed in", { user_id: 1 });`,
  "app.log": LINE,
  "app.log.1.gz": gzipSync(LINE),
  "ecs_flat.yml": {
    "http.version": { flat_name: "http.version", type: "keyword" },
  },
  "semantic-conventions/model/db.yaml": {
    groups: [{ attributes: [{ id: "db.namespace", type: "string" }] }],
  },
};

/** The examples of these commands start from a project with no spec. */
const WRITE_THE_SPEC = ["init", "scan"];

const COMMIT = `git init -q -b main && git add . &&
git -c user.name=test -c user.email=test@example.com commit -q -m first`;

const helpOf = async (...command) =>
  (await project().sloggen(...command, "--help")).stdout;

const [, commandList] = /^Commands:\n(.*?)\n\n/ms.exec(await helpOf());
const commands = commandList.match(/(?<=^ {2})(?!help\b)\w+/gm);

test.each([[], ...commands.map((name) => [name])].map((each) => [each]))(
  "the help of sloggen %j ends with examples that work",
  async (command) => {
    const help = await helpOf(...command);
    expect(help).not.toMatch(/^.{81}/m);
    const [, ending = ""] = help.split(/^Examples?:\n/m);
    const examples = ending.split("\n\n");
    for (const example of examples) {
      expect(example).toMatch(/^ {2}# .{1,76}\n {2}.{1,78}$/);
      expect(example.split("\n")[1]).toContain(
        ["sloggen", ...command].join(" "),
      );
    }

    const writesTheSpec = WRITE_THE_SPEC.includes(command[0]);
    const files = writesTheSpec ? FILES : { ...FILES, ".slog.yml": SPEC };
    let scratch;
    const shell = (script) =>
      scratch.run(
        "sh",
        ["-c", `sloggen() { "$NODE" "$BIN" "$@"; }\n${script}`],
        {
          env: { NODE: process.execPath, BIN: bin },
        },
      );
    for (const example of examples) {
      if (!scratch || writesTheSpec) {
        scratch = project(files);
        expect(await shell(COMMIT)).toMatchObject({ exitCode: 0 });
      }
      const { exitCode, stdout, stderr } = await shell(example);
      expect(exitCode, `${example}\n${stdout}\n${stderr}`).toBe(0);
    }
  },
);
