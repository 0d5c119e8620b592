import { z } from 'zod';
import type { Connection } from '../../domain/connections.ts';
import { SatchelError } from '../../domain/errors.ts';
import { currentId } from '../../store/journal/aliases.ts';
import { listConnections } from '../../store/journal/connections.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { recordById, type StoredRecord } from '../../store/mirror/records.ts';
import type { ReadContext } from './context.ts';

export interface CollectionAddress {
  readonly connectionId: string;
  readonly collectionId: string;
}

export interface RecordAddress extends CollectionAddress {
  readonly id: string;
}

export const connectionAddress = z.object({ connectionId: z.string() });
export const collectionAddress = connectionAddress.extend({ collectionId: z.string() });
export const recordAddress = collectionAddress.extend({ id: z.string() });

export function connectionAt({ store }: ReadContext, connectionId: string): Connection {
  const connection = listConnections(store.journal).find(({ id }) => id === connectionId);
  if (!connection) throw new SatchelError('not-found', 'That connection has been removed.');
  return connection;
}

export function collectionAt({ store }: ReadContext, address: CollectionAddress): StoredCollection {
  const collection = store.catalog().find(address.connectionId, address.collectionId);
  if (!collection) throw new SatchelError('not-found', 'That collection is not on this computer.');
  return collection;
}

export function findRecord(context: ReadContext, address: RecordAddress): StoredRecord | null {
  const { store } = context;
  const catalog = store.catalog();
  const collection = catalog.find(address.connectionId, address.collectionId);
  if (!collection) return null;
  return recordById(store.mirror, catalog, collection.key, currentId(store.journal, address.id));
}

export function recordAt(context: ReadContext, address: RecordAddress): StoredRecord {
  const record = findRecord(context, address);
  if (record) return record;
  const kind = collectionAt(context, address).singular.toLowerCase();
  throw new SatchelError(
    'not-found',
    `That ${kind} is not on this computer. It was deleted, or has not been pulled yet.`,
  );
}
