import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { conditionSchema, EVERYTHING, MAX_DEPTH, type Condition } from './condition.ts';
import { parseRlx } from './rlx-parse.ts';
import { printRlx } from './rlx-print.ts';
import { RlxError } from './rlx-tokens.ts';
import { sourceIn } from './source.ts';
import { conditionFor, SOURCE_IDS } from './testing/arbitraries.ts';
import { SCOPE } from './testing/world.ts';

const companies = sourceIn(SCOPE, 'companies');
const parse = (text: string) => parseRlx(text, companies, SCOPE);
const is = (field: string, operator: string, ...values: unknown[]) => ({
  kind: 'field',
  field,
  operator,
  values,
});

function withoutLoneGroups(condition: Condition): Condition {
  if ('where' in condition) return { ...condition, where: withoutLoneGroups(condition.where) };
  if (condition.kind === 'field') return condition;
  const of = condition.of.map(withoutLoneGroups);
  return of.length === 1 && of[0] ? of[0] : { ...condition, of };
}

function refusal(text: string) {
  try {
    parse(text);
    return null;
  } catch (error) {
    if (!(error instanceof RlxError)) throw error;
    return { at: text.slice(error.start, error.end), message: error.message };
  }
}

test.each([...new Set(SOURCE_IDS)])('a condition on %s survives print and parse', async (id) => {
  const source = sourceIn(SCOPE, id);
  const property = fc.property(conditionFor(source), (condition) => {
    const parsed = parseRlx(printRlx(condition, source, SCOPE), source, SCOPE);
    const expected = withoutLoneGroups(condition);
    expect(withoutLoneGroups(parsed)).toEqual(expected);
    expect(conditionSchema.parse(condition)).toEqual(condition);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("Comind's own syntax is read, with AND before OR", () => {
  expect(
    parse('state in "open,new":string[] and creation_date>="2026-01-01" OR (staff!=-3)'),
  ).toEqual({
    kind: 'any',
    of: [
      {
        kind: 'all',
        of: [is('state', 'is', 'open', 'new'), is('creation_date', 'gte', '2026-01-01')],
      },
      is('f-1', 'isNot', -3),
    ],
  });
  expect(parse('id="g-1"')).toEqual(is('$id', 'is', 'g-1'));
  expect(parse('  ')).toEqual(EVERYTHING);
});

test('fields, choices and people answer to their labels', () => {
  expect(parse('"head COUNT" > "5"')).toEqual(is('f-1', 'gt', 5));
  expect(parse('owner in ("zoe ann", "ann@example.com", me)')).toEqual(
    is('owner', 'is', 'ann', 'ann', { me: true }),
  );
  expect(parse('owner = ""')).toEqual(is('owner', 'empty'));
});

test.each([
  ['nme = "x"', 'nme', 'At character 1: There is no field of companies called "nme"'],
  ['name = "x', '"x', 'never closed'],
  ["name = 'x'", "'", 'double quotes'],
  ['name = x', 'x', 'Expected a value'],
  ['staff > "many"', '"many"', 'takes a plain number'],
  ['staff contains 1', 'staff contains 1', 'cannot be compared that way'],
  ['state = "Twin"', '"Twin"', 'More than one state choice'],
  ['state = me', 'me', 'state takes'],
  ['creation_date < "2027-02-30"', '"2027-02-30"', 'not a day or time that exists'],
  ['creation_date < 2027-02-03', '2027', 'double quotes'],
  ['creation_date < today-99999', 'today-99999', '100 years'],
  ['(staff = 1', '', 'the filter ends'],
  ['staff = 1 staff = 2', 'staff', 'At character 11: Expected AND or OR'],
  ['HAS logged (nope = 1)', 'nope', 'no field of Logged activities'],
])('%s is refused at its place', (text, at, cause) => {
  expect(refusal(text)).toEqual({ at, message: expect.stringContaining(cause) });
});

test('depth and length have limits', () => {
  expect(refusal(`${'NOT '.repeat(MAX_DEPTH - 1)}staff = 1`)).toBeNull();
  expect(refusal(`${'NOT '.repeat(MAX_DEPTH)}staff = 1`)?.message).toContain('16 levels');
  expect(refusal('('.repeat(50_000))?.message).toContain('16 levels');
  expect(refusal(Array(201).fill('staff = 1').join(' OR '))?.message).toContain('200 conditions');
  expect(refusal(' '.repeat(100_001))?.message).toContain('100,000 characters');
  let deep = EVERYTHING;
  for (let level = 0; level < 50_000; level++) deep = { kind: 'not', where: deep };
  expect(conditionSchema.safeParse(deep).error?.message).toContain('16 levels');
});

test('any text is either read or refused with a place', async () => {
  const piece = fc.constantFrom(
    ...'name staff owner HAS logged VIA deals in not ( ) , = >= "x" "" 1 -1 today this id days last :string[] \\ "'.split(
      ' ',
    ),
  );
  const property = fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
    expect(refusal(pieces.join(' '))?.message ?? 'At character').toMatch(/^At character/);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
