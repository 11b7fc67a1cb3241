import { SPEC_FILE } from "../link/files.js";
import { namedLevels } from "../../../spec/levels.js";
import type { TypeScriptSpec } from "../model.js";
import { constant, typeAlias, type SpecSection } from "./statements.js";
import { literal } from "./text.js";

export function levelsSection({ levels }: TypeScriptSpec): SpecSection {
  const names = namedLevels(levels).map(({ name }) =>
    literal(name.toLowerCase()),
  );
  return {
    file: SPEC_FILE,
    declares: [
      ...levels.map(({ identifier }) => identifier),
      "type KnownLevelName",
    ],
    uses: [],
    statements: () => [
      ...levels.map(({ identifier, method, severity }) =>
        constant({
          description: `The number of the ${method} level.`,
          name: identifier,
          value: literal(severity),
        }),
      ),
      typeAlias(
        "KnownLevelName",
        names.join(" | "),
        "The names of the spec's levels, which an editor suggests.",
      ),
    ],
  };
}
