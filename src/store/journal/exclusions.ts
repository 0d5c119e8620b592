import type { Dropped } from '../../domain/collections.ts';
import type { FieldLists } from '../../domain/settings/declaration.ts';
import type { Pin } from '../../domain/settings/excluded-fields.ts';
import { readSetting, writeSetting } from './settings.ts';
import type { JournalDb } from './tables.ts';

/** What one connection keeps off this computer. */
interface Exclusions {
  /** The setting in force, so that sync knows nothing of levels. */
  readonly wanted: FieldLists;
  readonly pins: readonly Pin[];
  /** By collection id. */
  readonly dropped: Readonly<Record<string, Dropped | undefined>>;
  /** Values that were stored before may still lie in the outbox, or in the files' unused space. */
  readonly owesErasing: boolean;
}

const KEY = 'exclusions';
const NONE: Exclusions = { wanted: {}, pins: [], dropped: {}, owesErasing: false };

export function exclusionsOf(db: JournalDb, connectionId: string): Exclusions {
  return (readSetting(db, connectionId, KEY) as Exclusions | undefined) ?? NONE;
}

export function updateExclusions(
  db: JournalDb,
  connectionId: string,
  patch: Partial<Exclusions>,
): void {
  const old = exclusionsOf(db, connectionId);
  const next = { ...old, ...patch };
  if (JSON.stringify(next) !== JSON.stringify(old)) writeSetting(db, connectionId, KEY, next);
}
