import type { SeverityScale } from "../../../src/rules/levels.js";
import {
  LAMBDA_KEYS,
  LAMBDA_REQUEST_ID,
} from "../../../src/rules/vendor-fields.js";
import { host, ifSupported } from "../host/platform.js";
import { warnOfLevel } from "../record/level.js";
import { levelOfStep, stepOf, STEPS } from "../record/severity.js";
import { keyOf } from "../values/key.js";
import { BuiltIns } from "./json-built-ins.js";
import { dropMembers, rootAttrs, valueJson } from "./json-editing.js";
import type { JsonLayout } from "./json-layout.js";

/** Where Lambda's Node.js runtimes keep the id of the invocation. */
interface LambdaGlobals {
  readonly awslambda?: { readonly InvokeStore?: { getRequestId(): unknown } };
  readonly [key: symbol]: unknown;
}

const LEGACY_REQUEST_ID = /* @__PURE__ */ Symbol.for(
  "aws.lambda.runtime.requestId",
);

/** Newer runtimes have a store, which tells concurrent invocations apart. Older ones have a global. */
function lambdaRequestId(): string | undefined {
  const globals = host as unknown as LambdaGlobals;
  const stored = ifSupported(() =>
    globals.awslambda?.InvokeStore?.getRequestId(),
  );
  // Outside an invocation, the store answers with a dash.
  if (typeof stored === "string" && stored !== "-") return stored;
  const id = globals[LEGACY_REQUEST_ID];
  return typeof id === "string" ? id : undefined;
}

/** The level that a value of `AWS_LAMBDA_LOG_LEVEL` stands for, whichever levels the spec declares. */
export function lambdaLevel(
  scale: SeverityScale,
  text: string,
): number | undefined {
  const step = STEPS.find((each) => each === text.toLowerCase());
  if (step) return levelOfStep(scale, step);
  warnOfLevel(text);
  return undefined;
}

export function lambdaLayout(scale: SeverityScale): JsonLayout {
  const builtIns = new BuiltIns(scale, {
    keys: LAMBDA_KEYS,
    levelOf: (_, level) => stepOf(scale, level).toUpperCase(),
  });
  const idKey = keyOf(LAMBDA_REQUEST_ID);
  return {
    reserved: [LAMBDA_KEYS.time, LAMBDA_KEYS.level, LAMBDA_KEYS.msg],
    names: [...builtIns.names, LAMBDA_REQUEST_ID],
    before(line) {
      builtIns.lead(line);
      const id = lambdaRequestId();
      if (id) line.put(idKey, id);
      builtIns.source(line);
      builtIns.msg(line);
      builtIns.event(line);
    },
    after(line) {
      const id = line.members.mayUseNames && lambdaRequestId();
      if (!id) return;
      // A handler may bind the same id itself.
      const same = rootAttrs(line).filter(
        (each) =>
          each.key.name === LAMBDA_REQUEST_ID &&
          valueJson(line, each) === JSON.stringify(id),
      );
      dropMembers(line, same);
    },
  };
}
