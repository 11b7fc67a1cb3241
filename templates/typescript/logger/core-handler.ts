import { replacedBuiltIns, type RecordHeader } from "../formats/entry.js";
import type { RecordWriter } from "../formats/record-writer.js";
import type { LogSource } from "../host/call-site.js";
import { reporter, type Report } from "../host/failure-report.js";
import { textOf } from "../host/safe-text.js";
import type { Attr } from "../record/attr.js";
import { NO_ARGS, toAttrs } from "../record/call-args.js";
import { background, rootAttrsOf, type Context } from "../record/context.js";
import type { Handler, LogRecord } from "../record/handler.js";
import {
  levelOption,
  NamedFloor,
  type BaseLevelVar,
  type Floor,
} from "../record/level-var.js";
import { joinedName, nameSegmentOf } from "../record/logger-name.js";
import { callingSpec, loggerSpecOf, specOf } from "../record/origin.js";
import { joinRenames } from "../record/renames.js";
import type { LogSpec, Renames } from "../spec/shapes.js";
import {
  boundWithAttrs,
  boundWithGroup,
  boundWithName,
  settled,
  unbound,
  type Bound,
} from "../values/bound-attrs.js";
import { boundByGuest } from "../values/bound-redaction.js";
import { keyOf } from "../values/key.js";
import { PolicyScope } from "../values/policy-scope.js";
import { policyOf, type Policy } from "../values/policy.js";
import { cachedMessage } from "../values/text-cache.js";
import { Walk } from "../values/walk.js";
import {
  clocks,
  DirectHandler,
  type BuiltInHandler,
} from "./direct-handler.js";
import {
  withExtracted,
  type AttrExtractor,
  type BaseHandlerOptions,
} from "./handler-options.js";

/** Where the records of a built-in handler go. */
export interface Destination {
  /** For a destination that has a level of its own. */
  enabled?(level: number): boolean;
  /** Makes a writer, which takes one record at a time. */
  writer(): RecordWriter;
  flush(): unknown;
}

/** What a handler shares with all that derive from it. */
interface Setup {
  readonly levels: BaseLevelVar;
  readonly addSource: boolean;
  readonly clock: BaseHandlerOptions["clock"];
  readonly extractors: readonly AttrExtractor[];
  readonly appendExtractors: readonly AttrExtractor[];
  readonly hasExtractors: boolean;
  readonly policy: Policy;
  readonly scope: PolicyScope;
  readonly report: Report;
  readonly destination: Destination;
  /** Not in use. A getter that logs finds none, so neither line disturbs the other. */
  idleWriter: RecordWriter | undefined;
}

// What the time, the level and the punctuation take from a line's limit.
const BUILT_INS_SIZE = 64;

/** The rules that every built-in handler keeps, whatever its format. */
export class CoreHandler extends DirectHandler implements BuiltInHandler {
  readonly setup: Setup;
  readonly bound: Bound;
  readonly floor: Floor;

  constructor(setup: Setup, bound: Bound, floor: Floor) {
    super();
    this.setup = setup;
    this.bound = bound;
    this.floor = floor;
  }

  get needsSource(): boolean {
    return this.setup.addSource;
  }

  get plainHandle(): unknown {
    const { addSource, clock, hasExtractors } = this.setup;
    return addSource || clock || hasExtractors
      ? undefined
      : Reflect.get(CoreHandler.prototype, "handle");
  }

  enabled(level: number): boolean {
    const { destination } = this.setup;
    return level >= this.floor.level && (destination.enabled?.(level) ?? true);
  }

  handle(record: LogRecord, ctx: Context = background): void {
    try {
      const timed = this.setup.clock ? this.clocked(record) : record;
      this.writeRecord(record, timed, ctx);
    } catch (error) {
      this.setup.report(error);
    }
  }

  /** Like `handle`, for a record that was held back: it keeps its own time. */
  handleHeld(record: LogRecord, ctx: Context): void {
    try {
      this.writeRecord(record, record, ctx);
    } catch (error) {
      this.setup.report(error);
    }
  }

  log(
    spec: LogSpec,
    level: number,
    msg: string,
    args: readonly unknown[],
    ctx: Context,
    source: LogSource | undefined,
    event: string | undefined,
  ): void {
    const { clock, scope, hasExtractors } = this.setup;
    const time = clock ? this.now() : Date.now();
    try {
      // An extractor is shown the attributes, so they have to be listed first.
      const attrs = hasExtractors ? toAttrs(args) : NO_ARGS;
      const record = { time, level, msg, attrs, source, event };
      this.write(
        spec,
        scope.forLogger(spec),
        record,
        hasExtractors ? NO_ARGS : args,
        ctx,
      );
    } catch (error) {
      this.setup.report(error);
    }
  }

  /** The time for a record. Its own counts only if the clock fails. */
  now(record?: LogRecord): number | undefined {
    const { clock, report } = this.setup;
    try {
      if (clock) return clock()?.valueOf();
    } catch (error) {
      report(error);
    }
    return record?.time ?? Date.now();
  }

  /** `timed` is the record with the time that is written. */
  private writeRecord(record: LogRecord, timed: LogRecord, ctx: Context): void {
    const spec = loggerSpecOf(record);
    const scope = this.setup.scope.forLogger(spec).forValues(record.attrs);
    this.write(spec, scope, timed, NO_ARGS, ctx);
  }

  withAttrs(attrs: readonly Attr[]): Handler {
    const { setup, bound } = this;
    const spec = callingSpec();
    const scope = setup.scope.forLogger(spec).forValues(attrs);
    const segment = attrs.map(nameSegmentOf).find(Boolean);
    if (!segment) return this.withBound(spec, scope, attrs, NO_ARGS);
    const name = joinedName(bound.name, segment);
    return new CoreHandler(
      setup,
      boundWithName(bound, name, new Walk(setup.policy)),
      new NamedFloor(setup.levels, name),
    ).withBound(
      spec,
      scope,
      attrs.filter((each) => !nameSegmentOf(each)),
      NO_ARGS,
    );
  }

  bind(spec: LogSpec, args: readonly unknown[]): Handler {
    return this.withBound(
      spec,
      this.setup.scope.forLogger(spec),
      NO_ARGS,
      args,
    );
  }

  /** Binds some attributes, and then a call's arguments. */
  private withBound(
    spec: LogSpec | undefined,
    scope: PolicyScope,
    attrs: readonly Attr[],
    args: readonly unknown[],
  ): Handler {
    const { setup, bound, floor } = this;
    const walk =
      scope.idleWalk ?? new Walk(scope.policy, guestRenames(spec, attrs));
    scope.idleWalk = undefined;
    const child = boundWithAttrs(bound, attrs, args, walk);
    scope.idleWalk = walk;
    return new CoreHandler(
      setup,
      scope === setup.scope
        ? child
        : boundByGuest(bound, child, scope.policy.redactor),
      floor,
    );
  }

  withGroup(name: string): Handler {
    if (name === "") return this;
    return new CoreHandler(
      this.setup,
      boundWithGroup(this.bound, keyOf(name)),
      this.floor,
    );
  }

  async flush(): Promise<void> {
    try {
      await this.setup.destination.flush();
    } catch (error) {
      this.setup.report(error);
    }
  }

  /** Writes a record whose attributes go on with a call's arguments. */
  private write(
    spec: LogSpec | undefined,
    callScope: PolicyScope,
    record: LogRecord,
    args: readonly unknown[],
    ctx: Context,
  ): void {
    const { setup } = this;
    const hasContext = ctx !== background;
    const root = hasContext ? rootAttrsOf(ctx) : NO_ARGS;
    const scope = hasContext
      ? callScope.forValues(root).forValues(ctx.appended)
      : callScope;
    const { policy } = scope;
    const bound =
      scope === setup.scope
        ? this.bound
        : scope.redact(this.bound, setup.policy);
    const room = Math.max(
      policy.maxLine - bound.size - BUILT_INS_SIZE,
      BUILT_INS_SIZE,
    );
    const walk =
      scope.idleWalk ??
      new Walk(
        policy,
        guestRenames(spec, [...record.attrs, ...root, ...ctx.appended]),
      );
    const writer = setup.idleWriter ?? setup.destination.writer();
    scope.idleWalk = setup.idleWriter = undefined;
    walk.start(writer, room);
    const { msg } = record;
    let { attrs } = record;
    const text = typeof msg === "string" ? msg : textOf(msg);
    const cached = cachedMessage(text);
    const shown = walk.message(text, cached);
    const header: RecordHeader = {
      spec: policy.spec,
      time: record.time,
      level: record.level,
      msg: shown,
      source: setup.addSource ? record.source : undefined,
      event: record.event,
      replaced: undefined,
    };
    if (policy.replaceAttr)
      header.replaced = replacedBuiltIns(header, policy.replaceAttr, walk);
    writer.begin(header, shown === text ? cached : undefined);
    if (hasContext || setup.hasExtractors) {
      const appended = this.writeRoot(walk, root, record, ctx);
      if (appended.length > 0) attrs = [...appended, ...attrs];
    }
    writer.bound(bound.deferred ? settled(bound, walk) : bound);

    walk.enter(bound.groups);
    if (attrs.length > 0 || args.length > 0) walk.attrs(attrs, args);
    writer.end(ctx);
    scope.idleWalk = walk;
    setup.idleWriter = writer;
  }

  /** Writes what the context and the extractors put at the root, and gives what they append. */
  private writeRoot(
    walk: Walk,
    prepended: readonly Attr[],
    record: LogRecord,
    ctx: Context,
  ): readonly Attr[] {
    let root = prepended;
    let { appended } = ctx;
    if (this.setup.hasExtractors) {
      const { extractors, appendExtractors, report } = this.setup;
      root = withExtracted(root, extractors, ctx, record, report);
      appended = withExtracted(appended, appendExtractors, ctx, record, report);
    }
    if (root.length > 0) walk.attrs(root);
    return appended;
  }

  /** Leaves a `time` that is found on demand unread, as that would ask the host. */
  private clocked(record: LogRecord): LogRecord {
    const isOnDemand =
      "get" in (Object.getOwnPropertyDescriptor(record, "time") ?? {});
    if (!isOnDemand && record.time === undefined) return record;
    const { level, msg, attrs, event } = record;
    const source = this.setup.addSource ? record.source : undefined;
    return { time: this.now(record), level, msg, attrs, source, event };
  }
}

/**
 * The renamed keys of a logger's spec, and of the specs that gave these attributes.
 * The same specs select a `PolicyScope`, so the scope's walk can be reused.
 */
function guestRenames(
  logger: LogSpec | undefined,
  attrs: readonly Attr[],
): Renames | undefined {
  return attrs.reduce(
    (all, each) => joinRenames(all, specOf(each)?.renames),
    logger?.renames,
  );
}

export function coreHandler(
  spec: LogSpec,
  options: BaseHandlerOptions,
  connect: (report: Report, policy: Policy) => Destination,
): Handler {
  const levels = levelOption(spec, options.level);
  const policy = policyOf(spec, options);
  const report = reporter(options.onError);
  if (options.clock) clocks.inUse = true;
  const extractors = options.extractors ?? [];
  const appendExtractors = options.appendExtractors ?? [];
  const setup: Setup = {
    levels,
    addSource: options.addSource ?? false,
    clock: options.clock,
    extractors,
    appendExtractors,
    hasExtractors: extractors.length + appendExtractors.length > 0,
    policy,
    scope: new PolicyScope(policy, options.redact),
    report,
    destination: connect(report, policy),
    idleWriter: undefined,
  };
  return new CoreHandler(setup, unbound(), levels);
}
