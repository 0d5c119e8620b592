import { openEntries } from '../../../store/journal/outbox.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import type { ReadContext } from '../../runtime/context.ts';
import type { ChangeView } from '../records/views.ts';

/** For a record's timeline: the files that wait in the outbox, newest first. */
export function unsentFiles(
  { store }: ReadContext,
  { collection, id }: StoredRecord,
): ChangeView[] {
  const scope = {
    connectionId: collection.connectionId,
    collectionId: collection.id,
    recordId: id,
  };
  return openEntries(store.journal, scope)
    .reverse()
    .flatMap(({ id: entryId, op, state, file, createdAt }): ChangeView[] => {
      if (!file) return [];
      const at = new Date(createdAt).toISOString();
      const title = `Attached ${file.name}`;
      return [
        {
          kind: 'change',
          isFile: true,
          id: entryId,
          at,
          title,
          note: null,
          pending: { op, state },
          changes: [],
        },
      ];
    });
}
