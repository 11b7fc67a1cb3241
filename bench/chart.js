import { SCORED } from "./score.js";

const ROW = 26;
const BAR = 130;
const MUTED = ' font-size="12" fill="#59636e"';

const SCORE_NOTE = [
  "The score combines time (60%) and memory allocated (40%), averaged over the scenarios.",
  "In each scenario, the best of these five loggers gets 100 and the worst gets 0.",
];

/** Three panels of bars, on a background of their own so that any theme shows them. */
export function chart({ logging, scores }) {
  const panels = [
    [
      "Records a second",
      "eight fields, batched to a file",
      // Three digits, since the timings are too noisy for more.
      (logger) => Number((1e9 / logging.attributes[logger].ns).toPrecision(3)),
    ],
    ["Score for small records", "out of 100", (logger) => scores[logger].small],
    ["Score for large records", "out of 100", (logger) => scores[logger].large],
  ];
  const order = SCORED.toSorted((a, b) => panels[0][2](b) - panels[0][2](a));
  const top = (row) => 92 + row * ROW;
  const text = (x, y, content, more = "") =>
    `<text x="${x}" y="${y}"${more}>${content}</text>`;
  const shapes = panels.flatMap(([title, note, valueOf], index) => {
    const left = 90 + index * 215;
    const most = Math.max(...order.map(valueOf));
    return [
      text(left, 60, title, ' font-weight="600"'),
      text(left, 78, note, MUTED),
      ...order.flatMap((logger, row) => {
        const width = Math.round((BAR * valueOf(logger)) / most);
        const fill = logger === "sloggen" ? "#0969da" : "#afb8c1";
        return [
          `<rect x="${left}" y="${top(row)}" width="${width}" height="17" rx="2" fill="${fill}"/>`,
          text(
            left + width + 6,
            top(row) + 13,
            valueOf(logger).toLocaleString("en"),
          ),
        ];
      }),
    ];
  });
  const labels = order.map((logger, row) =>
    text(80, top(row) + 13, logger, ' text-anchor="end"'),
  );
  const heading = text(
    90,
    30,
    "Higher is better in all three panels",
    ' font-size="15" font-weight="600"',
  );
  const notes = SCORE_NOTE.map((line, row) =>
    text(90, top(order.length) + 16 + row * 17, line, MUTED),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="710" height="${top(order.length) + 48}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328" role="img">
<title>The speed of sloggen and four other loggers. Higher is better.</title>
<rect width="100%" height="100%" rx="6" fill="#fff"/>
${[heading, ...labels, ...shapes, ...notes].join("\n")}
</svg>
`;
}
