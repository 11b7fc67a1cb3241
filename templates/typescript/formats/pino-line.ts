import type { SeverityScale } from "../../../src/rules/levels.js";
import { PINO_BASE_KEYS, PINO_KEYS } from "../../../src/rules/vendor-fields.js";
import { processIdentity } from "../host/platform.js";
import { stepIndexOf } from "../record/severity.js";
import { named } from "../values/tree.js";
import { BuiltIns } from "./json-built-ins.js";
import type { JsonLayout } from "./json-layout.js";

export function pinoLayout(scale: SeverityScale): JsonLayout {
  const { pid, hostname } = processIdentity();
  const constants = [
    pid === undefined ? [] : named(PINO_BASE_KEYS.pid, pid),
    hostname === undefined ? [] : named(PINO_BASE_KEYS.hostname, hostname),
  ].flat();
  const builtIns = new BuiltIns(scale, {
    keys: PINO_KEYS,
    levelOf: (_, level) => 10 + 10 * stepIndexOf(scale, level),
    isLevelFirst: true,
    isEpochTime: true,
    constants,
  });
  const reserved = [
    ...[PINO_KEYS.level, PINO_KEYS.time, PINO_KEYS.msg],
    ...constants.map(({ key }) => key.name),
  ];
  return {
    reserved,
    names: [...reserved, ...builtIns.names],
    before(line) {
      builtIns.lead(line);
      builtIns.source(line);
      builtIns.event(line);
    },
    after: (line) => builtIns.msg(line),
  };
}
