import { SCORED } from "./score.js";

const ROW = 26;
const BAR = 130;

/** Three panels of bars, on a background of their own so that any theme shows them. */
export function chart({ logging, scores }) {
  const panels = [
    [
      "1,000 records a second",
      "eight fields, batched to a file",
      (logger) => Math.round(1e6 / logging.attributes[logger].ns),
    ],
    [
      "Score for small records",
      "time and memory, 0 to 100",
      (logger) => scores[logger].small,
    ],
    [
      "Score for large records",
      "time and memory, 0 to 100",
      (logger) => scores[logger].large,
    ],
  ];
  const order = SCORED.toSorted((a, b) => panels[0][2](b) - panels[0][2](a));
  const top = (row) => 62 + row * ROW;
  const text = (x, y, content, more = "") =>
    `<text x="${x}" y="${y}"${more}>${content}</text>`;
  const shapes = panels.flatMap(([title, note, valueOf], index) => {
    const left = 90 + index * 210;
    const most = Math.max(...order.map(valueOf));
    return [
      text(left, 28, title, ' font-weight="600"'),
      text(left, 46, note, ' font-size="12" fill="#59636e"'),
      ...order.flatMap((logger, row) => {
        const width = Math.round((BAR * valueOf(logger)) / most);
        const fill = logger === "sloggen" ? "#0969da" : "#afb8c1";
        return [
          `<rect x="${left}" y="${top(row)}" width="${width}" height="17" rx="2" fill="${fill}"/>`,
          text(left + width + 6, top(row) + 13, valueOf(logger)),
        ];
      }),
    ];
  });
  const labels = order.map((logger, row) =>
    text(80, top(row) + 13, logger, ' text-anchor="end"'),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="710" height="${top(order.length) + 8}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328" role="img">
<title>sloggen beside its peers. Longer bars are better.</title>
<rect width="100%" height="100%" rx="6" fill="#fff"/>
${[...labels, ...shapes].join("\n")}
</svg>
`;
}
