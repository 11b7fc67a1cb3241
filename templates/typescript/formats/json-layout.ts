import { nameOfLevel, type SeverityScale } from "../../../src/rules/levels.js";
import { RESERVED_NAMES } from "./entry.js";
import { BuiltIns } from "./json-built-ins.js";
import type { RecordLine } from "./json-line.js";

/**
 * The fields that a JSON format writes around a record's attributes. An attribute
 * with the name of one that was written is set aside, as `fields.<name>`.
 */
export interface JsonLayout {
  /** The names that are set aside even on a line that has no such field. */
  readonly reserved: readonly string[];
  /** Those, and every other name that the layout may write or look for. */
  readonly names: readonly string[];
  before(line: RecordLine): void;
  /** By now the attributes have each key once. */
  after?(line: RecordLine): void;
}

export function plainLayout(scale: SeverityScale): JsonLayout {
  const builtIns = new BuiltIns(scale, { levelOf: nameOfLevel });
  return {
    reserved: RESERVED_NAMES,
    names: builtIns.names,
    before(line) {
      builtIns.lead(line);
      builtIns.source(line);
      builtIns.msg(line);
      builtIns.event(line);
    },
  };
}
