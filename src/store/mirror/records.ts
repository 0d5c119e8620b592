import type { Selectable } from 'kysely';
import type { Pending } from '../../domain/outbox.ts';
import type { Values } from '../../domain/values.ts';
import type { Catalog, StoredCollection } from './catalog.ts';
import { decodeValues } from './encoding.ts';
import { LANE, type MirrorDb, type MirrorTables } from './tables.ts';

/** A record as screens see it, with unsent work laid over it. */
export interface StoredRecord {
  readonly key: number;
  readonly collection: StoredCollection;
  readonly id: string;
  readonly title: string;
  readonly values: Values;
  readonly locked: boolean;
  readonly pending: Pending | null;
}

export function toRecord(catalog: Catalog, row: Selectable<MirrorTables['records']>): StoredRecord {
  const collection = catalog.byKey(row.collection_key);
  return {
    key: row.key,
    collection,
    id: row.id,
    title: row.title,
    values: decodeValues(collection, row.data),
    locked: row.locked === 1,
    pending: row.pending === null ? null : (JSON.parse(row.pending) as Pending),
  };
}

export function recordById(
  db: MirrorDb,
  catalog: Catalog,
  collectionKey: number,
  id: string,
): StoredRecord | null {
  const records = db.query.selectFrom('records').selectAll();
  const row = db.get(records.where('id', '=', id).where('collection_key', '=', collectionKey));
  return row ? toRecord(catalog, row) : null;
}

/** In the order of `keys`. */
export function recordsByKey(
  db: MirrorDb,
  catalog: Catalog,
  keys: readonly number[],
): StoredRecord[] {
  return db
    .raw<Selectable<MirrorTables['records']>>(
      `SELECT records.* FROM json_each(@keys) AS wanted
       CROSS JOIN records ON records.key = wanted.value ORDER BY wanted.key`,
      { keys: JSON.stringify(keys) },
    )
    .map((row) => toRecord(catalog, row));
}

/** What a link points at. A link need not say which collection that is in. */
export function linkTarget(
  db: MirrorDb,
  catalog: Catalog,
  connectionId: string,
  id: string,
): { readonly collection: StoredCollection; readonly title: string } | undefined {
  return db
    .raw<{ collection_key: number; title: string }>(
      'SELECT collection_key, title FROM records WHERE id = @id',
      { id },
    )
    .map((row) => ({ collection: catalog.byKey(row.collection_key), title: row.title }))
    .find(({ collection }) => collection.connectionId === connectionId);
}

export function keysByTitle(
  db: MirrorDb,
  collectionKey: number,
  offset: number,
  limit: number,
): number[] {
  const query = db.query
    .selectFrom('records')
    .select('key')
    .where('collection_key', '=', collectionKey)
    .orderBy('folded_title')
    .orderBy('key')
    .limit(limit)
    .offset(offset);
  return db.all(query).map(({ key }) => key);
}

/** Records that link to this one, other than its events. */
export function linkingRecords(
  db: MirrorDb,
  id: string,
): { readonly key: number; readonly collectionKey: number; readonly slot: number }[] {
  return db.all(
    db.query
      .selectFrom('links')
      .innerJoin('records', 'records.key', 'links.source_key')
      .select(['records.key', 'records.collection_key as collectionKey', 'links.slot'])
      .where('target_id', '=', id)
      .where('lane', '=', LANE.related)
      .orderBy('folded_title'),
  );
}

export function recordsWithUnsentWork(db: MirrorDb): { collection_key: number; id: string }[] {
  return db.raw('SELECT collection_key, id FROM records WHERE pending IS NOT NULL');
}

/** The record's key, when a listed stub shows that the mirrored copy is still current. */
export function keyIfCurrent(
  db: MirrorDb,
  collection: StoredCollection,
  id: string,
  fingerprint: string,
): number | undefined {
  return db.raw<{ key: number }>(
    `SELECT key FROM records
     WHERE id = @id AND collection_key = @key AND fingerprint = @fingerprint AND shape = @shape`,
    { id, key: collection.key, fingerprint, shape: collection.shape },
  )[0]?.key;
}
