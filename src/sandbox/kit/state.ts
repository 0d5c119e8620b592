import { appendFileSync, existsSync, mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';

type Change = readonly [table: string, key: string, value: unknown];

export interface Table<T> {
  readonly rows: ReadonlyMap<string, T>;
  readonly set: (key: string, value: T) => void;
}

export interface State {
  readonly table: <T>(name: string) => Table<T>;
  /** Puts every change since the last commit on disk, all or none. */
  readonly commit: () => void;
}

function readChanges(file: string): Change[] {
  mkdirSync(dirname(file), { recursive: true });
  if (!existsSync(file)) return [];
  const bytes = readFileSync(file);
  // A last line with no end was cut off by a crash, and was never acknowledged.
  const whole = bytes.lastIndexOf('\n') + 1;
  const lines = bytes.toString('utf8', 0, whole).split('\n').slice(0, -1);
  const changes = lines.flatMap((line, n) => {
    try {
      return JSON.parse(line) as Change[];
    } catch (cause) {
      const where = `Line ${String(n + 1)} of ${file}`;
      throw new Error(`${where} is damaged. Delete the file to start afresh.`, { cause });
    }
  });
  if (whole < bytes.length) truncateSync(file, whole);
  return changes;
}

/** What differs from the seed, as an append-only file with a line per commit, or in memory. */
export function openState(file: string | undefined): State {
  const tables = new Map<string, Map<string, unknown>>();
  const rowsOf = (name: string): Map<string, unknown> => {
    const rows = tables.get(name) ?? new Map<string, unknown>();
    tables.set(name, rows);
    return rows;
  };
  for (const [name, key, value] of file ? readChanges(file) : []) rowsOf(name).set(key, value);

  let unsaved: Change[] = [];
  return {
    table: <T>(name: string): Table<T> => ({
      rows: rowsOf(name) as Map<string, T>,
      set: (key, value) => {
        rowsOf(name).set(key, value);
        unsaved.push([name, key, value]);
      },
    }),
    commit: () => {
      if (file && unsaved.length > 0) {
        appendFileSync(file, `${JSON.stringify(unsaved)}\n`, { flush: true });
      }
      unsaved = [];
    },
  };
}
