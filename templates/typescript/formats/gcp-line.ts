// The fields that Cloud Logging and Error Reporting lift out of a line of JSON.

import { nameOfLevel, type SeverityScale } from "../../../src/rules/levels.js";
import {
  GCP_KEYS,
  GCP_LIFTED_KEYS,
  GCP_REQUEST_MEMBERS,
} from "../../../src/rules/vendor-fields.js";
import { stepIndexOf } from "../record/severity.js";
import { keyOf } from "../values/key.js";
import { field, isTree, Tree, type Data } from "../values/tree.js";
import { BuiltIns } from "./json-built-ins.js";
import {
  copyValue,
  dropMembers,
  innerMembers,
  rootAttrs,
  valueJson,
  valueType,
} from "./json-editing.js";
import type { JsonLayout } from "./json-layout.js";
import type { RecordLine } from "./json-line.js";
import type { Member } from "./json-members.js";

const GCP_STEPS = ["DEBUG", "DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL"];
const GCP_SEVERITY = /^(NOTICE|WARNING|CRITICAL|ALERT|EMERGENCY)(?=$|\+)/;
const REQUEST_METHOD = "http.request.method";
const REPORTED_ERROR =
  "type.googleapis.com/google.devtools.clouderrorreporting.v1beta1.ReportedErrorEvent";

/**
 * Cloud Logging refuses an entry of over 256 KB. The rest is left for the labels
 * that it adds, and because a line's limit is approximate.
 */
export const GCP_LINE_LIMIT: number = 180_000;

/** A longer stack is not written twice, which could double the line. */
const MAX_REPEATED_STACK = 4096;

/** Without a project, a trace is written as its bare id. */
export function gcpLayout(scale: SeverityScale, project: string): JsonLayout {
  const builtIns = new BuiltIns(scale, {
    keys: GCP_KEYS,
    levelOf: gcpSeverity,
    isLevelFirst: true,
  });
  const traceOpening =
    project && JSON.stringify(`projects/${project}/traces/`).slice(0, -1);
  // Cloud Logging also takes `timestamp` for the time.
  const reserved = [GCP_KEYS.level, GCP_KEYS.msg, GCP_KEYS.time, "timestamp"];
  return {
    reserved,
    names: [
      ...reserved,
      ...builtIns.names,
      ...Object.values(GCP_LIFTED_KEYS),
      ...["trace_id", "span_id", REQUEST_METHOD],
    ],
    before(line) {
      builtIns.lead(line);
      builtIns.msg(line);
      builtIns.event(line);
    },
    after(line) {
      const isError = line.header.level >= scale.error;
      if (line.members.mayUseNames || isError) {
        const attrs = rootAttrs(line);
        const lifted: Member[] = [];
        liftTrace(line, attrs, traceOpening, lifted);
        liftRequest(line, attrs, lifted);
        if (isError) liftStack(line, attrs, lifted);
        dropMembers(line, lifted);
      }
      builtIns.source(line, withLineAsText);
    },
  };
}

function gcpSeverity(scale: SeverityScale, level: number): string {
  return (
    GCP_SEVERITY.exec(nameOfLevel(scale, level))?.[0] ??
    (GCP_STEPS[stepIndexOf(scale, level)] as string)
  );
}

/** The line number is a 64-bit integer, which Google's JSON writes as a string. */
function withLineAsText(source: Data): Data {
  if (!isTree(source, "object")) return source;
  const fields = source.fields.map((each) =>
    each.key.name === "line" && typeof each.value === "number"
      ? field(each.key, String(each.value))
      : each,
  );
  return new Tree("object", fields);
}

function liftTrace(
  line: RecordLine,
  attrs: readonly Member[],
  traceOpening: string,
  lifted: Member[],
): void {
  for (const each of attrs) {
    const { name } = each.key;
    if (name !== "trace_id" && name !== "span_id") continue;
    if (valueType(line, each) !== "string") continue;
    const opening = name === "trace_id" ? traceOpening : "";
    copyValue(line, keyOf(GCP_LIFTED_KEYS[name]), each, opening);
    lifted.push(each);
  }
}

function liftRequest(
  line: RecordLine,
  attrs: readonly Member[],
  lifted: Member[],
): void {
  const has = (name: string): boolean =>
    attrs.some(({ key }) => key.name === name);
  if (!has(REQUEST_METHOD) || has(GCP_LIFTED_KEYS.request)) return;
  line.open(keyOf(GCP_LIFTED_KEYS.request), "object");
  for (const each of attrs) {
    const [name, type] = GCP_REQUEST_MEMBERS.get(each.key.name) ?? [];
    if (!name || valueType(line, each) !== type) continue;
    if (name === "latency") {
      const seconds = Number(valueJson(line, each)) / 1000;
      line.put(keyOf(name), `${seconds.toFixed(6)}s`);
    } else if (name === "responseSize") {
      line.put(keyOf(name), valueJson(line, each));
    } else {
      copyValue(line, keyOf(name), each);
    }
    lifted.push(each);
  }
  line.close("object");
}

/** Error Reporting looks for a stack at the root, so this moves the stack of one error there. */
function liftStack(
  line: RecordLine,
  attrs: readonly Member[],
  lifted: Member[],
): void {
  const error = errorAmong(line, attrs);
  if (!error) return;
  line.put(keyOf(GCP_LIFTED_KEYS.errorType), REPORTED_ERROR);
  const stack = innerMembers(line, error).find(
    ({ key }) => key.name === "stack",
  );
  if (!stack) return;
  copyValue(line, keyOf(GCP_LIFTED_KEYS.stack), stack);
  const staysInGroup =
    !attrs.includes(error) &&
    valueType(line, stack) === "string" &&
    (JSON.parse(valueJson(line, stack)) as string).length <= MAX_REPEATED_STACK;
  if (!staysInGroup) lifted.push(stack);
}

/** `err`, or else the first error, also inside groups. */
function errorAmong(
  line: RecordLine,
  attrs: readonly Member[],
): Member | undefined {
  const errors = attrs.filter(({ kind }) => kind === "error");
  let found: Member | undefined =
    errors.find(({ key }) => key.name === "err") ?? errors[0];
  for (const each of attrs)
    if (each.kind === "group")
      found ??= errorAmong(line, innerMembers(line, each));
  return found;
}
