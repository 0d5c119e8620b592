import type { Collection } from '../../domain/collections.ts';
import { withUnreported, type RemoteRecord } from '../../domain/remote.ts';
import type { Changes } from '../../domain/values.ts';
import { removeRemote, storeRemote } from '../../store/overlay.ts';
import type { SyncContext } from '../context.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';

/** Null only when the platform says twice that it is gone: a gateway can misroute one request. */
export async function readOrGone(
  { connector }: SyncContext,
  collection: Collection,
  id: string,
): Promise<RemoteRecord | null> {
  return (await connector.read(collection, id)) ?? connector.read(collection, id);
}

/** Reads a record into the mirror. A field that the reply leaves out is taken to be `expected`. */
export async function reread(
  context: SyncContext,
  collection: StoredCollection,
  id: string,
  expected: Changes = {},
): Promise<RemoteRecord | null> {
  const found = await readOrGone(context, collection, id);
  const record = found && withUnreported(found, expected);
  if (record) storeRemote(context.store, collection, [record], context.clock.now());
  else removeRemote(context.store, collection, [id]);
  return record;
}
