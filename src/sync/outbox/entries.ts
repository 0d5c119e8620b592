import { localLinks, type Entry } from '../../domain/outbox.ts';
import { mapRefs, type Ref } from '../../domain/values.ts';
import { saveAlias } from '../../store/journal/aliases.ts';
import { entriesNaming, entryById, openEntries, updateEntry } from '../../store/journal/outbox.ts';
import { refreshOverlay } from '../../store/overlay.ts';
import type { Store } from '../../store/store.ts';

/** Writes the journal, then the mark on the record. Null when the entry has changed meanwhile. */
export function moveEntry(store: Store, entry: Entry, patch: Partial<Entry>): Entry | null {
  const moved = updateEntry(store.journal, entry, patch);
  if (moved) refreshOverlay(store, [moved]);
  return moved;
}

/** A file whose bytes are still to go. */
export function isUpload({ file }: Entry): boolean {
  return file?.uploadedAs === null;
}

/** An upload can take hours, so it has a lock of its own and leaves the connection's free. */
export function uploadLock(connectionId: string): string {
  return `${connectionId}.upload`;
}

/** The lock that is held for as long as this entry is `sending`. */
export function senderLock(entry: Entry): string {
  return isUpload(entry) ? uploadLock(entry.connectionId) : entry.connectionId;
}

export function finished(now: number): Partial<Entry> {
  return { state: 'done', finishedAt: now, error: null, candidates: null };
}

/**
 * Records that a create arrived as `remoteId`, and points all that waited on it there, in one
 * commit. Gives every entry that changed, for the overlay.
 */
export function adoptRemoteId(
  store: Store,
  create: Entry,
  remoteId: string,
  outcome: Partial<Entry>,
): Entry[] {
  const local = create.recordId;
  const renamed = (id: string): string => (id === local ? remoteId : id);
  const repoint = (ref: Ref): Ref => ({ ...ref, id: renamed(ref.id) });
  return store.journal.transaction(() => {
    saveAlias(store.journal, create.connectionId, local, remoteId);
    const { connectionId } = create;
    const others = [
      ...openEntries(store.journal, { connectionId, recordId: local }),
      ...entriesNaming(store.journal, { connectionId }, [local]).filter(
        ({ recordId }) => recordId !== local,
      ),
    ];
    // Even if it was discarded during the lookup: restoring it must not send it again.
    const own = entryById(store.journal, create.id) ?? create;
    return [own, ...others.filter(({ id }) => id !== create.id)]
      .filter(
        (entry) =>
          entry.recordId === local ||
          localLinks(entry.changes).includes(local) ||
          localLinks(entry.base).includes(local),
      )
      .flatMap((entry) => {
        const patch = {
          recordId: renamed(entry.recordId),
          changes: mapRefs(entry.changes, repoint),
          base: mapRefs(entry.base, repoint),
          firstDraft: entry.firstDraft && mapRefs(entry.firstDraft, repoint),
          ...(entry.id === create.id && outcome),
        };
        return [entry, updateEntry(store.journal, entry, patch) ?? entry];
      });
  });
}
