// What differs between test runners. Their contexts are known by shape alone.

interface NodeTest {
  readonly name: string;
  diagnostic(message: string): void;
  after(hook: () => void): void;
  skip?(message?: string): void;
}

interface Vitest {
  readonly task: {
    readonly name: string;
    readonly result?: { readonly state: string; readonly pending?: boolean };
  };
  /** From vitest 3.2. */
  readonly annotate?: (message: string, type: string) => Promise<unknown>;
  readonly onTestFinished: (hook: () => void) => void;
  readonly onTestFailed: (hook: () => void) => void;
}

/** The context argument that vitest or `node:test` passes to a test function. */
export type TestContext = NodeTest | Vitest;

export type TestOutcome = "passed" | "failed" | "skipped";

export function isVitest(t: TestContext): t is Vitest {
  return "onTestFinished" in t;
}

export function nameOf(t: TestContext): string {
  return isVitest(t) ? t.task.name : t.name;
}

/**
 * Vitest refuses an annotation once a test has a result, and a failed
 * `expect.soft` sets that while the test still runs. So for the length of the
 * call, the test is marked as running.
 */
export function whileRunning<Result>(
  t: Vitest,
  annotate: () => Result,
): Result {
  const result = t.task.result as { state: string };
  const { state } = result;
  result.state = "run";
  try {
    return annotate();
  } finally {
    result.state = state;
  }
}

type Hook = (outcome: TestOutcome) => void;

export function atEnd(t: TestContext, hook: Hook): void {
  if (isVitest(t)) {
    t.onTestFinished(() => {
      const { state, pending } = t.task.result ?? {};
      if (pending || state === "skip") hook("skipped");
      else hook(state === "fail" ? "failed" : "passed");
    });
  } else {
    lastHooks(t).unshift(hook);
  }
}

/** After every `atEnd`, since one of those may be what fails the test. */
export function onFailure(t: TestContext, hook: () => void): void {
  if (isVitest(t)) t.onTestFailed(hook);
  else lastHooks(t).push((outcome) => outcome === "failed" && hook());
}

const hooksByTest = /* @__PURE__ */ new WeakMap<NodeTest, Hook[]>();

/**
 * `node:test` skips the hooks that follow one that throws, and with them a
 * test's own clean-up. So ours move to the end each time the test adds one.
 */
function lastHooks(t: NodeTest): Hook[] {
  const known = hooksByTest.get(t);
  if (known) return known;
  if (typeof (t as Partial<NodeTest>).after !== "function") {
    throw new TypeError(
      "expected the context of a vitest or node:test test. Jest has none",
    );
  }
  const hooks: Hook[] = [];
  hooksByTest.set(t, hooks);
  const after = t.after.bind(t);
  let places = 0;
  let isSkipped = false;
  const moveToEnd = (): void => {
    const place = ++places;
    after(() => place === places && runAll(hooks, t, isSkipped));
  };
  moveToEnd();
  t.after = (...args) => {
    after(...args);
    moveToEnd();
  };
  // The context does not say whether its test was skipped.
  const skip = t.skip?.bind(t);
  t.skip = (...args) => {
    isSkipped = true;
    skip?.(...args);
  };
  return hooks;
}

function runAll(hooks: readonly Hook[], t: NodeTest, isSkipped: boolean): void {
  const errors: unknown[] = [];
  for (const hook of hooks) {
    const hasFailed =
      errors.length > 0 || (t as { passed?: boolean }).passed === false;
    try {
      hook(hasFailed ? "failed" : isSkipped ? "skipped" : "passed");
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

interface JestGlobals {
  expect?: { getState?(): { currentTestName?: string | undefined } };
}

/** The test that Jest is running. Undefined between tests, and without Jest. */
export function jestTestName(): string | undefined {
  return (globalThis as JestGlobals).expect?.getState?.().currentTestName;
}
