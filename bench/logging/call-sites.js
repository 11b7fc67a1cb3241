// Writes the scenarios as a module of ordinary calls for one logger.

import { pascalCase } from "../../dist/targets/typescript/identifiers.js";
import { attrTypes } from "./scenarios.js";

const text = JSON.stringify;

export function literal(value) {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  const members = Object.entries(value).map(
    ([key, each]) => `${key}: ${literal(each)}`,
  );
  return `{ ${members.join(", ")} }`;
}

const attrs = (fields) =>
  Object.entries(fields).map(([key, value]) =>
    typeof value === "string"
      ? `${pascalCase(key)}(${value})`
      : `group(${[text(key), ...attrs(value)].join(", ")})`,
  );

const STYLES = {
  attr: attrs,
  any: (fields) =>
    Object.entries(fields).flatMap(([key, value]) => [text(key), value]),
  object: (fields) => (isEmpty(fields) ? [] : [literal(fields)]),
};

const isEmpty = (fields) => Object.keys(fields).length === 0;

/** A logger without groups gets a nested object. */
const nested = ({ group }, fields) => (group ? { [group]: fields } : fields);

export const allFields = (scenario, fields) => ({
  ...scenario.bound,
  ...scenario.child,
  ...nested(scenario, fields),
});

const objectFirst = (msg, fields) =>
  isEmpty(fields) ? msg : `${literal(fields)}, ${msg}`;
const messageFirst = (msg, fields) =>
  isEmpty(fields) ? msg : `${msg}, ${literal(fields)}`;
const withChild = (method, args) => ({
  derive: ({ bound }) => (bound ? `.${method}(${literal(bound)})` : ""),
  call: (scenario, level, msg, fields) =>
    `log${scenario.child ? `.${method}(${literal(scenario.child)})` : ""}.${level}(${args(msg, nested(scenario, fields))})`,
});

const DIALECTS = {
  sloggen: {
    preamble: `import { group, ${Object.keys(attrTypes).map(pascalCase).join(", ")} } from "./slogx/index.js";
export * as slogx from "./slogx/index.js";
export * as filters from "./slogx/filters.js";`,
    derive: ({ bound, group, style = "attr" }) =>
      bound
        ? `.with(${STYLES[style](bound)})`
        : group
          ? `.withGroup(${text(group)})`
          : "",
    call: ({ child, style = "attr" }, level, msg, fields) =>
      `log${child ? `.with(${STYLES[style](child)})` : ""}.${level}(${[msg, ...STYLES[style](fields)].join(", ")})`,
  },
  pino: withChild("child", objectFirst),
  winston: withChild("child", messageFirst),
  LogTape: withChild("with", messageFirst),
  // Bole has no bound fields, so each call repeats them.
  bole: {
    call: (scenario, level, msg, fields) =>
      `log.${level}(${objectFirst(msg, allFields(scenario, fields))})`,
  },
  "JSON.stringify": {
    call: (scenario, _, msg, fields) =>
      `log(${literal({ time: "Date.now()", level: '"INFO"', msg, ...allFields(scenario, fields) })})`,
  },
  write: { call: () => "log(i)" },
};

/** The set-ups of one logger, such as "pino, equal sink", share its dialect. */
export function callSites(logger, scenarios) {
  const {
    preamble = "",
    derive = () => "",
    call,
  } = DIALECTS[logger.split(",")[0]];
  const members = Object.entries(scenarios).map(([name, scenario]) => {
    const level = scenario.isDisabled ? "debug" : "info";
    const calls = scenario.calls.map(({ msg, fields }) =>
      call(scenario, level, text(msg), fields),
    );
    const sites =
      calls.length > 1
        ? `const sites = [\n${calls.map((each) => `(i) => ${each},\n`).join("")}];`
        : "";
    return `${text(name)}(root) {
      const log = root${derive(scenario)};
      ${sites}
      return (from, to) => {
        for (let i = from; i < to; i++) ${sites ? "sites[i % sites.length](i)" : calls[0]};
      };
    },`;
  });
  return `import * as values from "../../logging/values.js";\n${preamble}\nexport default {\n${members.join("\n")}\n};\n`;
}
