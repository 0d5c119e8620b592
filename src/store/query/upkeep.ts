import { conjuncts, type Condition } from '../../domain/query/condition.ts';
import { recordCounts, type Catalog } from '../mirror/catalog.ts';
import type { MirrorDb } from '../mirror/tables.ts';
import { coveredColumns, indexName, indexNames, partsOf, tableName } from './layout.ts';
import { columnFor, type Query } from './statement.ts';
import { refillStep } from './typed-rows.ts';

/** A smaller collection is scanned faster than anyone can notice. */
export const INDEXED_FROM = 20_000;

/** Each index adds to the file's size and to every later write. */
const MAX_INDEXED_COLUMNS = 16;

export interface WantedIndex {
  readonly collectionKey: number;
  readonly column: string;
}

/** Fields whose index could lead straight to a condition's rows. */
export function soughtFields(condition: Condition): string[] {
  return conjuncts(condition).flatMap((part) => {
    if (part.kind === 'linked') return [part.field];
    if (part.kind !== 'field') return [];
    return ['isNot', 'contains', 'notContains', 'notEmpty', 'currencyIs'].includes(part.operator)
      ? []
      : [part.field];
  });
}

export function indexesFor(
  { db, source }: Query,
  fieldIds: readonly string[],
  minimumRows: number,
): WantedIndex[] {
  const counts = recordCounts(db);
  return source.members
    .filter(({ collection }) => (counts.get(collection.key) ?? 0) >= minimumRows)
    .flatMap((member) =>
      fieldIds
        .flatMap((id) => columnFor(member, id) ?? [])
        .map((column) => ({ collectionKey: member.collection.key, column })),
    );
}

/** Indexes one part. False when all are done, or the column is gone. */
export function indexStep(
  db: MirrorDb,
  catalog: Catalog,
  { collectionKey, column }: WantedIndex,
): boolean {
  const collection = catalog.collections.find(({ key }) => key === collectionKey);
  const existing = indexNames(db);
  const table = partsOf(db, collectionKey)
    .map(({ part }) => tableName(collectionKey, part))
    .find((each) => !existing.has(indexName(each, column)));
  if (!collection || !table) return false;
  const hasColumn =
    db.raw('SELECT 1 FROM pragma_table_info(@table) WHERE name = @column', { table, column })
      .length > 0;
  const others = [...existing].filter((name) => name.startsWith(indexName(table, '')));
  if (!hasColumn || others.length >= MAX_INDEXED_COLUMNS) return false;
  const columns = new Set([column, 'key', ...coveredColumns(collection)]);
  db.exec(
    `CREATE INDEX IF NOT EXISTS ${indexName(table, column)} ON ${table} (${[...columns].join(', ')})`,
  );
  return true;
}

function collectionBehind(db: MirrorDb): number | undefined {
  return db.raw<{ collection_key: number }>(
    'SELECT collection_key FROM typed_parts WHERE refill_from IS NOT NULL LIMIT 1',
  )[0]?.collection_key;
}

export function isCaughtUp(db: MirrorDb): boolean {
  return collectionBehind(db) === undefined;
}

/** One step of catching up with a change of schema. False when every collection can be queried. */
export function catchUpStep(db: MirrorDb, catalog: () => Catalog): boolean {
  const behind = collectionBehind(db);
  return behind !== undefined && db.transaction(() => refillStep(db, catalog().byKey(behind)));
}
