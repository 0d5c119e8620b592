import type { SyncContext } from '../context.ts';

// What one push learns once and uses for many entries, so that its cost grows only with their number.

const memories = new WeakMap<SyncContext, Map<string, unknown>>();

export function forgetLastPush(context: SyncContext): void {
  memories.delete(context);
}

/** The result of `learn` from the first time that this push asked for `key`. */
export function oncePerPush<T>(context: SyncContext, key: readonly unknown[], learn: () => T): T {
  const memory = memories.get(context) ?? new Map<string, unknown>();
  memories.set(context, memory);
  const text = JSON.stringify(key);
  if (!memory.has(text)) memory.set(text, learn());
  return memory.get(text) as T;
}
