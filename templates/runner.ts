// What differs between test runners. Their contexts are known by shape alone.

interface NodeTest {
  readonly name: string;
  diagnostic(message: string): void;
  after(hook: () => void): void;
}

interface Vitest {
  readonly task: {
    readonly name: string;
    readonly result?: { readonly state: string; readonly pending?: boolean };
  };
  /** From vitest 3.2. */
  readonly annotate?: (message: string, type: string) => Promise<unknown>;
  readonly onTestFinished: (hook: () => void) => void;
}

/** The argument that vitest or `node:test` gives a test. */
export type TestContext = NodeTest | Vitest;

export type Outcome = "passed" | "failed" | "skipped";

export function isVitest(t: TestContext): t is Vitest {
  return "onTestFinished" in t;
}

export function nameOf(t: TestContext): string {
  return isVitest(t) ? t.task.name : t.name;
}

export function atEnd(t: TestContext, hook: (outcome: Outcome) => void): void {
  if (isVitest(t)) {
    t.onTestFinished(() => {
      const { state, pending } = t.task.result ?? {};
      if (pending || state === "skip") hook("skipped");
      else hook(state === "fail" ? "failed" : "passed");
    });
  } else if (typeof (t as Partial<NodeTest>).after === "function") {
    const outcome = t as { passed?: boolean };
    t.after(() => hook(outcome.passed === false ? "failed" : "passed"));
  } else {
    throw new TypeError(
      "expected the context of a vitest or node:test test. Jest has none",
    );
  }
}

interface JestGlobals {
  expect?: { getState?(): { currentTestName?: string | undefined } };
}

/** The test that Jest is running. Undefined between tests, and without Jest. */
export function jestTestName(): string | undefined {
  return (globalThis as JestGlobals).expect?.getState?.().currentTestName;
}
