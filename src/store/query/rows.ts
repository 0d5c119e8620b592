import { kindOf } from '../../domain/query/operators.ts';
import { fieldIn, type Source } from '../../domain/query/source.ts';
import { defaultSort, type View } from '../../domain/query/view.ts';
import { isAmong } from './comparisons.ts';
import { compile } from './compile.ts';
import { indexNames } from './layout.ts';
import { isIndexed, planFor, readThrough, type Filter } from './plan.ts';
import { runsByLabel } from './ref-order.ts';
import {
  columnFor,
  statementFor,
  valueOf,
  type Query,
  type Statement,
  type StoredMember,
} from './statement.ts';

const BATCH_ROWS = 1000;

/** Past this many, asking label by label is slower than sorting everything. */
const MAX_RUNS = 200;

interface Order {
  readonly field: string;
  readonly descending: boolean;
  /** For choices, people and links: their codes in ascending order. */
  readonly runs: readonly (readonly number[])[] | null;
}

/** The fitting rows of one part. */
interface Arm {
  readonly member: StoredMember;
  readonly rows: string;
}

interface Window {
  readonly offset: number;
  readonly limit: number;
}

export function sortOf({ sort }: View, source: Source): View['sort'] {
  return sort.length > 0 ? sort : defaultSort(source);
}

function ordersOf(statement: Statement, view: View): Order[] {
  return sortOf(view, statement.source).map(({ field, descending }, index) => {
    if (kindOf(fieldIn(statement.source, field)) !== 'refs')
      return { field, descending, runs: null };
    const runs = runsByLabel(statement, field);
    const ranks = new Map<unknown, number>(
      runs.flatMap((codes, rank) => codes.map((code) => [code, rank] as const)),
    );
    statement.db.define(`rank_${index}`, (code) => ranks.get(code) ?? null);
    return { field, descending, runs };
  });
}

/** Ties go by key, so that pages never overlap. `from` skips orders that the arms have settled. */
function sortedKeys(
  statement: Statement,
  arms: readonly Arm[],
  orders: readonly Order[],
  window: Window,
  from = 0,
): number[] {
  if (arms.length === 0) return [];
  const values = (member: StoredMember): string[] =>
    orders.map(
      ({ field, runs }, index) =>
        `${runs ? `rank_${index}` : ''}(${valueOf(statement, member, field)}) AS s${index}`,
    );
  const lists = new Map(
    statement.source.members.map((member) => [
      member,
      ['key', ...values(member).slice(from)].join(', '),
    ]),
  );
  const direction = (order: Order | undefined): string => (order?.descending ? 'DESC' : 'ASC');
  const by = orders.map((order, index) => `s${index} ${direction(order)} NULLS LAST`).slice(from);
  return statement
    .all<{ key: number }>(
      `SELECT key FROM (${arms.map(({ member, rows }) => `SELECT ${lists.get(member)} ${rows}`).join(' UNION ALL ')}
       ORDER BY ${[...by, `key ${direction(orders[0])}`].join(', ')}
       LIMIT ${statement.bind(window.limit)} OFFSET ${statement.bind(window.offset)})`,
    )
    .map(({ key }) => key);
}

function countOf(statement: Statement, arms: readonly string[]): number {
  return arms.reduce(
    (total, rows) =>
      total + (statement.all<{ n: number }>(`SELECT count(*) AS n ${rows}`)[0]?.n ?? 0),
    0,
  );
}

/** An index is in the order of codes, not labels, so it is read one label at a time. Null if it cannot be. */
function keysByRun(
  statement: Statement,
  filters: readonly Filter[],
  orders: readonly Order[],
  window: Window,
): number[] | null {
  const [first] = orders;
  if (!first?.runs) return null;
  const indexes = indexNames(statement.db);
  const column = ({ member }: Filter): string => columnFor(member, first.field) ?? 'NULL';
  if (!filters.every((filter) => isIndexed(indexes, filter, column(filter)))) return null;
  const runs = [...(first.descending ? first.runs.toReversed() : first.runs), null];
  const keys: number[] = [];
  let { offset } = window;
  for (const codes of runs.slice(0, MAX_RUNS)) {
    const arms = filters.flatMap((filter) => {
      const sql = codes ? isAmong(statement, column(filter), codes) : `${column(filter)} IS NULL`;
      const terms = [...filter.terms, { sql: () => sql, reads: [] }];
      return readThrough({ ...filter, terms }, column(filter), indexes).map((rows) => ({
        member: filter.member,
        rows,
      }));
    });
    const size =
      offset > 0
        ? countOf(
            statement,
            arms.map(({ rows }) => rows),
          )
        : Infinity;
    if (size > offset)
      keys.push(
        ...sortedKeys(statement, arms, orders, { offset, limit: window.limit - keys.length }, 1),
      );
    offset = Math.max(0, offset - size);
    if (keys.length === window.limit) return keys;
  }
  return runs.length > MAX_RUNS ? null : keys;
}

function plannedArms(
  statement: Statement,
  filters: readonly Filter[],
  orders: readonly Order[],
  rows: number,
): Arm[] {
  return filters.flatMap((filter) => {
    const { member } = filter;
    const reads = orders.map(({ field }) => columnFor(member, field) ?? 'record');
    const first = { column: orders[0]?.runs ? 'none' : (reads[0] ?? 'none'), rows };
    return planFor(statement, filter, { reads, first }).map((each) => ({ member, rows: each }));
  });
}

export function pageKeys(query: Query, view: View, offset: number, limit: number): number[] {
  const statement = statementFor(query);
  const filters = compile(statement, view);
  const orders = ordersOf(statement, view);
  const window = { offset, limit };
  return (
    keysByRun(statement, filters, orders, window) ??
    sortedKeys(statement, plannedArms(statement, filters, orders, offset + limit), orders, window)
  );
}

export function countRows(query: Query, view: View): number {
  const statement = statementFor(query);
  return countOf(
    statement,
    compile(statement, view).flatMap((filter) => planFor(statement, filter, { reads: [] })),
  );
}

/** The keys of all of a view's rows, in order. They are settled at the start, so none comes twice. */
export function* keyBatches(query: Query, view: View): Generator<number[]> {
  const statement = statementFor(query);
  const orders = ordersOf(statement, view);
  const arms = plannedArms(statement, compile(statement, view), orders, Infinity);
  const keys = sortedKeys(statement, arms, orders, { offset: 0, limit: -1 });
  for (let start = 0; start < keys.length; start += BATCH_ROWS)
    yield keys.slice(start, start + BATCH_ROWS);
}
