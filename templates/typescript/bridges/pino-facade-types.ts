import type { Step } from "../record/severity.js";
import type { PinoFormatter } from "./pino-call.js";
import type { PinoLevelListener, PinoLevels } from "./pino-levels.js";
import type { PinoRedact } from "./pino-redact.js";
import type { Serializers } from "./pino-serializers.js";

/** The part of pino's API that Fastify and similar libraries need from a logger. */
export interface PinoFacade extends Record<
  Step | "silent",
  (...args: unknown[]) => void
> {
  /**
   * The minimum level. It can drop more records than the logger's handler does, but
   * never fewer.
   */
  level: string;
  /** Serializers that Fastify uses instead of its own, which would log a URL's query string. */
  readonly serializers: Serializers;
  isLevelEnabled(level: string): boolean;
  child(bindings: object, options?: PinoChildOptions): PinoFacade;
}

/** The logger that `asPino` returns, which has more of pino's API than `PinoFacade` requires. */
export interface FullPinoFacade extends PinoFacade {
  readonly levels: PinoLevels;
  /** The number that pino uses for the current `level`. */
  readonly levelVal: number;
  readonly msgPrefix: string | undefined;
  child(bindings: object, options?: PinoChildOptions): FullPinoFacade;
  /** Returns the redacted fields that `child` and `setBindings` have added. */
  bindings(): Record<string, unknown>;
  setBindings(bindings: object): void;
  flush(done?: () => void): void;
  on(event: "level-change", listener: PinoLevelListener): this;
  once(event: "level-change", listener: PinoLevelListener): this;
  off(event: "level-change", listener: PinoLevelListener): this;
  removeListener(event: "level-change", listener: PinoLevelListener): this;
}

/** The options of pino's `child` method that `asPino` supports. */
export interface PinoChildOptions {
  readonly level?: string | number | undefined;
  readonly customLevels?: Readonly<Record<string, number>> | undefined;
  readonly serializers?: Serializers | undefined;
  readonly redact?: PinoRedact | undefined;
  readonly msgPrefix?: string | undefined;
  readonly formatters?:
    | {
        readonly log?: PinoFormatter | undefined;
        readonly bindings?: PinoFormatter | undefined;
      }
    | undefined;
}
