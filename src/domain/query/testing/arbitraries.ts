import * as fc from 'fast-check';
import type { Collection } from '../../collections.ts';
import type { Field } from '../../fields.ts';
import type { Value, Values } from '../../values.ts';
import { PERIODS, type Condition, type Operand, type Relation } from '../condition.ts';
import { kindOf, operatorsFor } from '../operators.ts';
import { relatedBy, type Source } from '../source.ts';
import { SCOPE } from './world.ts';

const text = fc.constantFrom(
  'José',
  'jose',
  'Jo',
  'a%_',
  '"\\',
  "x'; --",
  '<p>Jo</p>',
  '營造',
  '😀',
  '\ue000',
  '12',
  "'",
  'companies-1',
);
const number = fc.constantFrom(-1.5, 0, 1, 2, 12, 1e9);
const time = fc.constantFrom(
  ...['2027-03-27', '2027-03-28', '2027-03-29', '2026-12-31', '2027-01-01', '1969-12-31'],
  ...[
    '2027-03-27T22:59:59.999Z',
    '2027-03-27T23:00:00.000Z',
    '2027-03-28T00:00:00.000Z',
    '2027-03-28T10:00:00.000Z',
  ],
  ...[
    '2027-03-28T22:00:00.000Z',
    '2026-12-31T23:30:00.000Z',
    '2026-10-25T00:30:00.000Z',
    '2026-10-25T01:30:00.000Z',
  ],
);

function idFor({ type, options }: Field): fc.Arbitrary<string> {
  if (type === 'link') return fc.nat(25).map((index) => `companies-${index}`);
  return fc.constantFrom('gone', ...(options ?? SCOPE.people).map(({ id }) => id));
}

function valueFor(field: Field): fc.Arbitrary<Value> {
  const fitting = {
    text,
    number,
    time,
    boolean: fc.boolean(),
    money: fc.record(
      { amount: number, currency: fc.constantFrom('USD', 'EUR', '') },
      { noNullPrototype: true },
    ),
    refs: fc.array(
      idFor(field).map((id) => ({ id })),
      { minLength: 1, maxLength: field.multiple ? 3 : 1 },
    ),
  }[kindOf(field)];
  const odd = fc.constantFrom<Value>({ raw: { a: ['Jo', 1] } }, { raw: null }, 'soon', 7, [
    { id: 'open', label: 'Open' },
  ]);
  return fc.oneof({ arbitrary: fitting, weight: 8 }, { arbitrary: odd, weight: 1 });
}

export function valuesFor({ fields }: Collection): fc.Arbitrary<Values> {
  return fc
    .tuple(
      ...fields.map((field) =>
        fc.option(valueFor(field).map((value) => [field.id, value] as const)),
      ),
    )
    .map((entries) => Object.fromEntries(entries.filter((entry) => entry !== null)));
}

function operandFor(field: Field): fc.Arbitrary<Operand> {
  const relative = fc
    .tuple(fc.constantFrom(...PERIODS), fc.integer({ min: -2, max: 1 }))
    .map(([period, offset]) => ({ period, offset }));
  return {
    text: fc.oneof(text, text, fc.string({ unit: 'grapheme', maxLength: 2 })),
    number,
    money: number,
    boolean: fc.boolean(),
    time: fc.oneof(time, relative, fc.constantFrom<Operand>({ now: true }, '2027-03-28T02:30')),
    refs:
      field.type === 'person'
        ? fc.oneof(idFor(field), fc.constant({ me: true } as const))
        : idFor(field),
  }[kindOf(field)];
}

function comparisonFor(field: Field): fc.Arbitrary<Condition> {
  return fc.constantFrom(...operatorsFor(field)).chain(({ operator, takes }) => {
    const values: fc.Arbitrary<Operand[]> = {
      nothing: fc.constant([]),
      one: fc.tuple(operandFor(field)),
      many: fc.array(operandFor(field), { minLength: 1, maxLength: 3 }),
      days: fc.tuple(fc.constantFrom(0, 1, 87)),
      currency: fc.tuple(fc.constantFrom('usd', 'EUR')),
    }[takes];
    return values.map((each): Condition => ({
      kind: 'field',
      field: field.id,
      operator,
      values: each,
    }));
  });
}

const where: Condition = { kind: 'all', of: [] };
const toCompany: Relation = { kind: 'linked', collection: 'companies', field: 'links', where };
const RELATIONS: Record<string, Relation[]> = {
  companies: [
    { kind: 'linking', collection: 'deals', field: 'company', where },
    { kind: 'activity', state: 'logged', where },
    { kind: 'activity', state: 'scheduled', where },
  ],
  deals: [{ ...toCompany, field: 'company' }],
  $logged: [toCompany],
  $scheduled: [toCompany],
};

export function conditionFor(source: Source, depth = 3): fc.Arbitrary<Condition> {
  const comparison = fc.constantFrom(...source.fields).chain(comparisonFor);
  if (depth === 0) return comparison;
  const inner = conditionFor(source, depth - 1);
  return fc.oneof(
    comparison,
    fc
      .tuple(fc.constantFrom('all', 'any'), fc.array(inner, { maxLength: 3 }))
      .map(([kind, of]): Condition => ({ kind, of })),
    inner.map((each): Condition => ({ kind: 'not', where: each })),
    fc.constantFrom(...(RELATIONS[source.id] ?? [])).chain((relation) =>
      conditionFor(relatedBy(SCOPE, relation).other, depth - 1).map((each) => ({
        ...relation,
        where: each,
      })),
    ),
  );
}

export const SOURCE_IDS = ['companies', 'companies', 'deals', '$logged', '$scheduled'];
