import type { SeverityScale } from "../../../src/rules/levels.js";
import { isEnabled } from "../logger/dispatch.js";
import { idsIn } from "../record/context-ids.js";
import { background, type Context } from "../record/context.js";
import type { Handler } from "../record/handler.js";
import type { LogSpec } from "../spec/shapes.js";
import {
  checkInner,
  countRecord,
  FilterHandler,
  numberOption,
  passOn,
  type Filter,
  type FilteredRecord,
} from "./filter-handler.js";

/** The options of `sampleHandler`. */
export interface SampleOptions {
  /** The fraction of records to keep, from 0 to 1. */
  readonly rate: number;
}

/** A request's lot, from 0 to below 1, and the id under which it was drawn. */
interface Draw {
  readonly id: string | undefined;
  readonly lot: number;
}

class Sampler implements Filter {
  private readonly scale: SeverityScale;
  private readonly root: Handler;
  private readonly rate: number;
  private readonly draws = new WeakMap<object, Draw>();
  private dropped = 0;
  /** Who dropped the last record. */
  private last: Handler;

  constructor(scale: SeverityScale, root: Handler, rate: number) {
    this.scale = scale;
    this.root = this.last = root;
    this.rate = rate;
  }

  take(record: FilteredRecord, ctx: Context, { inner }: FilterHandler): void {
    if (
      record.level >= this.scale.warn ||
      record.admittedAs !== undefined ||
      this.lotOf(ctx) < this.rate
    ) {
      passOn(inner, record, ctx);
    } else {
      this.dropped += 1 + (record.dropped ?? 0);
      this.last = inner;
    }
  }

  writeCounts(): void {
    const { root, last, dropped } = this;
    if (dropped === 0) return;
    this.dropped = 0;
    this.last = root;
    const level = this.scale.info;
    passOn(
      // A named logger may write at a level that the root does not.
      isEnabled(root, level, background) ? root : last,
      countRecord(level, "records dropped by sampling", dropped),
      background,
    );
  }

  /** The first lot of a request stands, even if it joins a trace later. */
  private lotOf(ctx: Context): number {
    const { request } = ctx;
    const { request_id, trace_id } = idsIn(ctx);
    const id = request_id ?? trace_id;
    const earlier = request && this.draws.get(request);
    if (earlier && earlier.id === id) return earlier.lot;
    const seed = trace_id ?? request_id;
    const lot = seed === undefined ? Math.random() : lotOfId(seed);
    // Jobs with ids of their own may share the scope, and leave its lot alone.
    if (request && !earlier) this.draws.set(request, { id, lot });
    return lot;
  }
}

/**
 * FNV-1a, then mixed so that ids in a row spread evenly. Services of different
 * releases agree on a trace only while this stays as it is.
 */
function lotOfId(id: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < id.length; index++)
    hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

export function sampleHandlerFor(
  spec: LogSpec,
  inner: Handler,
  options: SampleOptions,
): Handler {
  checkInner("sampleHandler", inner);
  const rate = numberOption(
    "sampleHandler: rate",
    (options as SampleOptions | undefined)?.rate,
    "a number from 0 to 1",
    (value) => value >= 0 && value <= 1,
  );
  return new FilterHandler(new Sampler(spec.levels, inner, rate), inner);
}
