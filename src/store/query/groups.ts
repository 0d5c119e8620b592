import type { Field } from '../../domain/fields.ts';
import { fold } from '../../domain/fold.ts';
import { plainText } from '../../domain/plain-text.ts';
import type { Condition, Operand } from '../../domain/query/condition.ts';
import { offeredBy } from '../../domain/query/naming.ts';
import { kindOf, type Operator } from '../../domain/query/operators.ts';
import { describePeriod, periodFinder } from '../../domain/query/periods.ts';
import { fieldIn, sourceValues } from '../../domain/query/source.ts';
import type { Grouping, ReportGroup } from '../../domain/query/view.ts';
import { refsOf, type MaybeValue } from '../../domain/values.ts';
import { decodeValues } from '../mirror/encoding.ts';
import { valueOf, type Statement, type StoredMember } from './statement.ts';

export type Cell = string | number | null;

export interface Group extends ReportGroup {
  readonly condition: Condition;
  /** What it sorts by. Null comes last. */
  readonly rank: Cell;
}

/** One of a report's groupings. */
export interface Grouper {
  readonly label: string;
  sql(member: StoredMember): string;
  /** The groups of the rows for which `sql` gave this. `recordKey` is one of those rows. */
  groupsOf(cell: Cell, recordKey: number): readonly Group[];
}

export function comparison(field: string, operator: Operator, ...values: Operand[]): Condition {
  return { kind: 'field', field, operator, values };
}

/** Typed columns hold no labels, and text only folded, so those come from one of the records. */
function valueAt({ db, source }: Statement, field: Field, key: number): MaybeValue {
  const [row] = db.raw<{ collection_key: number; id: string; title: string; data: string }>(
    'SELECT collection_key, id, title, data FROM records WHERE key = @key',
    { key },
  );
  const member = source.members.find(({ collection }) => collection.key === row?.collection_key);
  return (
    row &&
    member &&
    sourceValues(member, { ...row, values: decodeValues(member.collection, row.data) })[field.id]
  );
}

function refGroups(statement: Statement, field: Field, recordKey: number): Group[] {
  const { db, scope } = statement;
  const refs = new Map(refsOf(valueAt(statement, field, recordKey)).map((ref) => [ref.id, ref]));
  return [...refs.values()].map(({ id, label: pulled }) => {
    const offered = offeredBy(field, scope) ?? [];
    const position = offered.findIndex((each) => each.id === id);
    const targets =
      field.type !== 'link'
        ? []
        : db.raw<{ collection_key: number; title: string }>(
            'SELECT collection_key, title FROM records WHERE id = @id',
            { id },
          );
    const target = targets.find((row) =>
      scope.collections.some(({ key }) => key === row.collection_key),
    );
    const label = target?.title ?? offered[position]?.label ?? pulled ?? 'Unknown';
    // Choices keep the platform's order, which for stages means something.
    const rank = field.type === 'choice' && position >= 0 ? position : fold(label);
    return { key: id, label, rank, condition: comparison(field.id, 'is', id) };
  });
}

export function grouperFor(
  statement: Statement,
  { field: id, unit = 'day' }: Grouping,
  index: number,
): Grouper {
  const field = fieldIn(statement.source, id);
  const kind = kindOf(field);
  if (kind === 'time') {
    const periodOf = periodFinder(unit, statement.zone);
    statement.db.define(`period_${index}`, (cell) =>
      typeof cell === 'number'
        ? periodOf({ ms: Math.floor(cell / 2), dateOnly: cell % 2 !== 0 })
        : null,
    );
  }

  function describe(cell: Cell, recordKey: number): Group[] {
    if (cell === null)
      return [{ key: null, label: '(empty)', rank: null, condition: comparison(id, 'empty') }];
    if (kind === 'refs') return refGroups(statement, field, recordKey);
    const group = { key: String(cell), rank: cell };
    if (kind === 'time') {
      const { label, from, to } = describePeriod(Number(cell), unit, statement.zone);
      const of =
        unit === 'day'
          ? [comparison(id, 'is', from)]
          : [comparison(id, 'gte', from), comparison(id, 'lt', to)];
      return [{ ...group, label, condition: { kind: 'all', of } }];
    }
    const value =
      kind === 'text'
        ? plainText(field, valueAt(statement, field, recordKey))
        : kind === 'boolean'
          ? cell === 1
          : cell;
    return [{ ...group, label: plainText(field, value), condition: comparison(id, 'is', value) }];
  }

  const known = new Map<Cell, Group[]>();
  return {
    label: kind === 'time' ? `${field.label} (${unit})` : field.label,
    sql: (member) =>
      `${kind === 'time' ? `period_${index}` : ''}(${valueOf(statement, member, id)})`,
    groupsOf(cell, recordKey) {
      const groups = known.get(cell) ?? describe(cell, recordKey);
      known.set(cell, groups);
      return groups;
    },
  };
}

export function byRank(a: Group | undefined, b: Group | undefined): number {
  const level = (rank: Cell | undefined): number =>
    ['number', 'string', 'object'].indexOf(typeof rank);
  const order = (x: string | number, y: string | number): number => Number(x > y) - Number(x < y);
  return (
    level(a?.rank) - level(b?.rank) ||
    order(a?.rank ?? 0, b?.rank ?? 0) ||
    order(a?.key ?? '', b?.key ?? '')
  );
}
