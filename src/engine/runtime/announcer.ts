import type { EngineEvent, Topic } from './topics.ts';

/** A pull changes things many times a second; screens need not redraw as often. */
const QUIET_MS = 200;

export interface Announcer {
  announce(...topics: Topic[]): void;
  subscribe(listener: (event: EngineEvent) => void): () => void;
  close(): void;
}

/** Tells the first change at once, and gathers those that follow close behind it. */
export function createAnnouncer(): Announcer {
  const listeners = new Set<(event: EngineEvent) => void>();
  const gathered = new Set<Topic>();
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    const topics = [...gathered];
    gathered.clear();
    timer = topics.length > 0 ? setTimeout(flush, QUIET_MS).unref() : undefined;
    if (topics.length > 0) for (const listener of listeners) listener({ type: 'changed', topics });
  };
  return {
    announce(...topics) {
      if (listeners.size === 0) return;
      for (const topic of topics) gathered.add(topic);
      timer ??= setTimeout(flush, 0);
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    close() {
      clearTimeout(timer);
      listeners.clear();
    },
  };
}
