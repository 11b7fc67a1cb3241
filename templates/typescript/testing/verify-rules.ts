// The names and the first three grades are those of madkins23/go-slog's suite.

import { nameOfLevel } from "../../../src/rules/levels.js";
import { attr, group } from "../record/attr.js";
import { background, derive } from "../record/context.js";
import { levelOption } from "../record/level-var.js";
import { secret } from "../record/secret.js";
import type { ReplaceAttr } from "../values/policy.js";
import {
  demand,
  demandValue,
  MESSAGE,
  TIME,
  type Probe,
} from "./verify-probe.js";

/** The category of a rule that `verifyHandler` checks. */
export type Grade = "required" | "implied" | "suggested" | "safety";

type Check = (probe: Probe) => unknown;

/** A rule that the documentation of Go's `log/slog` requires of a handler. */
type RequiredRule =
  | "Attributes"
  | "EmptyAttributes"
  | "GroupEmpty"
  | "GroupInline"
  | "WithGroupEmpty"
  | "Resolver"
  | "SharedState"
  | "ZeroPC"
  | "ZeroTime";
/** A rule that follows from how the built-in handlers of Go's `log/slog` behave. */
type ImpliedRule =
  | "DefaultLevel"
  | "LevelMath"
  | "LevelVar"
  | "MessageKey"
  | "TimeKey"
  | "SourceKey"
  | "NoEmptyName"
  | "NoNilValue"
  | "WithGroup"
  | "GroupAttrMsgTop"
  | "NoReplAttr"
  | "NoReplAttrBasic"
  | "ReplAttrGroup";
/** A rule that is a convention and not a requirement. */
type SuggestedRule =
  "GroupWithTop" | "LevelCase" | "LevelWrong" | "StringAny" | "TimeMillis";
/** A rule of sloggen's own, against leaked secrets and lost or corrupted records. */
type SafetyRule =
  | "Duplicates"
  | "Throws"
  | "SecretLeak"
  | "ForgedLine"
  | "ChangesInput"
  | "BoundSnapshot"
  | "ContextAttrs";

/** The name of a rule that `verifyHandler` checks. */
export type RuleName = RequiredRule | ImpliedRule | SuggestedRule | SafetyRule;

const SOURCE = { file: "/app/main.ts", line: 12 };
const HIDDEN = "hunter2-hunter2";

const a = /* @__PURE__ */ attr("a", 1);
const b = /* @__PURE__ */ attr("b", 2);
const c = /* @__PURE__ */ attr("c", 3);

const required: Record<RequiredRule, Check> = {
  Attributes: (probe) =>
    probe.attrs(
      {
        derive: (handler) => handler.withAttrs([a]),
        attrs: [attr("text", "two words"), attr("yes", true), group("g", b)],
      },
      { a: 1, text: "two words", yes: true, "g/b": 2 },
    ),
  EmptyAttributes: (probe) =>
    probe.attrs(
      {
        derive: (handler) => handler.withAttrs([attr("", null)]),
        attrs: [attr("", null), a, attr("unset", undefined)],
      },
      { a: 1 },
    ),
  GroupEmpty: (probe) =>
    probe.attrs({ attrs: [a, group("g"), group("h", group("i"))] }, { a: 1 }),
  GroupInline: (probe) =>
    probe.attrs(
      { attrs: [a, group("", b, group("g", c))] },
      { a: 1, b: 2, "g/c": 3 },
    ),
  WithGroupEmpty: (probe) =>
    probe.attrs(
      {
        derive: (handler) =>
          handler.withAttrs([a]).withGroup("g").withGroup("h"),
      },
      { a: 1 },
    ),
  Resolver(probe) {
    const lazy = { logValue: () => ({ logValue: () => 1 }) };
    return probe.attrs(
      {
        derive: (handler) => handler.withAttrs([attr("a", lazy)]),
        attrs: [attr("b", lazy), group("g", attr("c", lazy))],
      },
      { a: 1, b: 1, "g/c": 1 },
    );
  },
  SharedState: (probe) =>
    probe.attrs(
      {
        derive(handler) {
          const parent = handler.withAttrs([a]);
          parent.withAttrs([b]);
          parent.withGroup("g");
          return parent;
        },
        attrs: [c],
      },
      { a: 1, c: 3 },
    ),
  async ZeroPC(probe) {
    const { values } = await probe.line({ options: { addSource: true } });
    demand(
      ![...values.keys()].some((path) => path.startsWith("source")),
      "a record without a source has one",
    );
  },
  async ZeroTime(probe) {
    const { values } = await probe.line({ record: { time: undefined } });
    demand(!values.has("time"), "a record without a time has one");
  },
};

const implied: Record<ImpliedRule, Check> = {
  DefaultLevel(probe) {
    const { info } = probe.spec.levels;
    const handler = probe.handler();
    demand(handler.enabled(info, background), "info is off by default");
    demand(
      !handler.enabled(info - 1, background),
      "a level below info is on by default",
    );
  },
  LevelMath(probe) {
    const { warn } = probe.spec.levels;
    const handler = probe.handler({ level: warn + 1 });
    demand(
      handler.enabled(warn + 1, background) &&
        !handler.enabled(warn, background),
      "the level option is not compared as a number",
    );
  },
  LevelVar(probe) {
    const { info, error } = probe.spec.levels;
    const level = levelOption(probe.spec, info);
    const handler = probe.handler({ level }).withAttrs([a]);
    const before = handler.enabled(info, background);
    level.set(error);
    demand(
      before && !handler.enabled(info, background),
      "a LevelVar is not followed",
    );
  },
  MessageKey: async (probe) =>
    demandValue(await probe.line({}), "msg", MESSAGE),
  TimeKey: async (probe) =>
    demand((await probe.line({})).values.has("time"), '"time" is missing'),
  async SourceKey(probe) {
    const record = { source: SOURCE };
    const without = await probe.text({ record });
    demand(
      !without.includes("main.ts"),
      "the source is written without addSource",
    );
    const line = await probe.line({ options: { addSource: true }, record });
    if (line.kind === "json") {
      demandValue(line, "source/file", SOURCE.file);
      demandValue(line, "source/line", SOURCE.line);
    } else {
      demand(
        String(line.values.get("source")).endsWith("main.ts:12"),
        '"source" is not the file and the line',
      );
    }
  },
  NoEmptyName: (probe) => probe.attrs({ attrs: [attr("", 1)] }, { "": 1 }),
  NoNilValue: (probe) => probe.attrs({ attrs: [attr("a", null)] }, { a: null }),
  WithGroup: (probe) =>
    probe.attrs(
      {
        derive: (handler) =>
          handler.withAttrs([a]).withGroup("g").withGroup("").withGroup("h"),
        attrs: [b],
      },
      { a: 1, "g/h/b": 2 },
    ),
  async GroupAttrMsgTop(probe) {
    const line = await probe.line({
      derive: (handler) => handler.withGroup("g").withAttrs([a]),
      attrs: [b],
    });
    demandValue(line, "g/b", 2);
  },
  NoReplAttr(probe) {
    const replaceAttr: ReplaceAttr = (_, each) => {
      if (each.key === "b") return undefined;
      return each.key === "a" ? attr("renamed", 9) : each;
    };
    return probe.attrs(
      { options: { replaceAttr }, attrs: [a, b, c] },
      { renamed: 9, c: 3 },
    );
  },
  async NoReplAttrBasic(probe) {
    const replaceAttr: ReplaceAttr = (_, each) => {
      if (each.key === "time") return undefined;
      return each.key === "msg" ? attr("msg", "replaced") : each;
    };
    const line = await probe.line({ options: { replaceAttr } });
    demand(
      !line.values.has("time") && line.text.includes("replaced"),
      "replaceAttr does not reach the built-in fields",
    );
  },
  ReplAttrGroup(probe) {
    const replaceAttr: ReplaceAttr = (groups, each) =>
      each.key === "a" ? attr("a", groups.join("+")) : each;
    return probe.attrs(
      {
        options: { replaceAttr },
        derive: (handler) => handler.withGroup("g"),
        attrs: [group("h", a)],
      },
      { "g/h/a": "g+h" },
    );
  },
};

const suggested: Record<SuggestedRule, Check> = {
  async GroupWithTop(probe) {
    demandValue(
      await probe.line({
        derive: (handler) => handler.withGroup("g").withAttrs([a]),
      }),
      "g/a",
      1,
    );
  },
  async LevelCase(probe) {
    const level = String((await probe.line({})).values.get("level"));
    demand(
      level === level.toUpperCase(),
      `the level ${level} is not in capitals`,
    );
  },
  async LevelWrong(probe) {
    const { info, warn, error } = probe.spec.levels;
    const steps = [
      [info, "INFO"],
      [warn, "WARN"],
      [error, "ERROR"],
      [error + 1],
    ] as const;
    for (const [level, step] of steps) {
      const { values, roundsLevels } = await probe.line({ record: { level } });
      const name = String(values.get("level"));
      demand(
        name.toUpperCase() === nameOfLevel(probe.spec.levels, level) ||
          (roundsLevels === true && (!step || name === step)),
        `the level is ${name}, not ${nameOfLevel(probe.spec.levels, level)}`,
      );
    }
  },
  StringAny: (probe) =>
    probe.attrs(
      { attrs: [attr("o", { a: 1, list: [1, 2] })] },
      { "o/a": 1, "o/list": "[1,2]" },
    ),
  async TimeMillis(probe) {
    const line = await probe.attrs(
      { attrs: [attr("at", new Date(TIME))] },
      { at: TIME },
    );
    if (line.kind !== "pretty") demandValue(line, "time", TIME);
  },
};

const safety: Record<SafetyRule, Check> = {
  async Duplicates(probe) {
    const line = await probe.line({
      derive: (handler) => handler.withAttrs([a, group("g", b)]),
      attrs: [attr("a", 2), attr("a", 3), group("g", c), attr("msg", "mine")],
    });
    demand(
      line.repeated.length === 0,
      `"${line.repeated.join()}" is there twice`,
    );
    const expected = { a: 3, "g/b": 2, "g/c": 3 };
    for (const [path, value] of Object.entries(expected))
      demandValue(line, path, value);
    demand(
      line.text.includes(MESSAGE),
      "an attribute took the message's place",
    );
  },
  async Throws(probe) {
    const fail = (): never => {
      throw new Error("a value threw");
    };
    const cycle: Record<string, unknown> = {};
    cycle["self"] = cycle;
    const getter = Object.defineProperty({}, "field", {
      enumerable: true,
      get: fail,
    });
    const values = [
      cycle,
      getter,
      { toJSON: fail },
      { logValue: fail },
      BigInt(1),
      Symbol("s"),
      NaN,
      Object.create(null) as object,
    ];
    for (const value of values) {
      const attrs = [attr("hard", value), a];
      demandValue(await probe.line({ attrs }), "a", 1);
      demandValue(
        await probe.line({ derive: (handler) => handler.withAttrs(attrs) }),
        "a",
        1,
      );
    }
  },
  async SecretLeak(probe) {
    const attrs = [
      attr("wrapped", secret(HIDDEN)),
      attr("deep", { list: [secret(HIDDEN)], pass_phrase: HIDDEN }),
      group("g", attr("PassPhrase", HIDDEN)),
      attr(
        "failure",
        Object.assign(new Error("refused"), { config: { auth: HIDDEN } }),
      ),
    ];
    const options = { redact: { keys: ["pass_phrase"] } };
    const ctx = derive(background, { prepended: attrs });
    for (const trial of [{ attrs }, { ctx }]) {
      demand(
        !(await probe.text({ ...trial, options })).includes(HIDDEN),
        "a secret was written",
      );
    }
    const bound = await probe.text({
      options,
      derive: (handler) => handler.withAttrs(attrs),
    });
    demand(!bound.includes(HIDDEN), "a bound secret was written");
  },
  async ForgedLine(probe) {
    const text = "one\ntwo\r";
    const line = await probe.line({
      record: { msg: text },
      attrs: [attr(text, text)],
    });
    demand(!/[\n\r]/.test(line.text), "a value started a new line");
  },
  async ChangesInput(probe) {
    const attrs = [attr("z", { password: HIDDEN, list: [2, 1] }), a];
    const before = JSON.stringify(attrs);
    await probe.text({
      derive: (handler) => handler.withAttrs([b]).withAttrs(attrs),
      attrs,
    });
    demand(JSON.stringify(attrs) === before, "the attributes were changed");
  },
  BoundSnapshot: (probe) =>
    probe.attrs(
      {
        derive(handler) {
          const value = { count: 1 };
          const bound = handler.withAttrs([attr("o", value)]);
          value.count++;
          return bound;
        },
      },
      { "o/count": 1 },
    ),
  ContextAttrs: (probe) =>
    probe.attrs(
      {
        derive: (handler) => handler.withGroup("g"),
        ctx: derive(background, { prepended: [a], appended: [b] }),
        attrs: [c],
      },
      { a: 1, "g/b": 2, "g/c": 3 },
    ),
};

export const RULES: Readonly<Record<Grade, Readonly<Record<string, Check>>>> = {
  required,
  implied,
  suggested,
  safety,
};
