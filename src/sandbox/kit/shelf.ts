import type { State } from './state.ts';

export interface Shelf<T> {
  readonly rows: ReadonlyMap<string, T>;
  /** How many ids were ever written. It never shrinks, so an id made from it is new. */
  readonly written: () => number;
  /** `null` deletes. The change reaches the disk with the state's next commit. */
  readonly set: (id: string, row: T | null) => void;
  /** As `set`, committed at once. */
  readonly save: (id: string, row: T | null) => void;
}

/** The seeded rows with every saved change laid over them. */
export function openShelf<T>(
  state: State,
  name: string,
  seeded: readonly (readonly [string, T])[],
): Shelf<T> {
  const changes = state.table<T | null>(name);
  const rows = new Map(seeded);
  const apply = (row: T | null, id: string): void =>
    void (row ? rows.set(id, row) : rows.delete(id));
  changes.rows.forEach(apply);
  const set = (id: string, row: T | null): void => {
    apply(row, id);
    changes.set(id, row);
  };
  return {
    rows,
    written: () => changes.rows.size,
    set,
    save: (id, row) => {
      set(id, row);
      state.commit();
    },
  };
}
