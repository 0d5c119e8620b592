import type { Field } from '../fields.ts';
import { checkComparison, checkRelation } from './check.ts';
import {
  brokenLimit,
  EVERYTHING,
  MAX_DEPTH,
  type Comparison,
  type Condition,
  type Relation,
} from './condition.ts';
import { fieldNamed, sourceNamed } from './naming.ts';
import type { Operator } from './operators.ts';
import { at, readTokens, RlxError, type Token, type Tokens } from './rlx-tokens.ts';
import { readList, readValue } from './rlx-values.ts';
import { sourceIn, type Scope, type Source } from './source.ts';

export const SPELLINGS: Readonly<Record<Operator, string>> = {
  is: '=',
  isNot: '!=',
  lt: '<',
  lte: '<=',
  gt: '>',
  gte: '>=',
  contains: 'contains',
  notContains: 'not contains',
  startsWith: 'starts with',
  hasAll: 'has all',
  inLast: 'in last',
  inNext: 'in next',
  currencyIs: 'currency',
  empty: 'is empty',
  notEmpty: 'is not empty',
};

interface Reading {
  readonly tokens: Tokens;
  readonly source: Source;
  readonly scope: Scope;
  readonly depth: number;
}

/** Empty text fits everything. Throws an `RlxError`. */
export function parseRlx(text: string, source: Source, scope: Scope): Condition {
  const tokens = readTokens(text);
  if (tokens.peek().kind === 'end') return EVERYTHING;
  const condition = readAny({ tokens, source, scope, depth: 0 });
  if (tokens.peek().kind !== 'end') throw tokens.unexpected('AND or OR');
  const broken = brokenLimit(condition);
  if (broken) throw new RlxError(broken, { start: 0, end: text.length });
  return condition;
}

function readAny(reading: Reading): Condition {
  const joined = (kind: 'all' | 'any', word: string, read: () => Condition): Condition => {
    const first = read();
    const of = [first];
    while (reading.tokens.take(word)) of.push(read());
    return of.length > 1 ? { kind, of } : first;
  };
  return joined('any', 'or', () => joined('all', 'and', () => readTerm(reading)));
}

function readTerm(reading: Reading): Condition {
  const { tokens, depth } = reading;
  // One level of the tree can take both a NOT and a bracket.
  if (depth > 2 * MAX_DEPTH)
    throw new RlxError(`A filter can be at most ${MAX_DEPTH} levels deep.`, tokens.peek());
  const inner = { ...reading, depth: depth + 1 };
  const isCompared = /^[<>!=]/.test(tokens.peek(1).text) && tokens.peek(1).kind === 'symbol';
  if (isCompared) return readComparison(reading);
  if (tokens.take('not')) return { kind: 'not', where: readTerm(inner) };
  if (tokens.take('true')) return EVERYTHING;
  if (tokens.take('false')) return { kind: 'any', of: [] };
  if (tokens.take('has')) return readRelation(inner);
  return tokens.take('(') ? readToBracket(inner) : readComparison(reading);
}

function readToBracket(reading: Reading): Condition {
  const condition = readAny(reading);
  if (!reading.tokens.take(')')) throw reading.tokens.unexpected('AND, OR or ")"');
  return condition;
}

function readName(tokens: Tokens, what: string): Token {
  if (!['word', 'string'].includes(tokens.peek().kind)) throw tokens.unexpected(what);
  return tokens.next();
}

function readRelation(reading: Reading): Condition {
  const { tokens, source, scope } = reading;
  const first = tokens.peek();
  const relation = readLink(reading);
  const other = at(tokens.since(first), () => checkRelation(relation, source, scope));
  return tokens.take('(')
    ? { ...relation, where: readToBracket({ ...reading, source: other }) }
    : relation;
}

function readLink({ tokens, source, scope }: Reading): Relation {
  const where = EVERYTHING;
  const state = (['logged', 'scheduled'] as const).find((word) => tokens.take(word));
  if (state) return { kind: 'activity', state, where };
  const name = readName(tokens, 'logged, scheduled, a link field or a collection');
  if (tokens.take('via')) {
    const other = at(name, () => sourceNamed(scope, name.text));
    const link = readName(tokens, 'a link field');
    const { id } = at(link, () => fieldNamed(other, link.text));
    return { kind: 'linking', collection: other.id, field: id, where };
  }
  const { id, label, target } = at(name, () => fieldNamed(source, name.text));
  const given = tokens.take('in') ? readName(tokens, 'a collection') : null;
  if (given)
    return {
      kind: 'linked',
      collection: at(given, () => sourceNamed(scope, given.text)).id,
      field: id,
      where,
    };
  if (!target)
    throw new RlxError(`${label} does not link to one collection. Name one after IN.`, name);
  return {
    kind: 'linked',
    collection: at(name, () => sourceIn(scope, target)).id,
    field: id,
    where,
  };
}

function readComparison(reading: Reading): Condition {
  const { tokens, source, scope } = reading;
  const name = readName(tokens, 'a field');
  const field = at(name, () => fieldNamed(source, name.text));
  const comparison: Comparison = { kind: 'field', field: field.id, ...readTest(reading, field) };
  at(tokens.since(name), () => checkComparison(comparison, field, scope));
  return comparison;
}

function readTest(
  { tokens, scope }: Reading,
  field: Field,
): Pick<Comparison, 'operator' | 'values'> {
  if (tokens.take('not in')) return { operator: 'isNot', values: readList(tokens, field, scope) };
  const operator = (Object.keys(SPELLINGS) as Operator[]).find((each) =>
    tokens.take(SPELLINGS[each]),
  );
  const { kind, text } = tokens.peek();
  switch (operator) {
    case undefined:
      if (!tokens.take('in')) throw tokens.unexpected('a comparison, such as =, >, in or contains');
      return { operator: 'is', values: readList(tokens, field, scope) };
    case 'empty':
    case 'notEmpty':
      return { operator, values: [] };
    case 'hasAll':
      return { operator, values: readList(tokens, field, scope) };
    case 'inLast':
    case 'inNext':
      if (kind !== 'number') throw tokens.unexpected('a number of days');
      tokens.next();
      if (!tokens.take('day')) tokens.expect('days');
      return { operator, values: [Number(text)] };
    case 'currencyIs':
      if (kind !== 'string') throw tokens.unexpected('a currency, like "USD"');
      return { operator, values: [tokens.next().text] };
    case 'is':
    case 'isNot':
    case 'lt':
    case 'lte':
    case 'gt':
    case 'gte':
    case 'contains':
    case 'notContains':
    case 'startsWith':
      if (kind === 'string' && text === '' && (operator === 'is' || operator === 'isNot')) {
        tokens.next();
        return { operator: operator === 'is' ? 'empty' : 'notEmpty', values: [] };
      }
      return { operator, values: [readValue(tokens, field, scope)] };
  }
}
