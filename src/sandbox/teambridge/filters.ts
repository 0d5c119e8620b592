import type { Query } from '../kit/intercept.ts';
import type { CollectionName, Column, Row } from './model.ts';
import { columnOf, fail } from './wire.ts';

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

function holds({ type }: Column, operator: string, wanted: string, value: unknown): boolean {
  const items = [value ?? []]
    .flat()
    .map(String)
    .map((item) => item.toLowerCase());
  if (type === 'NUMBER' || type === 'DATETIME') {
    const measure = (text: string): number =>
      type === 'NUMBER' ? Number(text) : Date.parse(text.toUpperCase());
    const signs = SIGNS[operator];
    return (
      !signs || items.some((item) => signs.includes(Math.sign(measure(item) - measure(wanted))))
    );
  }
  if (operator === 'contains') return items.some((item) => item.includes(wanted.toLowerCase()));
  // An unknown operator is ignored, so every row passes.
  return operator !== 'is' || items.includes(wanted.toLowerCase());
}

export function filterRows(
  name: CollectionName,
  rows: readonly Row[],
  query: Partial<Query>,
): readonly Row[] {
  const filters = Object.entries(query).filter(([key]) => !RESERVED.includes(key));
  if (filters.length > MAX_FILTERS) fail(400, 'Too many filters');
  return filters.reduce((left, [key, wanted = '']) => {
    const [id = '', operator = 'is'] = key.split('_');
    const column = columnOf(name, id);
    if (column.builtIn ?? UNFILTERABLE.includes(column.type)) fail(400, 'UNSUPPORTED_FIELD_TYPE');
    return left.filter(({ values }) => holds(column, operator, wanted, values[column.name]));
  }, rows);
}
