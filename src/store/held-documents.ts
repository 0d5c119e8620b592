import type { RemoteDocument } from '../domain/documents.ts';
import type { Pending } from '../domain/outbox.ts';
import { linkingKeys, recordsByKey, type StoredRecord } from './mirror/records.ts';
import type { ReadStore } from './read-store.ts';

/** Far more than one person has. */
const MAX_HELD = 1000;

/** A record's mirrored documents, where the platform holds each as a record of its own. */
export function heldDocuments(
  store: ReadStore,
  { collection, id }: Pick<StoredRecord, 'collection' | 'id'>,
): (RemoteDocument & { readonly pending: Pending | null })[] {
  const { collectionId = '', ownerField = '' } = collection.documents?.heldIn ?? {};
  const catalog = store.catalog();
  const held = catalog.find(collection.connectionId, collectionId);
  if (!held) return [];
  const group = { collectionKey: held.key, slot: held.slots.indexOf(ownerField) };
  return recordsByKey(store.mirror, catalog, linkingKeys(store.mirror, id, group, MAX_HELD)).map(
    (each) => ({ id: each.id, name: each.title, size: null, pending: each.pending }),
  );
}
