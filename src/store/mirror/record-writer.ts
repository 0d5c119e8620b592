import type { Selectable } from 'kysely';
import { titleOf } from '../../domain/collections.ts';
import { withoutDropped } from '../../domain/exclusion.ts';
import { fold } from '../../domain/fold.ts';
import { holdsLogged, withDerived } from '../../domain/logged-activities/delivered.ts';
import { changesBetween, type FieldChange } from '../../domain/merge.ts';
import { layOver, type Entry } from '../../domain/outbox.ts';
import { withCalculated } from '../../domain/packs/calculate.ts';
import { withUnreported, type RemoteRecord } from '../../domain/remote.ts';
import type { Values } from '../../domain/values.ts';
import { deleteTypedRow, dropTypedRows } from '../query/typed-rows.ts';
import type { StoredCollection } from './catalog.ts';
import { decodeValues, encodeValues } from './encoding.ts';
import { forgetOwed, noteOwed } from './owed-details.ts';
import { refreshFulfilled, withOutcome } from './fulfilment.ts';
import { indexRecord, unindexRecord } from './record-indexes.ts';
import { forgetSkipped } from './skipped.ts';
import type { MirrorDb, MirrorTables } from './tables.ts';

// Everything here runs inside the caller's transaction.

type Row = Selectable<MirrorTables['records']>;

/** What the platform says of a record, as opposed to what is laid over it. */
interface ServerCopy {
  readonly values: Values | null;
  readonly data: string | null;
  readonly shape: number;
  readonly fingerprint: string | null;
  readonly locked: number;
}

export interface PulledRecord extends RemoteRecord {
  readonly fingerprint?: string;
  /** These are only the values of its listed row. */
  readonly isPreview?: boolean;
}

export interface Written {
  readonly key: number;
  readonly effect: 'added' | 'changed' | 'none';
  /** The timeline now says that a field was cleared. */
  readonly cleared?: boolean;
}

function findRow(db: MirrorDb, collection: StoredCollection, id: string): Row | undefined {
  return db
    .prepare<Row>('SELECT * FROM records WHERE id = ? AND collection_key = ?')
    .get(id, collection.key);
}

/** Every value passes through here on its way into a row. */
function calculated(collection: StoredCollection, given: Values): Values {
  const kept = withoutDropped(collection.exclusion?.dropped, given);
  const values = holdsLogged(collection) ? withDerived(collection, kept) : kept;
  const isNeeded = collection.described && collection.fields.some(({ formula }) => formula);
  return isNeeded ? withCalculated(collection, values) : values;
}

function serverDataOf(row: Row): string | null {
  return row.pending === null ? row.data : row.server_data;
}

/** The server copy in the mirror has a value that `record` lacks. */
export function wouldClear(
  db: MirrorDb,
  collection: StoredCollection,
  record: PulledRecord,
): boolean {
  const row = findRow(db, collection, record.id);
  const data = row ? serverDataOf(row) : null;
  if (data === null) return false;
  const held = decodeValues(collection, data);
  return collection.fields.some(
    ({ id, formula }) => !formula && id in held && !(id in record.values),
  );
}

/** `seenAt` dates a change on the timeline where the platform gives no time. Null adds none. */
export function writeRemote(
  db: MirrorDb,
  collection: StoredCollection,
  pulled: PulledRecord,
  entries: readonly Entry[],
  seenAt: number | null,
): Written {
  const row = findRow(db, collection, pulled.id);
  const before = row ? serverDataOf(row) : null;
  const record =
    before !== null && pulled.unreported?.length
      ? withUnreported(pulled, decodeValues(collection, before))
      : pulled;
  const values = withOutcome(db, collection, record.id, calculated(collection, record.values));
  const server = {
    values,
    data: encodeValues(collection, values),
    shape: collection.shape,
    fingerprint: record.fingerprint ?? null,
    locked: Number(record.locked === true),
  };
  const key = writeRow(db, collection, record.id, row, server, entries);
  if (key === null) throw new Error('A pulled record was not stored.');
  if (pulled.isPreview) noteOwed(db, collection.key, key);
  else if (row?.fingerprint) forgetOwed(db, key);
  if (collection.holdsLogged && before !== server.data) {
    refreshFulfilled(db, collection, record.id, [decodeValues(collection, before ?? '[]'), values]);
  }
  if (!row || before === null) {
    forgetSkipped(db, collection.key, record.id);
    return { key, effect: 'added' };
  }
  if (before === server.data) return { key, effect: 'none' };
  const logged = seenAt === null ? [] : logChanges(db, collection, row, before, record, seenAt);
  return { key, effect: 'changed', cleared: logged.some(({ after }) => after === null) };
}

/** Lays a record's open entries over its server copy again, after they changed. */
export function writeOverlay(
  db: MirrorDb,
  collection: StoredCollection,
  id: string,
  entries: readonly Entry[],
): void {
  const row = findRow(db, collection, id);
  const data = row ? serverDataOf(row) : null;
  const server = {
    values: data === null ? null : decodeValues(collection, data),
    data,
    shape: row?.shape ?? collection.shape,
    fingerprint: row?.fingerprint ?? null,
    locked: row?.locked ?? 0,
  };
  writeRow(db, collection, id, row, server, entries);
}

function writeRow(
  db: MirrorDb,
  collection: StoredCollection,
  id: string,
  row: Row | undefined,
  server: ServerCopy,
  entries: readonly Entry[],
): number | null {
  const laid = layOver(server.values, entries);
  if (!laid) {
    if (row) deleteRow(db, row);
    return null;
  }
  const shown = laid.pending ? { ...laid, values: calculated(collection, laid.values) } : laid;
  const columns = {
    shape: server.shape,
    fingerprint: server.fingerprint,
    locked: server.locked,
    pending: shown.pending && JSON.stringify(shown.pending),
    server_data: shown.pending && server.data,
    data: (!shown.pending && server.data) || encodeValues(collection, shown.values),
  };
  const names = Object.keys(columns) as (keyof typeof columns)[];
  if (row && names.every((name) => row[name] === columns[name])) return row.key;

  const title = titleOf(collection, shown.values);
  const cells = [title, fold(title), ...Object.values(columns)];
  const list = '(title, folded_title, shape, fingerprint, locked, pending, server_data, data';
  if (row) {
    db.prepare(`UPDATE records SET ${list}) = (?, ?, ?, ?, ?, ?, ?, ?) WHERE key = ?`).run(
      cells,
      row.key,
    );
    if (row.data === columns.data && row.shape === columns.shape) return row.key;
    unindexRecord(db, row.key);
    indexRecord(db, collection, row.key, title, shown.values);
    return row.key;
  }
  const inserted = db
    .prepare(
      `INSERT INTO records ${list}, id, collection_key) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    )
    .run(cells, id, collection.key);
  const key = Number(inserted.lastInsertRowid);
  countRecords(db, collection.key, 1);
  indexRecord(db, collection, key, title, shown.values);
  return key;
}

function logChanges(
  db: MirrorDb,
  collection: StoredCollection,
  row: Row,
  before: string,
  record: RemoteRecord,
  seenAt: number,
): FieldChange[] {
  if (collection.auxiliary) return [];
  const changes = changesBetween(
    collection,
    decodeValues(collection, before),
    withoutDropped(collection.exclusion?.dropped, record.values),
  ).filter(
    // A field that was added or retyped differs on every record, though nobody edited it.
    ({ fieldId }) => row.shape >= (collection.fieldShapes[fieldId] ?? 0),
  );
  if (changes.length === 0 || collection.history) return changes;
  db.prepare('INSERT INTO changes (record_key, at, fields) VALUES (?, ?, ?)').run(
    row.key,
    Math.trunc(record.modifiedAt ?? seenAt),
    JSON.stringify(changes),
  );
  return changes;
}

export function removeRecord(db: MirrorDb, collection: StoredCollection, id: string): void {
  const row = findRow(db, collection, id);
  if (!row) return;
  deleteRow(db, row);
  if (collection.holdsLogged)
    refreshFulfilled(db, collection, id, [decodeValues(collection, row.data)]);
}

/** Deletes up to `limit` records that have no unsent work. False when there were none. */
export function removeSome(db: MirrorDb, collectionKey: number, limit: number): boolean {
  const keys = db
    .prepare<Pick<Row, 'key'>>(
      'SELECT key FROM records WHERE collection_key = ? AND +pending IS NULL LIMIT ?',
    )
    .all(collectionKey, limit)
    .map(({ key }) => key);
  // The search index takes ascending keys far faster.
  for (const key of keys.sort((a, b) => a - b))
    deleteRow(db, { key, collection_key: collectionKey });
  return keys.length > 0;
}

export function emptyCollection(db: MirrorDb, collectionKey: number): void {
  dropTypedRows(db, collectionKey);
  const rows = db
    .prepare<Pick<Row, 'key'>>('SELECT key FROM records WHERE collection_key = ? ORDER BY key')
    .all(collectionKey);
  for (const { key } of rows) deleteRow(db, { key, collection_key: collectionKey });
}

function deleteRow(db: MirrorDb, row: Pick<Row, 'key' | 'collection_key'>): void {
  unindexRecord(db, row.key);
  deleteTypedRow(db, row.collection_key, row.key);
  forgetOwed(db, row.key);
  db.prepare('DELETE FROM changes WHERE record_key = ?').run(row.key);
  db.prepare('DELETE FROM records WHERE key = ?').run(row.key);
  countRecords(db, row.collection_key, -1);
}

function countRecords(db: MirrorDb, collectionKey: number, difference: number): void {
  db.prepare('UPDATE collections SET record_count = record_count + ? WHERE key = ?').run(
    difference,
    collectionKey,
  );
}
