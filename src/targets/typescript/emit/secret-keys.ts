import { TYPED_FILE } from "../link/files.js";
import type { TypeScriptSpec } from "../model.js";
import { pinoPaths } from "../../../spec/pino-paths.js";
import { constant, type SpecSection } from "./statements.js";
import { list, literal } from "./text.js";

export function secretKeysSection(spec: TypeScriptSpec): SpecSection {
  return {
    file: TYPED_FILE,
    declares: ["secretKeys"],
    uses: [],
    statements: () => [
      constant({
        description:
          "The keys that the spec redacts, as paths for pino: `pino({ redact: [...secretKeys] })`.",
        name: "secretKeys",
        type: "readonly string[]",
        value: list(pinoPaths(spec).map(literal)),
      }),
    ],
  };
}
