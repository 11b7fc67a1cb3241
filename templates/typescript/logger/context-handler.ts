import { reporter } from "../host/failure-report.js";
import { rootAttrsOf } from "../record/context.js";
import { callHandle, recordWith, type Handler } from "../record/handler.js";
import type { LogSpec } from "../spec/shapes.js";
import { sealAll } from "../values/seal.js";
import { withExtracted, type BaseHandlerOptions } from "./handler-options.js";
import { wrapping } from "./wrapped-handlers.js";

/** The options of `contextHandler`. */
export type ContextHandlerOptions = Pick<
  BaseHandlerOptions,
  "extractors" | "appendExtractors" | "onError"
>;

/** One `withAttrs` or `withGroup`. */
type Derivation = (handler: Handler) => Handler;

export function contextHandlerFor(
  spec: LogSpec,
  inner: Handler,
  options: ContextHandlerOptions = {},
): Handler {
  const { extractors = [], appendExtractors = [] } = options;
  const report = reporter(options.onError);
  const wrap = (derived: Handler, steps: readonly Derivation[]): Handler => {
    const child = (step: Derivation): Handler =>
      wrap(step(derived), [...steps, step]);
    return wrapping([derived], {
      enabled: (level, ctx) => derived.enabled(level, ctx),
      handle(record, ctx) {
        const root = withExtracted(
          rootAttrsOf(ctx),
          extractors,
          ctx,
          record,
          report,
        );
        const appended = withExtracted(
          ctx.appended,
          appendExtractors,
          ctx,
          record,
          report,
        );
        // The root comes before all that was bound, so that is bound anew.
        const target =
          root.length === 0
            ? derived
            : steps.reduce(
                (handler, step) => step(handler),
                inner.withAttrs(sealAll(spec, root)),
              );
        const attrs = [...sealAll(spec, appended), ...record.attrs];
        // An async handler's promise goes to the caller, who reports a rejection.
        return callHandle(target, recordWith(record, { attrs }), ctx);
      },
      withAttrs: (attrs) => child((handler) => handler.withAttrs(attrs)),
      withGroup: (name) => child((handler) => handler.withGroup(name)),
      flush: () => derived.flush?.(),
    });
  };
  return wrap(inner, []);
}
