import type { ElectronApplication, JSHandle } from '@playwright/test';

type Evaluate = (code: unknown, argument?: unknown) => Promise<unknown>;
type Evaluator = Record<'evaluate' | 'evaluateHandle', Evaluate>;

/** Playwright sends a function as its text. */
function inNextTask(code: unknown): () => void {
  const text = `(...given) => new Promise(setImmediate).then(() => (${String(code)})(...given))`;
  return Object.assign(() => undefined, { toString: () => text });
}

/**
 * Node's inspector interrupts whatever the main process is running, and holds the answer weakly
 * until that ends. A collection in between fails the call with "Resulting promise was garbage
 * collected". So the code waits for a task of its own, here and on every handle that it returns.
 */
export function evaluateBetweenTasks(target: ElectronApplication | JSHandle): void {
  const patched = target as unknown as Evaluator;
  const evaluate = patched.evaluate.bind(target);
  const evaluateHandle = patched.evaluateHandle.bind(target);
  patched.evaluate = (code, argument) => evaluate(inNextTask(code), argument);
  patched.evaluateHandle = async (code, argument) => {
    const handle = (await evaluateHandle(inNextTask(code), argument)) as JSHandle;
    evaluateBetweenTasks(handle);
    handle.jsonValue = () => handle.evaluate((value: unknown) => value);
    return handle;
  };
}
