import { createContext, Fragment, use, useEffect, useState, type ReactNode } from 'react';
import { useLocation } from 'react-router';

// In memory, since filters hold customers' names and the browser's storage is not encrypted.
const Memory = createContext<Map<string, unknown> | null>(null);

export function VisitMemory({ children }: { readonly children: ReactNode }): ReactNode {
  const [memory] = useState(() => new Map<string, unknown>());
  return <Memory value={memory}>{children}</Memory>;
}

/** Starts its children afresh on every visit, even one to the page that is already open. */
export function Visit({ children }: { readonly children: ReactNode }): ReactNode {
  return <Fragment key={useLocation().key}>{children}</Fragment>;
}

/** `forget` works even after the screen is gone, as when a save finishes late. */
export type Kept<T> = [value: T, set: (value: T) => void, forget: () => void];

/** State that Back brings back. Use it inside a `Visit`. */
export function useVisitState<T>(name: string, initial: T): Kept<T> {
  const { key, pathname } = useLocation();
  return useKeptState(`${key} ${pathname} ${name}`, initial);
}

/** State that outlives its screen, while the window is open. A new `slot` needs a new `key`. */
export function useKeptState<T>(slot: string, initial: T): Kept<T> {
  const memory = use(Memory);
  const [value, setValue] = useState(() => (memory?.get(slot) as T | undefined) ?? initial);
  useEffect(() => void memory?.set(slot, value), [memory, slot, value]);
  const forget = (): void => {
    memory?.delete(slot);
    setValue(initial);
  };
  return [value, setValue, forget];
}

/** Reads what is kept in the slots that start with `prefix`, by the rest of their names. */
export function useKeptSlots<T>(prefix: string): () => [name: string, value: T][] {
  const memory = use(Memory);
  return () =>
    [...(memory ?? [])]
      .filter(([slot]) => slot.startsWith(prefix))
      .map(([slot, value]) => [slot.slice(prefix.length), value as T]);
}
