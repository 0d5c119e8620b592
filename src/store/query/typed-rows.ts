import { eventOf } from '../../domain/events.ts';
import {
  comparableCurrency,
  comparableNumber,
  comparableText,
  comparableTime,
} from '../../domain/query/comparable.ts';
import { refsOf, type MaybeValue, type Values } from '../../domain/values.ts';
import type { StoredCollection } from '../mirror/catalog.ts';
import { decodeValues } from '../mirror/encoding.ts';
import type { MirrorDb } from '../mirror/tables.ts';
import {
  columnsOf,
  definitionOf,
  PART_SIZE,
  partOf,
  partsOf,
  tableName,
  type Column,
} from './layout.ts';

// Everything here runs inside the caller's transaction.

/** Record keys that one step of a refill covers. */
const REFILL_STEP = 2048;

/** A memo: a catalog's collections never change. */
const layouts = new WeakMap<StoredCollection, readonly Column[]>();

function layoutOf(collection: StoredCollection): readonly Column[] {
  const columns = layouts.get(collection) ?? columnsOf(collection);
  layouts.set(collection, columns);
  return columns;
}

function hasPart(db: MirrorDb, collectionKey: number, part: number): boolean {
  return (
    db
      .prepare('SELECT 1 FROM typed_parts WHERE collection_key = ? AND part = ?')
      .get(collectionKey, part) !== undefined
  );
}

function createPart(
  db: MirrorDb,
  collection: StoredCollection,
  part: number,
  refillFrom: number | null,
): void {
  const columns = [
    'key INTEGER PRIMARY KEY',
    'open INTEGER',
    'title TEXT',
    ...layoutOf(collection).map(definitionOf),
  ];
  db.exec(`CREATE TABLE ${tableName(collection.key, part)} (${columns.join(', ')})`);
  db.prepare('INSERT INTO typed_parts VALUES (?, ?, ?)').run(collection.key, part, refillFrom);
}

/** One small number stands for a whole set of choices, people or links. */
function codeOf(
  db: MirrorDb,
  collectionKey: number,
  slot: number,
  value: MaybeValue,
): number | null {
  const ids = refsOf(value).map(({ id }) => id);
  if (ids.length === 0) return null;
  const distinct = ids.length === 1 ? ids : [...new Set(ids)].sort();
  const set = [collectionKey, slot, JSON.stringify(distinct)];
  const known = db
    .prepare<number>('SELECT code FROM ref_sets WHERE collection_key = ? AND slot = ? AND ids = ?')
    .pluck()
    .get(set);
  if (known !== undefined) return known;
  const code = Number(
    db.prepare('INSERT INTO ref_sets VALUES (NULL, ?, ?, ?)').run(set).lastInsertRowid,
  );
  for (const id of distinct)
    db.prepare('INSERT OR IGNORE INTO ref_members VALUES (?, ?, ?, ?)').run(
      collectionKey,
      slot,
      id,
      code,
    );
  return code;
}

function cellOf(
  db: MirrorDb,
  collectionKey: number,
  { field, slot, holds }: Column,
  value: MaybeValue,
): string | number | null {
  switch (holds) {
    case 'text':
      return comparableText(field, value);
    case 'currency':
      return comparableCurrency(field, value);
    case 'boolean':
      return Number(value === true);
    case 'refs':
      return codeOf(db, collectionKey, slot, value);
    case 'time': {
      // The lowest bit marks a date without a time, which no zone may shift.
      const time = comparableTime(value);
      return time && time.ms * 2 + Number(time.dateOnly);
    }
    case 'number':
    case 'money':
      return comparableNumber(value);
  }
}

export function writeTypedRow(
  db: MirrorDb,
  collection: StoredCollection,
  key: number,
  title: string,
  values: Values,
): void {
  const part = partOf(key);
  if (!hasPart(db, collection.key, part)) createPart(db, collection, part, null);
  const cells = layoutOf(collection).map((column) =>
    cellOf(db, collection.key, column, values[column.field.id]),
  );
  const event = eventOf(collection, values);
  db.prepare(
    `INSERT OR REPLACE INTO ${tableName(collection.key, part)} VALUES (?, ?, ?${', ?'.repeat(cells.length)})`,
  ).run(key, event && Number(event.open), comparableText(undefined, title), cells);
}

export function deleteTypedRow(db: MirrorDb, collectionKey: number, key: number): void {
  if (!hasPart(db, collectionKey, partOf(key))) return;
  db.prepare(`DELETE FROM ${tableName(collectionKey, partOf(key))} WHERE key = ?`).run(key);
}

export function dropTypedRows(db: MirrorDb, collectionKey: number): void {
  for (const { part } of partsOf(db, collectionKey))
    db.exec(`DROP TABLE ${tableName(collectionKey, part)}`);
  for (const table of ['typed_parts', 'ref_sets', 'ref_members']) {
    db.prepare(`DELETE FROM ${table} WHERE collection_key = ?`).run(collectionKey);
  }
}

/** A field never seen before only needs a column. Any other change leaves the parts to be refilled. */
export function reshapeTypedRows(
  db: MirrorDb,
  before: StoredCollection,
  after: StoredCollection,
): void {
  const kept = layoutOf(after).filter(({ slot }) => slot < before.slots.length);
  const meaning = ({ event }: StoredCollection, columns: readonly Column[]): string =>
    JSON.stringify([
      event?.kind,
      event?.done,
      columns.map(({ name, field }) => [name, field.currency]),
    ]);
  const parts = partsOf(db, after.key).map(({ part }) => part);
  if (meaning(before, layoutOf(before)) === meaning(after, kept)) {
    for (const column of layoutOf(after).slice(kept.length)) {
      for (const part of parts)
        db.exec(`ALTER TABLE ${tableName(after.key, part)} ADD COLUMN ${definitionOf(column)}`);
    }
    return;
  }
  dropTypedRows(db, after.key);
  for (const part of parts) createPart(db, after, part, part * PART_SIZE);
}

/** One short step of filling emptied parts from the records. False when nothing was left to do. */
export function refillStep(db: MirrorDb, collection: StoredCollection): boolean {
  const { part, refill_from: from = null } =
    partsOf(db, collection.key).find((each) => each.refill_from !== null) ?? {};
  if (part === undefined || from === null) return false;
  const to = from + REFILL_STEP;
  const rows = db
    .prepare<{ key: number; title: string; data: string }>(
      'SELECT key, title, data FROM records WHERE key >= ? AND key < ? AND +collection_key = ?',
    )
    .all(from, to, collection.key);
  for (const { key, title, data } of rows)
    writeTypedRow(db, collection, key, title, decodeValues(collection, data));
  db.prepare('UPDATE typed_parts SET refill_from = ? WHERE collection_key = ? AND part = ?').run(
    partOf(to) === part ? to : null,
    collection.key,
    part,
  );
  return true;
}
