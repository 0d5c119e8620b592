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

/** State that Back brings back. Use it inside a `Visit`. */
export function useVisitState<T>(name: string, initial: T): [value: T, set: (value: T) => void] {
  const { key, pathname } = useLocation();
  const slot = `${key} ${pathname} ${name}`;
  const memory = use(Memory);
  const [value, setValue] = useState(() => (memory?.get(slot) as T | undefined) ?? initial);
  useEffect(() => void memory?.set(slot, value), [memory, slot, value]);
  return [value, setValue];
}
