import type { SeverityScale } from "../../../src/rules/levels.js";
import { builtin, ifSupported, type AsyncScope } from "../host/platform.js";
import { takesPlainRecords } from "../logger/direct-handler.js";
import { isEnabled, sealedForRecord } from "../logger/dispatch.js";
import { NO_ARGS } from "../record/call-args.js";
import {
  background,
  derive,
  rootAttrsOf,
  type Context,
} from "../record/context.js";
import type { Handler } from "../record/handler.js";
import { loggerSpecOf, markWithSpec } from "../record/origin.js";
import type { LogSpec } from "../spec/shapes.js";
import {
  checkInner,
  coreBehind,
  countRecord,
  FilterHandler,
  numberOption,
  passOn,
  type Filter,
  type FilteredRecord,
} from "./filter-handler.js";
import { snapshotAttrs } from "./snapshot.js";

/** The options of `bufferHandler`. */
export interface BufferOptions {
  /**
   * How many records to hold for each request. Beyond that, the oldest are dropped.
   * Default: 100.
   */
  readonly max?: number | undefined;
}

interface HeldRecord {
  readonly handler: Handler;
  readonly record: FilteredRecord;
  readonly ctx: Context;
  /** That of the call, in which an extractor finds the span that was active. */
  readonly scope: AsyncScope | undefined;
}

interface Backlog {
  /** A ring, in which the next record goes to `taken % max`. */
  held: HeldRecord[];
  taken: number;
  hasFailed: boolean;
}

class RequestBuffer implements Filter {
  private readonly scale: SeverityScale;
  private readonly root: Handler;
  private readonly max: number;
  /** By request, so that each goes when its request does. */
  private readonly backlogs = new WeakMap<object, Backlog>();
  /** Below zero if a flush has counted records that were written after all. */
  private unwritten = 0;
  /** Of all that were held. Their count is no more important than they are. */
  private highestLevel = -Infinity;

  constructor(scale: SeverityScale, root: Handler, max: number) {
    this.scale = scale;
    this.root = root;
    this.max = max;
  }

  wants(level: number, ctx: Context, inner: Handler): boolean {
    return (
      level < this.scale.info &&
      ctx.request !== undefined &&
      isEnabled(inner, this.scale.error, ctx)
    );
  }

  take(record: FilteredRecord, ctx: Context, from: FilterHandler): void {
    const { level } = record;
    const isLow = level < this.scale.info;
    if (ctx.request && record.admittedAs === undefined) {
      if (isLow) {
        this.hold(
          this.backlogOf(ctx.request),
          heldRecord(this.scale, record, ctx, from),
        );
        return;
      }
      if (level >= this.scale.error)
        this.release(this.backlogOf(ctx.request), ctx);
    }
    passOn(from.inner, record, ctx);
  }

  writeCounts(): void {
    const { root, unwritten, highestLevel: level } = this;
    if (unwritten <= 0 || !isEnabled(root, level, background)) return;
    this.unwritten = 0;
    const msg = "records dropped from requests without an error";
    passOn(root, countRecord(level, msg, unwritten), background);
  }

  private backlogOf(request: object): Backlog {
    let backlog = this.backlogs.get(request);
    if (!backlog) {
      backlog = { held: [], taken: 0, hasFailed: false };
      this.backlogs.set(request, backlog);
    }
    return backlog;
  }

  private hold(backlog: Backlog, held: HeldRecord): void {
    if (backlog.hasFailed) {
      writeHeld(held);
    } else {
      backlog.held[backlog.taken++ % this.max] = held;
      this.unwritten++;
      this.highestLevel = Math.max(this.highestLevel, held.record.level);
    }
  }

  private release(backlog: Backlog, ctx: Context): void {
    const { held, taken } = backlog;
    backlog.held = [];
    backlog.taken = 0;
    backlog.hasFailed = true;
    this.unwritten -= taken;
    const dropped = taken - held.length;
    if (dropped > 0) {
      const msg = "earlier records dropped from the buffer";
      passOn(this.root, countRecord(this.scale.info, msg, dropped), ctx);
    }
    for (let index = dropped; index < taken; index++)
      writeHeld(held[index % this.max] as HeldRecord);
  }
}

function heldRecord(
  scale: SeverityScale,
  record: FilteredRecord,
  ctx: Context,
  from: FilterHandler,
): HeldRecord {
  const { inner, lazyAttrs } = from;
  const spec = loggerSpecOf(record);
  // A secret is sealed first, so that the snapshot does not look inside it.
  const attrs =
    spec && takesPlainRecords(from)
      ? sealedForRecord(spec, from, record.attrs)
      : record.attrs;
  const core = coreBehind(inner);
  const hooks = builtin("node:async_hooks");
  const copy = {
    time: core?.setup.clock ? core.now() : record.time,
    level: record.level,
    msg: record.msg,
    attrs: snapshotAttrs([...lazyAttrs, ...attrs]),
    source: core?.setup.addSource === false ? undefined : record.source,
    event: record.event,
    dropped: record.dropped,
    admittedAs: scale.info,
  };
  return {
    handler: inner,
    record: spec ? markWithSpec(copy, spec) : copy,
    ctx: derive(ctx, {
      prepended: snapshotAttrs(rootAttrsOf(ctx)),
      appended: snapshotAttrs(ctx.appended),
      request: { attrs: NO_ARGS },
      outranked: NO_ARGS,
    }),
    scope: hooks && ifSupported(() => new hooks.AsyncResource("sloggen")),
  };
}

function writeHeld({ handler, record, ctx, scope }: HeldRecord): void {
  if (scope) scope.runInAsyncScope(() => passOn(handler, record, ctx));
  else passOn(handler, record, ctx);
}

export function bufferHandlerFor(
  spec: LogSpec,
  inner: Handler,
  options: BufferOptions = {},
): Handler {
  checkInner("bufferHandler", inner);
  const max = numberOption(
    "bufferHandler: max",
    options.max ?? 100,
    "a whole number from 1 up",
    (value) => Number.isInteger(value) && value >= 1,
  );
  return new FilterHandler(new RequestBuffer(spec.levels, inner, max), inner);
}
