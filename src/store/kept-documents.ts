import { createHash } from 'node:crypto';
import { isMirrored, type Connection } from '../domain/connections.ts';
import type { FileAddress } from './files/sealed-files.ts';
import { listConnections } from './journal/connections.ts';
import {
  documentOwners,
  forgetDocuments,
  knownDocuments,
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

/** Removes the kept documents, and the lists of documents, of records that are no longer here. */
export async function sweepKeptDocuments(store: Store, connectionId: string): Promise<void> {
  const connection = listConnections(store.journal).find(({ id }) => id === connectionId);
  if (!connection) return;
  for (const owner of documentOwners(store.journal, connectionId)) {
    if (!hasLeft(store, connection, owner)) continue;
    // The files go first, so that a crash leaves none that nothing names.
    for (const { id } of knownDocuments(store.journal, owner).kept)
      await store.files.remove(keptAt(owner, id));
    forgetDocuments(store.journal, owner);
  }
}
