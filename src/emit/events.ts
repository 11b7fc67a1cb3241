import { standardLevels } from "../spec/levels.js";
import type { Spec } from "../spec/model.js";
import { constant, PURE, type Module } from "./module.js";
import { list, literal } from "./text.js";

export function eventsModule({ events, levels, logger }: Spec): Module {
  const names = events.map((each) =>
    constant({ ...each, name: each.identifier, value: literal(each.name) }),
  );
  if (!logger) return { statements: names };
  const rows = events.map(({ identifier, severity, msg }) =>
    list([identifier, `{ level: ${severity}, msg: ${literal(msg)} }`]),
  );
  return {
    statements: [
      ...names,
      "\ninterface Row { readonly level: number; readonly msg: string }\n",
      constant({
        name: "rows",
        value: `${PURE} new Map<string, Row>(${list(rows)})`,
        isPrivate: true,
      }),
      `
      /** An unknown name, from a caller in JavaScript, is its own message. */
      export function eventRow(name: string): Row {
        return rows.get(name) ?? { level: ${standardLevels(levels).info}, msg: name };
      }`,
    ],
  };
}
