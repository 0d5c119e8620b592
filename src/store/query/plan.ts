import { recordCounts } from '../mirror/catalog.ts';
import { joined } from './comparisons.ts';
import { coveredColumns, indexName, indexNames, tableName } from './layout.ts';
import type { Statement, StoredMember } from './statement.ts';

// SQLite cannot know whether a filter is rare or common, and the wrong index costs seconds in an
// encrypted file. So a sample of rows is tried first, and the cheapest way in is named outright.

/** A condition on the row `t`. */
export interface Term {
  readonly sql: (part: number) => string;
  /** The columns it needs. */
  readonly reads: readonly string[];
  /** The column whose index leads straight to its rows. */
  readonly seeks?: string;
}

export interface Filter {
  readonly member: StoredMember;
  readonly parts: readonly number[];
  /** All must hold. */
  readonly terms: readonly Term[];
}

interface Needs {
  readonly reads: readonly string[];
  /** Only the first `rows` in the order of this column are wanted. */
  readonly first?: { readonly column: string; readonly rows: number };
}

const SAMPLE_ROWS = 2400;

/** For one row, relative to reading the next entry of an index. */
const COST = { scan: 3, sort: 3, byKey: 10, fromIndex: 30 } as const;

function whereOf(terms: readonly Term[], part: number): string {
  return joined(
    terms.map(({ sql }) => `(${sql(part)})`),
    'AND',
  );
}

export function isIndexed(
  indexes: ReadonlySet<string>,
  { member, parts }: Filter,
  column: string,
): boolean {
  // The newest part may have been started since the index was built.
  return parts
    .slice(0, Math.max(1, parts.length - 1))
    .every((part) => indexes.has(indexName(tableName(member.collection.key, part), column)));
}

/** The share of rows that fit each of these lists of terms. */
function sharesOf(
  statement: Statement,
  { member, parts }: Filter,
  lists: readonly (readonly Term[])[],
): number[] {
  const samples = parts.map((part) => {
    const hits = lists.map((terms) => `total(${whereOf(terms, part)})`);
    const rows = `SELECT * FROM ${tableName(member.collection.key, part)} LIMIT ${Math.ceil(SAMPLE_ROWS / parts.length)}`;
    const [row] = statement.all<{ counts: string }>(
      `SELECT json_array(count(*), ${hits.join(', ')}) AS counts FROM (${rows}) AS t`,
    );
    return JSON.parse(row?.counts ?? '[]') as number[];
  });
  const sum = (index: number): number =>
    samples.reduce((total, counts) => total + (counts[index] ?? 0), 0);
  return lists.map((_, index) => sum(index + 1) / Math.max(1, sum(0)));
}

/** The column whose index is the cheapest way in, or null for the table itself. */
function bestIndex(
  statement: Statement,
  filter: Filter,
  needs: Needs,
  indexes: ReadonlySet<string>,
): string | null {
  const { collection } = filter.member;
  const { terms } = filter;
  const covered = coveredColumns(collection);
  const indexed = [
    ...new Set([
      needs.first?.column,
      ...terms.map(({ seeks }) => seeks),
      ...needs.reads,
      ...covered,
    ]),
  ]
    .filter((column) => column !== undefined)
    .filter((column) => isIndexed(indexes, filter, column));
  if (indexed.length === 0) return null;
  const seeking = (column: string): Term[] => terms.filter(({ seeks }) => seeks === column);
  const [share = 1, keyShare = 1, ...shares] =
    terms.length === 0
      ? []
      : sharesOf(statement, filter, [terms, ...['key', ...indexed].map(seeking)]);
  const size = recordCounts(statement.db).get(collection.key) ?? 0;
  const reads = [...needs.reads, ...terms.flatMap((term) => term.reads)];
  const sorting = needs.first ? share * size * COST.sort : 0;
  const tableCost = size * (seeking('key').length > 0 ? keyShare * COST.byKey : COST.scan);
  let best = { column: null as string | null, cost: tableCost + sorting };
  for (const [index, column] of indexed.entries()) {
    const isCovered = reads.every(
      (read) => read === column || read === 'key' || covered.includes(read),
    );
    const perRow = isCovered ? 1 : COST.fromIndex;
    // A sample cannot tell "none" from "a few".
    const entries = ((shares[index] ?? 1) + 0.5 / SAMPLE_ROWS) * size;
    const cost =
      column === needs.first?.column
        ? Math.min(entries, needs.first.rows / share) * perRow
        : entries * perRow + sorting;
    if (cost < best.cost) best = { column, cost };
  }
  return best.column;
}

/** For each part, the `FROM … WHERE …` that gives its fitting rows as `t`. */
export function planFor(statement: Statement, filter: Filter, needs: Needs): string[] {
  const indexes = indexNames(statement.db);
  return readThrough(filter, bestIndex(statement, filter, needs, indexes), indexes);
}

export function readThrough(
  { member, parts, terms }: Filter,
  column: string | null,
  indexes: ReadonlySet<string>,
): string[] {
  return parts.map((part) => {
    const table = tableName(member.collection.key, part);
    const index = column !== null && indexName(table, column);
    return `FROM ${table} AS t ${index && indexes.has(index) ? `INDEXED BY ${index}` : 'NOT INDEXED'} WHERE ${whereOf(terms, part)}`;
  });
}
