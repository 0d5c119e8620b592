import { entryById, openEntries } from '../../store/journal/outbox.ts';
import type { SyncContext } from '../context.ts';
import { obstacleOf } from '../outbox/dependencies.ts';
import { isUpload } from '../outbox/entries.ts';
import { isWaiting, send } from './push.ts';

/**
 * Tries the waiting files until the bytes of one have gone, and says whether any did. The caller
 * holds the upload lock only, so whatever touches the file's record is left to the next push.
 */
export async function uploadNext(context: SyncContext): Promise<boolean> {
  const { store, connection } = context;
  for (const { id } of openEntries(store.journal, { connectionId: connection.id })) {
    const entry = entryById(store.journal, id);
    if (entry?.state !== 'pending' || !isUpload(entry) || !isWaiting(entry)) continue;
    if (obstacleOf(store, entry)) continue;
    try {
      await send(context, entry);
    } finally {
      context.changed('outbox');
    }
    const after = entryById(store.journal, id);
    if (after && (after.state === 'done' || !isUpload(after))) return true;
  }
  return false;
}
