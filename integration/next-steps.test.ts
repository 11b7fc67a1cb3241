import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { project, root } from "../test/support/project.js";
import { compilers, projectWithPackages } from "./tools.js";

const page = readFileSync(path.join(root, "docs/typed.md"), "utf8");

const tsconfig = (options = {}) => ({
  compilerOptions: {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: [],
    skipLibCheck: true,
    noEmit: true,
    ...options,
  },
});

/** Makes the edits as a reader would, from the printed text alone. */
function follow(app, printed) {
  let file, line, removed, added;
  const files = new Map();
  for (const text of printed.split("\n")) {
    const place = /^ {5}([^\s+-]\S*?)(?::(\d+)| \(a new file\))$/.exec(text);
    if (place) {
      [file, line, removed] = [place[1], place[2], false];
      if (!files.has(file))
        files.set(file, {
          top: [],
          lines: line ? readFileSync(app.at(file), "utf8").split("\n") : [],
        });
    } else if (text.startsWith("     -")) {
      expect(files.get(file).lines[line - 1]).toBe(text.slice(6));
      files.get(file).lines[line - 1] = added = [];
      removed = true;
    } else if (text.startsWith("     +"))
      (removed ? added : files.get(file).top).push(text.slice(6));
  }
  for (const [name, { top, lines }] of files)
    app.write({ [name]: [...top, ...lines.flat()].join("\n") });
}

/** Follows a scan's steps. Then the project compiles, but not with a slip in any call. */
async function adopt(app, files, compiler = "7") {
  const { stderr } = await app.sloggen("scan", "-o", ".slog.yml");
  await app.generate();
  follow(app, stderr);
  const build = () => app.run(process.execPath, [compilers[compiler]]);
  expect(await build(), stderr).toMatchObject({ exitCode: 0, stdout: "" });
  const slips = Object.keys(files).flatMap((name) => {
    const text = readFileSync(app.at(name), "utf8").replaceAll(
      "userId:",
      "usrId:",
    );
    app.write({ [name]: text });
    return text
      .split("\n")
      .flatMap((line, index) =>
        line.includes("usrId") ? `${name}(${index + 1}` : [],
      );
  });
  const { stdout } = await build();
  expect(
    stdout.match(/^\S+\(\d+(?=,.*usrId)/gm)?.sort(),
    stdout + stderr,
  ).toEqual(slips.sort());
  return stderr;
}

const loggers = {
  "src/pino/log.ts": `import { pino, type Logger } from "pino";
export const log = pino({
  customLevels: { audit: 35 },
});
export const plain = pino();
export const use = (given: Logger) => given.flush();`,
  "src/pino/pay.ts": `import { log, plain, use } from "./log.js";
const child = log.child({});
child.audit({ userId: 1 }, "m");
plain.info({ userId: 1 }, \`paid \${use(plain)}\`);`,
  "src/server.ts": `import Fastify from "fastify";
import pino from "pino";
const log: pino.Logger = pino();
log.info({ userId: 1 }, "m");
Fastify({ loggerInstance: log });
Fastify({ logger: true }).get("/", (request) => {
  request.log.child({}).warn({ userId: 1 }, "at " + request.url);
});`,
  "src/winston.ts": `import winston from "winston";
export default winston.createLogger({
  level: "info",
});`,
  "src/wrappers.ts": `import logger from "./winston.js";
logger.info("m", { userId: 1 });
class Wrapper {
  info(message: string, fields?: object) {}
  warn(message: string, fields?: object) {}
  error(message: string, err: Error, fields?: object) {}
}
export const log = new Wrapper();
log.error("m", new Error(), { userId: 1 });
export const appLog = {
  info(fields: object, message: string) {},
  warn(fields: object, message: string) {},
  error(fields: object, message: string) {},
};
appLog.info({ userId: 1 }, "m");`,
  "src/injected.ts": `export interface Logging {
  info(message: unknown): void;
  warn(message: unknown): void;
  error(message: unknown): void;
}
export class Quiet implements Logging {
  info(message: unknown) {}
  warn(message: unknown) {}
  error(message: unknown) {}
}
export const pay = (logger: Logging) => logger.info({ userId: 1 });`,
  "src/script.js": `import { pino } from "pino";
const log = pino();
log.info({ userId: 1 }, "m");`,
};

test.concurrent(
  "the printed lines hold each kind of logger to the spec",
  async () => {
    const app = projectWithPackages({
      "tsconfig.json": tsconfig({ checkJs: true, types: ["node"] }),
      ...loggers,
    });
    const printed = await adopt(app, loggers);
    expect(printed).toContain("2 calls have values in their message");
    expect(printed).toContain('from "../slogx/typed.js"');
    expect(page).toContain(
      readFileSync(app.at("src/fastify-logger.d.ts"), "utf8"),
    );
    const { next } = JSON.parse((await app.sloggen("scan", "--json")).stdout);
    expect(next).toMatchObject({ typed: [], isTyped: true });
  },
);

test.concurrent.each([
  ["nest11", "commonjs", "6"],
  ["nest12", "module", "7"],
])(
  "one new file holds the Logger of %s to the spec",
  async (stack, type, compiler) => {
    const files = {
      "src/cats.ts": `import { Injectable, Logger, type LoggerService } from "@nestjs/common";
@Injectable()
export class Cats {
  private readonly logger = new Logger(Cats.name);
  feed(error: Error): LoggerService {
    this.logger.log("m", { userId: 1 });
    this.logger.warn({ userId: 1 }, "Cats");
    this.logger.error("m", error.stack, "Cats");
    Logger.log("m");
    return this.logger;
  }
}`,
    };
    const app = project(
      {
        "package.json": { type },
        "tsconfig.json": tsconfig({ experimentalDecorators: true }),
        ...files,
      },
      path.join(import.meta.dirname, "stacks", stack, ".generated"),
    );
    await adopt(app, files, compiler);
    if (type === "module")
      expect(page).toContain(
        readFileSync(app.at("src/nest-logger.d.ts"), "utf8"),
      );
  },
);

test.concurrent(
  "the commands repeat the scan's options, and imports suit the project",
  async () => {
    const app = projectWithPackages({
      "api/tsconfig.json": tsconfig({
        module: "esnext",
        moduleResolution: "bundler",
      }),
      "api/log.ts":
        'import pino from "pino";\nexport const log = pino();\nlog.info(`at ${1}`);',
      "api/log.spec.ts": 'import { log } from "./log";\nlog.info(`at ${2}`);',
    });
    const scope = "-p api --exclude '**/*.spec.ts'";
    const { stdout } = await app.sloggen(
      ..."scan -p api --exclude **/*.spec.ts -o api/log.yml --json".split(" "),
    );
    expect(JSON.parse(stdout).next).toEqual({
      spec: "api/log.yml",
      lint: `npx sloggen lint ${scope} --config api/log.yml`,
      generate: "npx sloggen --config api/log.yml",
      isTyped: false,
      typed: [
        {
          file: "api/log.ts",
          add: [
            'import type { Logger } from "pino";',
            'import type { FieldsFirstLogger } from "./slogx/typed";',
          ],
          changes: [
            {
              line: 2,
              before: "export const log = pino();",
              after: "export const log: FieldsFirstLogger<Logger> = pino();",
            },
          ],
        },
      ],
      messages: {
        calls: 1,
        fix: `npx sloggen lint ${scope} --config api/log.yml --messages --fix`,
      },
    });
    await app.sloggen("--config", "api/log.yml");
    expect(app.snapshot("api/slogx")).toHaveProperty(["typed.ts"]);
  },
);

test.concurrent(
  "a project that makes no logger is pointed to lint",
  async () => {
    const app = projectWithPackages({
      "tsconfig.json": tsconfig(),
      "pay.ts":
        'export const pay = (log: import("pino").Logger) => log.info({ a: 1 }, "m");',
    });
    expect((await app.sloggen("scan")).stderr).toMatch(
      /1\. Write the spec.*\n +npx sloggen scan -o \.slog\.yml\n2\. Commit.*\n +npx sloggen lint\n3\. No line was found/,
    );
  },
);
