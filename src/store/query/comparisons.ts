import { DAY } from '../../domain/clock.ts';
import { fold } from '../../domain/fold.ts';
import { idsOf } from '../../domain/query/check.ts';
import type { Comparison } from '../../domain/query/condition.ts';
import { kindOf, type Operator } from '../../domain/query/operators.ts';
import { fieldIn } from '../../domain/query/source.ts';
import { firstDateFrom, spansOf, type Span } from '../../domain/query/spans.ts';
import {
  columnFor,
  listIn,
  slotOf,
  valueOf,
  type Statement,
  type StoredMember,
} from './statement.ts';

const SIGNS: Readonly<Partial<Record<Operator, string>>> = {
  lt: '<',
  lte: '<=',
  gt: '>',
  gte: '>=',
};
const LAST_CHARACTER = '\u{10ffff}';

/** Up to this many values are bound one by one. */
const SHORT_LIST = 8;

/** In halves, since SQLite limits how deep an expression is. */
export function joined(terms: readonly string[], word: 'AND' | 'OR'): string {
  if (terms.length <= 1) return terms[0] ?? (word === 'AND' ? '1' : '0');
  const half = terms.length >> 1;
  return `(${joined(terms.slice(0, half), word)} ${word} ${joined(terms.slice(half), word)})`;
}

export function isAmong(
  statement: Statement,
  value: string,
  list: readonly (string | number)[],
): string {
  if (list.length === 0) return '0';
  return `${value} IN ${list.length > SHORT_LIST ? listIn(statement, list) : `(${list.map(statement.bind).join(', ')})`}`;
}

/** True when the field holds any of these ids. */
export function holdsAny(
  statement: Statement,
  member: StoredMember,
  fieldId: string,
  ids: readonly string[],
): string {
  const codes = statement.db.raw<{ code: number }>(
    `SELECT DISTINCT code FROM json_each(@ids) AS wanted CROSS JOIN ref_members AS member
     WHERE collection_key = @key AND slot = @slot AND member.id = wanted.value`,
    { key: member.collection.key, slot: slotOf(member, fieldId), ids: JSON.stringify(ids) },
  );
  return isAmong(
    statement,
    valueOf(statement, member, fieldId),
    codes.map(({ code }) => code),
  );
}

function within({ bind, zone }: Statement, column: string, { from, to }: Span): string {
  const edge = (sign: string, ms: number, slack: number): string[] =>
    Number.isFinite(ms)
      ? [
          // The loose bound lets an index be used. The exact one differs for dates without a time.
          `${column} ${sign} ${bind((ms + slack) * 2)}`,
          `${column} ${sign} iif(${column} & 1, ${bind(firstDateFrom(ms, zone) * 2)}, ${bind(ms * 2)})`,
        ]
      : [];
  return joined([...edge('>=', from, -2 * DAY), ...edge('<', to, 2 * DAY)], 'AND');
}

/** Not for `isNot` or `notContains`. Where the field is empty it may be NULL rather than false. */
export function comparisonSql(
  statement: Statement,
  member: StoredMember,
  comparison: Comparison,
): string {
  const { bind } = statement;
  const { field, operator, values } = comparison;
  const value = valueOf(statement, member, field);
  if (operator === 'empty') return `${value} IS NULL`;
  if (operator === 'notEmpty') return `${value} IS NOT NULL`;
  const kind = kindOf(fieldIn(statement.source, field));
  if (kind === 'time')
    return joined(
      spansOf(comparison, statement).map((span) => within(statement, value, span)),
      'OR',
    );
  if (kind === 'refs') {
    const ids = idsOf(comparison, statement.scope);
    const lists = operator === 'hasAll' ? ids.map((id) => [id]) : [ids];
    return joined(
      lists.map((list) => holdsAny(statement, member, field, list)),
      'AND',
    );
  }
  const texts = values.filter((operand) => typeof operand === 'string');
  if (operator === 'currencyIs')
    return `${columnFor(member, field, true) ?? 'NULL'} = ${bind(texts.join().toUpperCase())}`;
  const wanted = kind === 'text' ? texts.map(fold) : values.map(Number);
  const [first = ''] = wanted;
  const sign = SIGNS[operator];
  if (sign) return `${value} ${sign} ${bind(first)}`;
  if (operator === 'contains') return `instr(${value}, ${bind(first)}) > 0`;
  if (operator === 'startsWith')
    return `${value} BETWEEN ${bind(first)} AND ${bind(`${first}${LAST_CHARACTER}`)}`;
  return isAmong(statement, value, wanted);
}
