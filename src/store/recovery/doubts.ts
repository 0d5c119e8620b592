import { KINDS } from '../../domain/outbox-kinds.ts';
import type { Entry } from '../../domain/outbox.ts';
import { listDrafts } from '../journal/drafts.ts';
import { closedEntries, openEntries, updateEntry } from '../journal/outbox.ts';
import { readSetting, WHOLE_PROFILE, writeSetting } from '../journal/settings.ts';
import type { JournalDb } from '../journal/tables.ts';

const RESTORED_DRAFTS = 'restoredDrafts';
const ASK =
  'This comes from a backup, and may have been sent after the backup was taken. Check on the platform.';

/** Keeps an entry from going until the user says so. A held one waits for that already. */
export function doubted({ state, candidates }: Entry): Partial<Entry> {
  if (state === 'held') return { error: ASK };
  return { state: 'unknown', candidates: candidates ?? [], error: ASK };
}

/**
 * A create or a draft may have been edited and then sent since the backup, so no lookup can prove it
 * absent. An update or a removal reads the record before it writes, and so does nothing twice.
 */
export function doubtRestoredWork(db: JournalDb): void {
  for (const entry of [...openEntries(db), ...closedEntries(db, Number.MAX_SAFE_INTEGER)]) {
    if (KINDS[entry.op].canDouble && entry.state !== 'done') updateEntry(db, entry, doubted(entry));
    // An edit may have left since the backup, so taking it back must not just drop it.
    if (entry.op === 'update' && entry.sentAt === null)
      updateEntry(db, entry, { sentAt: entry.createdAt });
  }
  const draftIds = listDrafts(db).map(({ id }) => id);
  writeSetting(db, WHOLE_PROFILE, RESTORED_DRAFTS, draftIds);
}

export function isRestoredDraft(db: JournalDb, id: string): boolean {
  const ids = readSetting(db, WHOLE_PROFILE, RESTORED_DRAFTS);
  return Array.isArray(ids) && ids.includes(id);
}
