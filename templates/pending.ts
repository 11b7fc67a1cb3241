import type { Report } from "./report.js";

/** The writes that began between two flushes. */
class Batch {
  unfinished = 0;
  onFinished: (() => void) | undefined = undefined;
  readonly finishOne = (): void => {
    if (--this.unfinished === 0) this.onFinished?.();
  };
}

/** Counts the writes that are under way, for `flush()` to wait for. */
export class PendingWrites {
  private batch = new Batch();
  private earlier: Promise<void> | undefined = undefined;

  /** Starts a write. Call the result once, when it has ended either way. */
  begin(): () => void {
    this.batch.unfinished++;
    return this.batch.finishOne;
  }

  /** Counts a write that returned a promise, and reports its rejection. */
  follow(result: unknown, report: Report): void {
    const promise = result as Partial<PromiseLike<unknown>> | undefined;
    if (typeof promise?.then !== "function") return;
    const finish = this.begin();
    promise.then(finish, (error: unknown) => {
      finish();
      report(error);
    });
  }

  /** Waits for the writes so far. Later ones cannot hold it up. */
  finished(): Promise<void> | undefined {
    const { batch, earlier } = this;
    if (batch.unfinished === 0) return earlier;
    this.batch = new Batch();
    const own = new Promise<void>((resolve) => (batch.onFinished = resolve));
    return (this.earlier = own.then(() => earlier));
  }
}
