import { nameOfLevel, type SeverityScale } from "../../../src/rules/levels.js";
import {
  attrsOf,
  besideBuiltIns,
  builtInsOf,
  setAside,
  type Entry,
  type BuiltInFields,
} from "../formats/entry.js";
import { dataText } from "../formats/logfmt.js";
import { EntryWriter } from "../formats/record-writer.js";
import { wellFormed } from "../host/safe-text.js";
import { coreHandler } from "../logger/core-handler.js";
import type { BaseHandlerOptions } from "../logger/handler-options.js";
import type { Handler } from "../record/handler.js";
import { levelOption } from "../record/level-var.js";
import { severityOf } from "../record/severity.js";
import type { LogSpec } from "../spec/shapes.js";
import { toObject } from "../values/plain-data.js";
import { named, unique, type Field } from "../values/tree.js";

/** The members that `pinoHandler` needs of a pino logger, in addition to its level methods. */
export interface PinoLogger {
  readonly levels: { readonly values: Readonly<Record<string, number>> };
  isLevelEnabled(level: string): boolean;
  bindings(): object;
  child(
    bindings: object,
    options: { serializers: Record<string, (value: unknown) => unknown> },
  ): object;
  flush(done: (error?: Error) => void): void;
}

/** Pino has the sink and the clock, and by default decides the level too. */
export type BasePinoHandlerOptions<Name extends string = string> = Omit<
  BaseHandlerOptions<Name>,
  "sink" | "clock"
>;

type Methods = Record<string, (fields: object, msg: string) => void>;

export function pinoHandlerFor(
  spec: LogSpec,
  pino: PinoLogger,
  options: BasePinoHandlerOptions = {},
): Handler {
  const methodFor = levelMapper(spec.levels, pino);
  const takenKeys = keyWatcher(pino);
  const errorKey = settingOf(pino, "errorKey")() ?? "err";
  const methods = withoutErrorSerializer(pino, errorKey) as Methods;
  const level = levelOption(spec, options.level, -Infinity);
  return coreHandler(spec, { ...options, level }, () => ({
    enabled: (level) => pino.isLevelEnabled(methodFor(level)),
    writer: () =>
      new EntryWriter((entry) => {
        const builtIns = builtInsOf(entry);
        const msg = dataText(builtIns.msg?.value ?? "");
        methods[methodFor(entry.level)]?.(
          toObject(fieldsOf(builtIns, entry, takenKeys(), errorKey)),
          wellFormed(msg),
        );
      }),
    flush: () =>
      new Promise<void>((resolve, reject) => {
        pino.flush((error) => (error ? reject(error) : resolve()));
      }),
  }));
}

function fieldsOf(
  builtIns: BuiltInFields,
  entry: Entry,
  taken: ReadonlySet<string>,
  errorKey: string,
): readonly Field[] {
  const own = withErrorAt(errorKey, attrsOf(entry));
  // Pino would repeat a key of its own, and it trips over `__proto__` and such.
  const attrs = besideBuiltIns(builtIns, own).map((each) =>
    taken.has(each.key.name) || each.key.name in Object.prototype
      ? setAside(each)
      : each,
  );
  return unique([builtIns.source ?? [], builtIns.event ?? [], attrs].flat());
}

/** Renames `err`, unless another attribute has that name. */
function withErrorAt(name: string, attrs: readonly Field[]): readonly Field[] {
  if (name === "err" || attrs.some(({ key }) => key.name === name))
    return attrs;
  return attrs.map((each) =>
    each.key.name === "err" ? named(name, each.value, each.order) : each,
  );
}

/** Errors are data by now. Pino's serializer would drop their causes' fields. */
function withoutErrorSerializer(pino: PinoLogger, errorKey: string): object {
  const keep = (error: unknown): unknown => error;
  const serializers = { err: keep, [errorKey]: keep };
  const symbol = Symbol.for("pino.serializers");
  if (!(symbol in pino)) return pino.child({}, { serializers });
  const value = { ...(Reflect.get(pino, symbol) as object), ...serializers };
  // A real child would keep the level and the bindings that pino has now.
  return Object.create(pino, { [symbol]: { value } }) as object;
}

/** Gives the keys that pino itself writes at present. */
function keyWatcher(pino: PinoLogger): () => ReadonlySet<string> {
  const messageKey = settingOf(pino, "messageKey")() ?? "msg";
  // `bindings()` parses this text, which is too slow for every record.
  const bindingsText = settingOf(pino, "chindings");
  let seen: string | undefined;
  let keys: ReadonlySet<string> | undefined;
  return () => {
    if (!keys || seen !== bindingsText()) {
      seen = bindingsText();
      keys = new Set([
        "pid",
        "hostname",
        messageKey,
        ...Object.keys(pino.bindings()),
      ]);
    }
    return keys;
  };
}

/** Reads what pino keeps under a symbol of its own, on a logger or its ancestors. */
function settingOf(pino: object, name: string): () => string | undefined {
  for (
    let each: object | null = pino;
    each;
    each = Reflect.getPrototypeOf(each)
  ) {
    const symbol = Object.getOwnPropertySymbols(each).find(
      ({ description }) => description === `pino.${name}`,
    );
    if (symbol) return () => Reflect.get(pino, symbol) as string;
  }
  return () => undefined;
}

/** Pino's level of the same name, or else its nearest below on its own scale. */
function levelMapper(
  scale: SeverityScale,
  pino: PinoLogger,
): (level: number) => string {
  const ascending = Object.entries(pino.levels.values).sort(
    ([, a], [, b]) => a - b,
  );
  const map = (level: number): string => {
    const name = nameOfLevel(scale, level);
    const value = 10 * Math.ceil(severityOf(scale, level) / 4);
    const found =
      ascending.find(([each]) => each.toUpperCase() === name) ??
      ascending.filter(([, each]) => each <= value).pop() ??
      ascending[0];
    return found?.[0] ?? "info";
  };
  const known = new Map<number, string>();
  return (level) => {
    let method = known.get(level);
    if (method === undefined) {
      if (known.size > 256) known.clear();
      known.set(level, (method = map(level)));
    }
    return method;
  };
}
