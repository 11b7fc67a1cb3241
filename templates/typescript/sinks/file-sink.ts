import { fileSystem, type FileStatus } from "../host/platform.js";
import { BatchingOutlet } from "./batching-outlet.js";
import { DescriptorOutlet } from "./descriptor-outlet.js";
import {
  checkFileMode,
  hostFiles,
  openToAppend,
  regularFileStatus,
} from "./open-file.js";
import { consoleSink, outlets, type Sink } from "./sink.js";

/** The options of `fileSink`. */
export interface FileSinkOptions {
  /**
   * Whether to batch lines until the end of the event loop's turn, `flush()` or exit.
   * If the process is killed, the batch is lost, which is at most 64 KiB and one
   * line.
   */
  readonly buffered?: boolean | undefined;
  /**
   * The permissions of each file that the sink creates, such as `0o600`, regardless
   * of the umask. Default: the permissions of the previous log file, or else what the
   * umask allows.
   */
  readonly mode?: number | undefined;
}

/** A sink that writes to a file, as `fileSink` and `rotatingFileSink` return it. */
export interface FileSink extends Sink {
  write(line: string): void;
  flush(): void;
  /** Flushes the sink and closes the file. A file descriptor that you passed in stays open. */
  close(): void;
  /**
   * Opens the path again, for example after logrotate has moved the file. If it
   * throws, the old file stays in use.
   */
  reopen(): void;
}

/**
 * Creates a sink that appends to a file or writes to a file descriptor. It creates the
 * file's folder, and throws if the file cannot be opened. A write that fails later is
 * reported, not thrown.
 */
export function fileSink(
  pathOrFd: string | number,
  options: FileSinkOptions = {},
): FileSink {
  const { mode } = options;
  checkFileMode("fileSink", mode);
  const files = hostFiles();
  const { fs, paths } = files;
  const path =
    typeof pathOrFd === "string" ? paths.resolve(pathOrFd) : undefined;
  let previous: FileStatus | undefined;
  const open = (): number =>
    path === undefined
      ? (pathOrFd as number)
      : openToAppend(files, path, { mode, previous });
  const batching = options.buffered
    ? new BatchingOutlet(fs, open())
    : undefined;
  const outlet = batching ?? new DescriptorOutlet(fs, open());
  const switchTo = (next: () => number): void => {
    previous = regularFileStatus(fs, outlet.fd) ?? previous;
    const fd = next();
    batching?.drain();
    const old = outlet.fd;
    outlet.fd = fd;
    if (path !== undefined && old >= 0) fs.closeSync(old);
  };
  return Object.assign(sinkOver(outlet), {
    flush: () => batching?.drain(),
    close: () => switchTo(() => -1),
    reopen: () => switchTo(open),
  });
}

const standardSinks: (Sink | undefined)[] = [];

/** Standard output (1) or error (2), or the console where there are no files. */
export function standardSink(fd: 1 | 2): Sink {
  const fs = fileSystem();
  return (standardSinks[fd] ??= fs
    ? sinkOver(new DescriptorOutlet(fs, fd))
    : consoleSink());
}

export function sinkOver(outlet: DescriptorOutlet): Pick<FileSink, "write"> {
  const sink = {
    write(line: string) {
      const bytes = outlet.begin();
      const start = bytes.length;
      bytes.text(line);
      outlet.commit(bytes, start, outlet.report);
    },
  };
  outlets.set(sink, outlet);
  return sink;
}
