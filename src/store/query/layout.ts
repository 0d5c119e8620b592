import type { Field } from '../../domain/fields.ts';
import { isProse, kindOf } from '../../domain/query/operators.ts';
import type { StoredCollection } from '../mirror/catalog.ts';
import type { MirrorDb } from '../mirror/tables.ts';

// Each collection has a copy of its comparable values in typed columns. The copy is cut into
// parts by record key, one table each, so that building an index is many short steps.

export const PART_SIZE = 2 ** 16;

/** SQLite allows 2,000 columns, and money takes two. */
export const MAX_TYPED_FIELDS = 990;

/** Every index repeats this many small columns, so most filters never leave the index. */
const COVERED_COLUMNS = 24;

export interface Column {
  /** Made of numbers and our own words only, never of a platform's names. */
  readonly name: string;
  readonly slot: number;
  readonly field: Field;
  readonly holds: ReturnType<typeof kindOf> | 'currency';
}

type Laid = Pick<StoredCollection, 'fields' | 'slots'>;

/** By slot, so that a new field's column comes last. */
export function columnsOf({ fields, slots }: Laid): Column[] {
  const byId = new Map(fields.map((field) => [field.id, field]));
  return slots
    .flatMap((id, slot) => {
      const field = byId.get(id);
      return field && !isProse(field) ? [{ field, slot }] : [];
    })
    .slice(0, MAX_TYPED_FIELDS)
    .flatMap(({ field, slot }) => {
      const kind = kindOf(field);
      const kinds = kind === 'money' ? ([kind, 'currency'] as const) : [kind];
      return kinds.map((holds) => ({ name: `${holds}_${slot}`, slot, field, holds }));
    });
}

export function definitionOf({ name, holds }: Column): string {
  if (holds === 'boolean') return `${name} INTEGER DEFAULT 0`;
  return `${name} ${holds === 'text' || holds === 'currency' ? 'TEXT' : 'NUMERIC'}`;
}

export function coveredColumns(collection: StoredCollection): string[] {
  const small = columnsOf(collection).filter(({ holds }) => holds !== 'text');
  return ['open', ...small.slice(0, COVERED_COLUMNS).map(({ name }) => name)];
}

export function partOf(recordKey: number): number {
  return Math.floor(recordKey / PART_SIZE);
}

export function tableName(collectionKey: number, part: number): string {
  return `typed_${collectionKey}_${part}`;
}

export function indexName(table: string, column: string): string {
  return `${table}_by_${column}`;
}

export function partsOf(
  db: MirrorDb,
  collectionKey: number,
): { part: number; refill_from: number | null }[] {
  return db.raw(
    'SELECT part, refill_from FROM typed_parts WHERE collection_key = @collectionKey ORDER BY part',
    { collectionKey },
  );
}

export function indexNames(db: MirrorDb): Set<string> {
  return new Set(
    db
      .raw<{ name: string }>("SELECT name FROM sqlite_schema WHERE type = 'index'")
      .map(({ name }) => name),
  );
}
