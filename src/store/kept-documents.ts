import { createHash } from 'node:crypto';
import { isMirrored, type Connection } from '../domain/connections.ts';
import { excludedFieldsOf } from '../domain/exclusion.ts';
import { filesInFields } from '../domain/field-files.ts';
import type { FileAddress } from './files/sealed-files.ts';
import { listConnections } from './journal/connections.ts';
import {
  documentOwners,
  forgetDocuments,
  knownDocuments,
  noteDocuments,
  type Owner,
} from './journal/documents.ts';
import { pullStateOf } from './mirror/pull-states.ts';
import { recordById } from './mirror/records.ts';
import type { Store } from './store.ts';

/** Named by a hash, so that nothing from the platform becomes part of a path. */
export function keptAt(owner: Owner, documentId: string): FileAddress {
  const name = JSON.stringify([owner.collectionId, owner.recordId, documentId]);
  return [owner.connectionId, 'kept', createHash('sha256').update(name).digest('hex')];
}

/** A mirror that is being filled again lacks records that have not left, so it must be whole first. */
function hasLeft(store: Store, connection: Connection, owner: Owner): boolean {
  const catalog = store.catalog();
  const collection = catalog.find(owner.connectionId, owner.collectionId);
  if (!collection) return catalog.of(connection.id).length > 0;
  if (recordById(store.mirror, catalog, collection.key, owner.recordId)) return false;
  if (!isMirrored(connection, collection)) return true;
  const { scannedAt, doubt } = pullStateOf(store.mirror, collection.key);
  return scannedAt !== null && doubt?.kind !== 'incomplete';
}

/** Where a file field is excluded, only the files of the other fields stay. */
async function sweepExcluded(store: Store, owner: Owner): Promise<void> {
  const catalog = store.catalog();
  const collection = catalog.find(owner.connectionId, owner.collectionId);
  if (collection?.documents?.listing !== 'fields') return;
  if (excludedFieldsOf(collection).every(({ type }) => type !== 'file')) return;
  const record = recordById(store.mirror, catalog, collection.key, owner.recordId);
  if (!record) return;
  const held = filesInFields(collection, record.values);
  const stays = ({ id }: { readonly id: string }): boolean => held.some((file) => file.id === id);
  const gone = knownDocuments(store.journal, owner).kept.filter((file) => !stays(file));
  for (const { id } of gone) await store.files.remove(keptAt(owner, id));
  if (gone.length > 0)
    noteDocuments(store.journal, owner, ({ kept }) => ({ kept: kept.filter(stays) }));
}

/** Removes the kept documents, and the lists of documents, of records and fields that are no longer here. */
export async function sweepKeptDocuments(store: Store, connectionId: string): Promise<void> {
  const connection = listConnections(store.journal).find(({ id }) => id === connectionId);
  if (!connection) return;
  for (const owner of documentOwners(store.journal, connectionId)) {
    await sweepExcluded(store, owner);
    if (!hasLeft(store, connection, owner)) continue;
    // The files go first, so that a crash leaves none that nothing names.
    for (const { id } of knownDocuments(store.journal, owner).kept)
      await store.files.remove(keptAt(owner, id));
    forgetDocuments(store.journal, owner);
  }
}
