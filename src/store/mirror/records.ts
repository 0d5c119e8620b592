import type { Selectable } from 'kysely';
import type { Pending } from '../../domain/outbox.ts';
import type { Values } from '../../domain/values.ts';
import type { Catalog, StoredCollection } from './catalog.ts';
import { decodeValues } from './encoding.ts';
import { LANE, type MirrorDb, type MirrorTables } from './tables.ts';

/** Sorting by title reads each record, from all over the file. */
const LINKS_SORTED = 1000;

/** A record as screens see it, with unsent work laid over it. */
export interface StoredRecord {
  readonly key: number;
  readonly collection: StoredCollection;
  readonly id: string;
  readonly title: string;
  readonly values: Values;
  readonly locked: boolean;
  readonly pending: Pending | null;
  /** It holds only what its listed row said, so an empty field may not be empty. */
  readonly lacksDetails: boolean;
}

type Row = Selectable<MirrorTables['records']> & { readonly lacks_details: number };

const COLUMNS = `records.*, fingerprint IS NOT NULL
  AND EXISTS (SELECT 1 FROM owed_details WHERE record_key = records.key) AS lacks_details`;

function toRecord(catalog: Catalog, row: Row): StoredRecord {
  const collection = catalog.byKey(row.collection_key);
  return {
    key: row.key,
    collection,
    id: row.id,
    title: row.title,
    values: decodeValues(collection, row.data),
    locked: row.locked === 1,
    pending: row.pending === null ? null : (JSON.parse(row.pending) as Pending),
    lacksDetails: row.lacks_details === 1,
  };
}

export function recordById(
  db: MirrorDb,
  catalog: Catalog,
  collectionKey: number,
  id: string,
): StoredRecord | null {
  const sql = `SELECT ${COLUMNS} FROM records WHERE id = @id AND collection_key = @collectionKey`;
  const [row] = db.raw<Row>(sql, { id, collectionKey });
  return row ? toRecord(catalog, row) : null;
}

/** In the order of `keys`. */
export function recordsByKey(
  db: MirrorDb,
  catalog: Catalog,
  keys: readonly number[],
): StoredRecord[] {
  return db
    .raw<Row>(
      `SELECT ${COLUMNS} FROM json_each(@keys) AS wanted
       CROSS JOIN records ON records.key = wanted.value ORDER BY wanted.key`,
      { keys: JSON.stringify(keys) },
    )
    .map((row) => toRecord(catalog, row));
}

/** The records that came last, among those with no unsent work. */
export function latestPulled(
  db: MirrorDb,
  catalog: Catalog,
  collectionKey: number,
  limit: number,
): StoredRecord[] {
  // The inner query reads only an index.
  const keys =
    'SELECT key FROM records WHERE collection_key = @collectionKey ORDER BY key DESC LIMIT @limit';
  const sql = `SELECT ${COLUMNS} FROM records WHERE key IN (${keys}) AND pending IS NULL`;
  return db.raw<Row>(sql, { collectionKey, limit }).map((row) => toRecord(catalog, row));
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

/** The records of one collection that link to a record through one field. Events are not among them. */
export interface LinkingGroup {
  readonly collectionKey: number;
  readonly slot: number;
  readonly total: number;
}

export function linkingGroups(db: MirrorDb, id: string): LinkingGroup[] {
  return db.raw<LinkingGroup>(
    `SELECT at AS collectionKey, slot, count(*) AS total FROM links
     WHERE target_id = @id AND lane = ${LANE.related} GROUP BY at, slot ORDER BY at, slot`,
    { id },
  );
}

/** A group's first records by title. Of a very large group, only the newest are considered. */
export function linkingKeys(
  db: MirrorDb,
  id: string,
  { collectionKey, slot }: Omit<LinkingGroup, 'total'>,
  limit: number,
): number[] {
  return db
    .raw<{ key: number }>(
      `SELECT key FROM (
         SELECT source_key FROM links
         WHERE target_id = @id AND lane = ${LANE.related} AND at = @collectionKey AND slot = @slot
         ORDER BY source_key DESC LIMIT ${LINKS_SORTED}
       ) CROSS JOIN records ON key = source_key ORDER BY folded_title, key LIMIT @limit`,
      { id, collectionKey, slot, limit },
    )
    .map(({ key }) => key);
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
