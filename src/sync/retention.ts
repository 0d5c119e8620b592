import { DAY, HOUR } from '../domain/clock.ts';
import { entryById, forgetClosedEntries } from '../store/journal/outbox.ts';
import { platformTimeOf, savePlatformTime } from '../store/journal/platform-time.ts';
import type { SyncContext } from './context.ts';

const HISTORY_MS = 30 * DAY;

/**
 * A time that has passed by both the laptop's clock and the platform's, so that one wrong clock
 * ages nothing. Null until the platform has given its time.
 */
export function agreedTime({ store, connection, connector, clock }: SyncContext): number | null {
  const theirs = connector.platformTime?.() ?? platformTimeOf(store.journal, connection.id);
  return theirs === null ? null : Math.min(theirs, clock.now());
}

/** Forgets the entries that were sent or discarded 30 days ago, and their files. */
export async function forgetOldWork(context: SyncContext): Promise<void> {
  const { store, connection, connector } = context;
  const heard = connector.platformTime?.();
  const saved = platformTimeOf(store.journal, connection.id) ?? -Infinity;
  // Each write to the journal costs a flush and a backup, so this is not saved on every sync.
  if (heard !== undefined && Math.abs(heard - saved) >= HOUR) {
    savePlatformTime(store.journal, connection.id, heard);
  }
  const before = (agreedTime(context) ?? 0) - HISTORY_MS;
  forgetClosedEntries(store.journal, connection.id, before);
  for (const { id, savedAt } of await store.files.list(connection.id, 'unsent')) {
    const entry = entryById(store.journal, id);
    // A new file with no entry stays, since another process may be about to save one for it.
    if (entry ? entry.state === 'done' : savedAt < before) {
      await store.files.remove([connection.id, 'unsent', id]);
    }
  }
}
