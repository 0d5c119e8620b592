import type { Entry } from '../../domain/outbox.ts';
import { omitValues, pickValues } from '../../domain/values.ts';
import { laterEntries, updateEntry } from '../../store/journal/outbox.ts';
import { pullStateOf } from '../../store/mirror/pull-states.ts';
import { recordById } from '../../store/mirror/records.ts';
import { refreshOverlay } from '../../store/overlay.ts';
import type { Store } from '../../store/store.ts';
import { asUpdate, missingTexts } from './create-outcome.ts';

/**
 * Checks creates that were not read back against what a pull has brought since. One that lacks a
 * text is opened again, and the result says whether any was.
 */
export function checkPulledCreates(store: Store, creates: readonly Entry[]): boolean {
  if (creates.length === 0) return false;
  const reopened = store.journal.transaction(() =>
    creates.flatMap((entry) => {
      const lacking = textsLacking(store, entry);
      if (lacking === null) return [];
      // Ignored or cleared since? With my own value as the base it is a conflict, so the user says.
      const texts = pickValues(entry.changes, lacking);
      const patch = lacking.length > 0 ? asUpdate(texts, texts) : { awaitsReadBack: false };
      const checked = updateEntry(store.journal, entry, patch);
      return checked && lacking.length > 0 ? [checked] : [];
    }),
  );
  refreshOverlay(store, reopened);
  return reopened.length > 0;
}

/** Null while the pull has not got to the record. */
function textsLacking(store: Store, entry: Entry): string[] | null {
  const catalog = store.catalog();
  const collection = catalog.find(entry.connectionId, entry.collectionId);
  const record = collection && recordById(store.mirror, catalog, collection.key, entry.recordId);
  if (!collection || !record) return [];
  if (record.lacksDetails || pullStateOf(store.mirror, collection.key).problem) return null;
  const mirrored = collection.fields.map(({ id }) => id);
  const sent = pickValues(entry.changes, mirrored);
  if (missingTexts(collection, sent, record).length === 0) return [];
  const later = laterEntries(store.journal, entry).filter(
    ({ discardedAt }) => discardedAt === null,
  );
  if (later.some(({ op }) => op === 'delete')) return [];
  const editedSince = later.flatMap(({ changes }) => Object.keys(changes));
  return missingTexts(collection, omitValues(sent, editedSince), record);
}
