import { EQUAL_MEAN, FEATURES } from "./logging/scenarios.js";
import { SCORED } from "./score.js";
import { geometricMean, median, ratioOf } from "./statistics.js";

const EQUAL = "pino, equal sink";
const PEERS = ["pino", EQUAL, "bole", "winston", "LogTape"];
const FLOORS = ["JSON.stringify", "write"];

const whole = (value) => Math.round(value).toLocaleString("en");
const times = (value) => `${value.toFixed(value < 10 ? 2 : 1)}×`;
const percent = (share) => `${Math.round(share * 100)}%`;
const withSpread = ({ median, spread }) =>
  `${whole(median)} (${percent(spread)})`;

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");

/** Replaces what stands between `<!-- name -->` and `<!-- end -->`. */
export function withTables(page, results) {
  return page.replace(
    /<!-- (\w+) -->[^]*?<!-- end -->/g,
    (_, name) =>
      `<!-- ${name} -->\n\n${SECTIONS[name](results)}\n\n<!-- end -->`,
  );
}

const steepest = (byCount) => {
  const steps = Object.values(byCount);
  return Math.max(
    ...steps.slice(1).map((each, index) => ratioOf(each, steps[index])),
  );
};

const BUILDS = [
  { name: "tsc", logger: "sloggen", ratio: "ratio" },
  { name: "esbuild", logger: "sloggen, bundled", ratio: "ratioToBundled" },
];

/** A column for each version of Node and each build. */
const buildsOf = (equal) =>
  Object.entries(equal).flatMap(([version, race]) =>
    BUILDS.map((build) => ({
      ...build,
      race,
      title: `Node ${Number.parseInt(version)}, ${build.name}`,
    })),
  );

/** Our speed as a multiple of pino's, after the time in the first build. */
function againstPino(equal, names, lastRow = () => []) {
  const builds = buildsOf(equal);
  const speed = ({ race, ratio }, name) => race[name][EQUAL][ratio];
  const row = (name) => {
    const { ns, spread } = builds[0].race[name].sloggen;
    const cells = builds.map((build) => times(speed(build, name)));
    return [name, withSpread({ median: ns, spread }), ...cells];
  };
  const means = builds.map((build) =>
    geometricMean(names.map((name) => speed(build, name))),
  );
  return table(
    ["Call", "Nanoseconds", ...builds.map(({ title }) => title)],
    [...names.map(row), ...lastRow(means)],
  );
}

const rise = (heap) =>
  Math.max(0, Math.max(...heap.slice(5)) - Math.max(...heap.slice(0, 5)));

const SECTIONS = {
  machine: ({ machine: { processor, system, node, packages } }) =>
    `${processor}; ${system}; Node ${node}; ${Object.entries(packages)
      .map((each) => each.join(" "))
      .join(", ")}.`,
  common: ({ equal }) =>
    againstPino(equal, Object.keys(EQUAL_MEAN), (means) => [
      ["**Geometric mean**", "", ...means.map((each) => `**${times(each)}**`)],
    ]),
  others: ({ equal }) => {
    const [race] = Object.values(equal);
    const names = Object.keys(race).filter(
      (name) => race[name][EQUAL] && !EQUAL_MEAN[name],
    );
    return againstPino(equal, names);
  },
  features: ({ equal }) => {
    const builds = buildsOf(equal);
    return table(
      ["Call", ...builds.map(({ title }) => title)],
      Object.keys(FEATURES)
        .filter((name) => FEATURES[name].against)
        .map((name) => [
          name,
          ...builds.map(({ race, logger }) =>
            times(race[name][logger].slowdown),
          ),
        ]),
    );
  },
  limits: ({ growth, hostile }) =>
    table(
      ["Measure", "Result"],
      [
        [
          "Time for ten times the attributes, at the steepest step above",
          times(steepest(growth.attributes)),
        ],
        ["The same for bound attributes", times(steepest(growth.bound))],
        [
          "Time for ten times a hostile text, at the steepest",
          times(Math.max(...Object.values(hostile).map((each) => each.ratio))),
        ],
        [
          "Rise of the heap's peak from five to ten million records, also with keys that never repeat",
          `${Math.max(rise(growth["declared keys"]), rise(growth["keys that never repeat"])).toFixed(1)} MB`,
        ],
      ],
    ),
  start: ({ start }) =>
    `Loading the starter spec's logger takes ${times(ratioOf(start.sloggen, start.pino))} the time that pino takes.`,
  audit: ({ audit }) =>
    `In a 128 MB heap, \`audit\` runs at ${times(ratioOf(audit["JSON.parse"], audit.audit))} the speed of a loop that only calls \`JSON.parse\`.`,
  time: ({ logging }) => {
    const spreads = Object.values(logging).flatMap((row) =>
      Object.values(row).map(({ spread }) => spread),
    );
    const rows = Object.entries(logging).map(([name, row]) => [
      name,
      withSpread({ median: row.sloggen.ns, spread: row.sloggen.spread }),
      ...[...PEERS, ...FLOORS].map((logger) =>
        row[logger] ? times(row[logger].ratio) : "",
      ),
    ]);
    return `${table(["Scenario", "sloggen, ns", ...PEERS, ...FLOORS], rows)}\n\nThe median spread over all cells is ${percent(median(spreads))}.`;
  },
  allocation: ({ logging, scores }) =>
    table(
      ["", ...SCORED],
      [
        ...["simple", "attributes", "big group"].map((name) => [
          `Bytes for each call: ${name}`,
          ...SCORED.map((logger) => whole(logging[name][logger].bytes)),
        ]),
        ...["small", "large"].map((kind) => [
          `Score for ${kind} records`,
          ...SCORED.map((logger) => scores[logger][kind]),
        ]),
      ],
    ),
  http: ({ http }) =>
    table(
      ["Requests a second", "no logger", "sloggen", "pino"],
      Object.entries(http).map(([name, row]) => [
        name,
        ...["none", "sloggen", "pino"].map((each) => withSpread(row[each])),
      ]),
    ),
  growth: ({ growth }) =>
    table(
      [
        "Nanoseconds for a record with",
        ...Object.keys(growth.attributes).map(Number).map(whole),
      ],
      [
        ["attributes", ...Object.values(growth.attributes).map(withSpread)],
        ["bound attributes", ...Object.values(growth.bound).map(withSpread)],
      ],
    ),
  size: ({ size }) => {
    const bundles = Object.entries(size);
    return table(
      ["Bundle", "Bytes", ...Object.keys(bundles[0][1].shares)],
      bundles.map(([name, { bytes, shares }]) => [
        name,
        whole(bytes),
        ...Object.values(shares).map((share) =>
          share && bytes > 1000 ? percent(share) : "",
        ),
      ]),
    );
  },
  command: ({ command }) =>
    table(
      ["Run", "Milliseconds"],
      Object.entries(command).map(([name, each]) => [name, withSpread(each)]),
    ),
  workspace: ({ workspace: { time, memory } }) =>
    table(
      ["Run", "CPU milliseconds", "Peak megabytes"],
      Object.entries(time).map(([name, each]) => [
        name,
        withSpread(each),
        memory[name] ? whole(memory[name].median) : "",
      ]),
    ),
  types: ({ types }) =>
    table(
      ["Style", "Check time, milliseconds"],
      Object.entries(types).map(([name, each]) => [name, withSpread(each)]),
    ),
};
