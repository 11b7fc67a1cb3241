import { escapeControls } from "../host/safe-text.js";
import {
  comparisonTables,
  scenarioCell,
  wasTimed,
  type ComparedHandler,
  type ComparisonTable,
} from "./comparison-tables.js";

const PAGE_HEAD = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>Log handlers compared</title>
<style>
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
  body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
  table { width: 100%; margin: 1rem 0 2rem; border-collapse: collapse; table-layout: fixed }
  th, td { padding: .2rem .6rem; border-bottom: 1px solid #8884; text-align: right; overflow-wrap: anywhere }
  th:first-child { width: 45%; text-align: left }
  tbody th { font-weight: normal }
  small { display: block; opacity: .75 }
  td { font-variant-numeric: tabular-nums; background: linear-gradient(to left, #48f4 var(--bar, 0%), transparent 0) right / 90% 1.6rem no-repeat }
  .FAIL { background: #f444 }
  .warn { background: #fb04 }
  pre { padding: .5rem; background: #8882; white-space: pre-wrap; overflow-wrap: anywhere }
  summary { cursor: pointer }
</style>
<h1>Log handlers compared</h1>
<p>Select a handler's name to see its report and the lines that it wrote.</p>`;

const TABLE_INTROS = {
  Score: `<h2>Scores</h2>
<p>Scores go from 0 to 100. <strong>Higher is better.</strong></p>`,
  Rule: `<h2>Broken rules</h2>
<p>A rule is listed only if some handler breaks it. "ok" means that the handler follows the rule, "FAIL" that it
breaks the rule, and "warn" that it breaks a rule which you listed in warnOnly.</p>
<p>Each rule has a grade. Go's log/slog states the <em>required</em> rules for every handler, and its documentation implies the
<em>implied</em> ones. <em>Suggested</em> rules are conventions. <em>Safety</em> rules guard against leaked secrets and lost or misleading lines.</p>`,
  Scenario: `<h2>Scenarios</h2>
<p>Each scenario makes one kind of log call and checks the output. "FAIL" means that the output was wrong or missing.</p>`,
};

const TIMES_NOTE = `<p>Times are nanoseconds (ns) for one log call. <strong>Lower is better</strong>, so the shortest bar in a row is the fastest handler.</p>`;

export function comparisonPage(handlers: readonly ComparedHandler[]): string {
  const tables = comparisonTables(handlers).map((table) =>
    tableHtml(table, handlers),
  );
  return [PAGE_HEAD, ...tables, ...handlers.map(handlerHtml), ""].join("\n");
}

/** Whatever comes from a handler or its name goes through here. */
function htmlText(text: string): string {
  return text
    .split("\n")
    .map(escapeControls)
    .join("\n")
    .replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function tableHtml(
  { title, rows }: ComparisonTable,
  handlers: readonly ComparedHandler[],
): string {
  const names = handlers.map(
    ({ name }, index) => `<th><a href="#h${index}">${htmlText(name)}</a>`,
  );
  const body = rows.map(({ label, description, cells }) => {
    const values = cells.map(({ value }) => value ?? 0);
    const full = title === "Score" ? 100 : Math.max(1, ...values);
    const columns = cells.map(({ text, value }) => {
      const look =
        value === undefined
          ? `class="${text}"`
          : `style="--bar: ${Math.round((100 * value) / full)}%"`;
      return `<td ${look}>${text}`;
    });
    return `<tr><th>${label}<small>${description}</small>${columns.join("")}\n`;
  });
  return [
    TABLE_INTROS[title],
    ...(title === "Scenario" && wasTimed(handlers) ? [TIMES_NOTE] : []),
    `<table><thead><tr><th>${title}${names.join("")}<tbody>\n${body.join("")}</table>`,
  ].join("\n");
}

function handlerHtml(
  { name, verdict, scenarios }: ComparedHandler,
  index: number,
): string {
  const details = scenarios.map((result) => {
    const summary = `${result.name}: ${result.problem ?? scenarioCell(result)}`;
    const line = result.line ?? "(no line)";
    const open = result.problem === undefined ? "" : " open";
    return `<details${open}><summary>${htmlText(summary)}</summary><pre>${htmlText(line)}</pre></details>`;
  });
  return [
    `<h2 id="h${index}">${htmlText(name)}</h2>`,
    `<pre>${htmlText(verdict.toString())}</pre>`,
    ...details,
  ].join("\n");
}
