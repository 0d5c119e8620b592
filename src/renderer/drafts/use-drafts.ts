import { useSyncExternalStore } from 'react';
import type { Draft } from '../../domain/drafts.ts';
import { useRead } from '../client/hooks.ts';

// The engine's list of drafts can arrive after the work that one became, which would then show twice.

let submitted: ReadonlySet<string> = new Set();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** A submitted draft is hidden, until its save fails or it is typed in again. */
export function markSubmitted(id: string, isSubmitted: boolean): void {
  if (submitted.has(id) === isSubmitted) return;
  const others = [...submitted].filter((each) => each !== id);
  submitted = new Set(isSubmitted ? [...others, id] : others);
  for (const listener of listeners) listener();
}

export function useDrafts(): Draft[] {
  const hidden = useSyncExternalStore(subscribe, () => submitted);
  return (useRead('listDrafts').data ?? []).filter(({ id }) => !hidden.has(id));
}
