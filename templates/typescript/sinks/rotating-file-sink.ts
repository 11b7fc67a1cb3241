import type { Bytes } from "../formats/bytes.js";
import type { FileSystem } from "../host/platform.js";
import type { RotationHost } from "./active-file.js";
import { BatchingOutlet } from "./batching-outlet.js";
import { DescriptorOutlet } from "./descriptor-outlet.js";
import { sinkOver, type FileSink } from "./file-sink.js";
import { hostFiles } from "./open-file.js";
import {
  rotationLimits,
  type RotatingFileSinkOptions,
} from "./rotation-options.js";
import { Rotator } from "./rotator.js";

class RotatingOutlet extends DescriptorOutlet {
  private readonly rotator: Rotator;

  constructor(fs: FileSystem, rotator: Rotator) {
    super(fs, rotator.fd);
    this.rotator = rotator;
  }

  protected override send(data: Uint8Array, from: number, to: number): void {
    this.rotator.append(data, from, to, this.report);
    this.fd = this.rotator.fd;
  }
}

/** Keeps each batch within one period. */
class RotatingBatchOutlet extends BatchingOutlet {
  private readonly rotator: Rotator;
  private loggedAt = 0;

  constructor(fs: FileSystem, rotator: Rotator) {
    super(fs, rotator.fd);
    this.rotator = rotator;
  }

  override begin(): Bytes {
    const { rotator, loggedAt } = this;
    const now = Date.now();
    if (now < loggedAt || rotator.periodOf(now) > rotator.periodOf(loggedAt))
      this.drain();
    this.loggedAt = now;
    return super.begin();
  }

  protected override send(data: Uint8Array, from: number, to: number): void {
    this.rotator.append(data, from, to, this.report, this.loggedAt);
    this.fd = this.rotator.fd;
  }
}

/**
 * Creates a sink that appends to `path`, and renames the file and starts a new one when
 * it is full or its hour or day is over. It throws if an option is invalid or the file
 * cannot be opened. A later failure is reported, not thrown.
 */
export function rotatingFileSink(
  path: string,
  options: RotatingFileSinkOptions = {},
): FileSink {
  const limits = rotationLimits(path, options);
  const files = hostFiles() as RotationHost;
  const rotator = new Rotator(
    files,
    files.paths.resolve(path),
    limits,
    options.mode,
  );
  const batching = options.buffered
    ? new RotatingBatchOutlet(files.fs, rotator)
    : undefined;
  const outlet = batching ?? new RotatingOutlet(files.fs, rotator);
  const afterFlush = (change: () => void) => (): void => {
    batching?.drain();
    change();
    outlet.fd = rotator.fd;
  };
  return Object.assign(sinkOver(outlet), {
    flush: () => batching?.drain(),
    close: afterFlush(() => rotator.close()),
    reopen: afterFlush(() => rotator.reopen()),
  });
}
