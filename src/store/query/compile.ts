import { CompiledQuery } from 'kysely';
import { checkCondition } from '../../domain/query/check.ts';
import { conjuncts, type Condition, type Relation } from '../../domain/query/condition.ts';
import { checkMirrored } from '../../domain/query/left-out.ts';
import { OPPOSITES } from '../../domain/query/operators.ts';
import { relatedBy } from '../../domain/query/source.ts';
import type { View } from '../../domain/query/view.ts';
import { keysMatching } from '../mirror/search-condition.ts';
import { comparisonSql, holdsAny, joined } from './comparisons.ts';
import { partOf } from './layout.ts';
import { planFor, type Filter, type Term } from './plan.ts';
import {
  columnFor,
  filledParts,
  listIn,
  statementFor,
  valueOf,
  type Query,
  type Statement,
  type StoredMember,
} from './statement.ts';

// The one compiler from a tree of conditions to SQL. Text and related records are looked up first,
// by statements of their own, so that they are worked out once and not for every part.

/** One filter for each collection in the source. */
export function compile(
  statement: Statement,
  { condition, text }: Pick<View, 'condition' | 'text'>,
): Filter[] {
  checkCondition(condition, statement.source, statement.scope);
  checkMirrored(condition, statement.source, statement.scope);
  return statement.source.members.map((member) => {
    const terms = conjuncts(condition).map((part) => termOf(statement, member, part));
    if (member.only) terms.push(termOf(statement, member, member.only));
    if (member.open !== undefined)
      terms.push({ sql: () => `open = ${Number(member.open)}`, reads: ['open'] });
    const search = keysMatching(text, [member.collection.key]);
    if (search) {
      const sql = `WITH found (key) AS (${search.sql}) SELECT json_group_array(key) AS keys FROM found`;
      const row = statement.db.get<{ keys: string }>({
        compile: () => CompiledQuery.raw(sql, [...search.parameters]),
      });
      terms.push(keysTerm(statement, JSON.parse(row?.keys ?? '[]') as number[]));
    }
    return { member, parts: filledParts(statement, member.collection), terms };
  });
}

function termOf(statement: Statement, member: StoredMember, condition: Condition): Term {
  switch (condition.kind) {
    case 'all':
    case 'any': {
      const terms = condition.of.map((part) => termOf(statement, member, part));
      if (terms.length === 1 && terms[0]) return terms[0];
      return {
        sql: (part) =>
          joined(
            terms.map(({ sql }) => sql(part)),
            condition.kind === 'all' ? 'AND' : 'OR',
          ),
        reads: terms.flatMap(({ reads }) => reads),
      };
    }
    case 'not': {
      const { sql, reads } = termOf(statement, member, condition.where);
      return { sql: (part) => `(${sql(part)}) IS NOT TRUE`, reads };
    }
    case 'field': {
      const { field, operator } = condition;
      // Asked outright, so that an index can find the empty ones.
      const opposite = operator === 'empty' ? undefined : OPPOSITES[operator];
      if (opposite)
        return termOf(statement, member, {
          kind: 'not',
          where: { ...condition, operator: opposite },
        });
      const sql = comparisonSql(statement, member, condition);
      const column = columnFor(member, field, operator === 'currencyIs');
      return {
        sql: () => sql,
        reads: [column ?? 'record'],
        seeks: operator === 'contains' ? undefined : column,
      };
    }
    case 'linked':
    case 'linking':
    case 'activity':
      return relationTerm(statement, member, condition);
  }
}

function keysTerm(statement: Statement, keys: readonly number[]): Term {
  const byPart = new Map<number, number[]>();
  for (const key of keys) {
    const list = byPart.get(partOf(key)) ?? [];
    byPart.set(partOf(key), list);
    list.push(key);
  }
  const lists = new Map(
    [...byPart].map(([part, list]) => [part, `t.key IN ${listIn(statement, list)}`]),
  );
  return { sql: (part) => lists.get(part) ?? '0', reads: [], seeks: 'key' };
}

/** One column of every related record that fits, each value once. */
function related(
  query: Query,
  where: Condition,
  select: (statement: Statement, member: StoredMember) => string,
): number[] {
  const statement = statementFor(query);
  return compile(statement, { condition: where, text: '' }).flatMap((filter) => {
    const column = select(statement, filter.member);
    return planFor(statement, filter, { reads: [column] }).flatMap((rows) =>
      statement
        .all<{ value: number | null }>(`SELECT DISTINCT ${column} AS value ${rows}`)
        .flatMap(({ value }) => value ?? []),
    );
  });
}

function relationTerm(statement: Statement, member: StoredMember, relation: Relation): Term {
  const { other, link } = relatedBy(statement.scope, relation);
  const query = { ...statement, source: other };
  if (relation.kind === 'linked') {
    const keys = related(query, relation.where, () => 'key');
    const rows = statement.db.raw<{ id: string }>(
      'SELECT id FROM records WHERE key IN (SELECT value FROM json_each(@keys))',
      { keys: JSON.stringify(keys) },
    );
    const sql = holdsAny(
      statement,
      member,
      link,
      rows.map(({ id }) => id),
    );
    const column = columnFor(member, link);
    return { sql: () => sql, reads: [column ?? 'record'], seeks: column };
  }
  const codes = related(query, relation.where, (inner, each) => valueOf(inner, each, link));
  const rows = statement.db.raw<{ key: number }>(
    `SELECT key FROM records INDEXED BY records_by_id WHERE collection_key = @key AND id IN (
       SELECT target.value FROM ref_sets, json_each(ids) AS target
       WHERE code IN (SELECT value FROM json_each(@codes))
     )`,
    { key: member.collection.key, codes: JSON.stringify(codes) },
  );
  return keysTerm(
    statement,
    rows.map(({ key }) => key),
  );
}
