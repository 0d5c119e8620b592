import type { Query } from '../kit/intercept.ts';
import type { Field, Row, Table } from './model.ts';
import { fail, fieldOf } from './wire.ts';

const RESERVED = ['page', 'size', 'limit', 'offset', 'enriched'];
const UNFILTERABLE = ['COMPUTED', 'AGGREGATE', 'ADDRESS', 'FILE', 'GEOFENCE', 'DATETIME_RANGE'];
const MAX_FILTERS = 10;
/** The signs of a difference that each operator accepts. */
const SIGNS: Readonly<Record<string, readonly number[]>> = {
  is: [0],
  gt: [1],
  gte: [0, 1],
  lt: [-1],
  lte: [-1, 0],
};

function testOf(
  { name, type }: Field,
  operator: string,
  wanted: string,
): (value: unknown) => boolean {
  if (type === 'NUMBER' || type === 'DATETIME') {
    const signs = SIGNS[operator];
    if (!signs) return () => true;
    const measure = type === 'NUMBER' ? Number : Date.parse;
    const bound = measure(wanted);
    if (Number.isNaN(bound)) fail(400, `Invalid value for ${name}`);
    // An empty value is on neither side of a bound.
    return (value) =>
      (typeof value === 'string' || typeof value === 'number') &&
      signs.includes(Math.sign(measure(String(value)) - bound));
  }
  const sought = wanted.toLowerCase();
  const itemsOf = (value: unknown): string[] =>
    [value ?? []]
      .flat()
      .map(String)
      .map((item) => item.toLowerCase());
  if (operator === 'contains')
    return (value) => itemsOf(value).some((item) => item.includes(sought));
  // An unknown operator is ignored, so every row passes.
  return (value) => operator !== 'is' || itemsOf(value).includes(sought);
}

export function filterRows(
  table: Table,
  rows: readonly Row[],
  query: Partial<Query>,
): readonly Row[] {
  const filters = Object.entries(query).filter(([key]) => !RESERVED.includes(key));
  if (filters.length > MAX_FILTERS) fail(400, 'Too many filters');
  return filters.reduce((left, [key, wanted = '']) => {
    const [id = '', operator = 'is'] = key.split('_');
    const field = fieldOf(table, id);
    if (field.builtIn ?? UNFILTERABLE.includes(field.type)) fail(400, 'UNSUPPORTED_FIELD_TYPE');
    const passes = testOf(field, operator, wanted);
    return left.filter(({ values }) => passes(values[field.key]));
  }, rows);
}
