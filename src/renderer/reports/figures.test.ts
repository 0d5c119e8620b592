import { expect, test } from 'vitest';
import { EVERYTHING } from '../../domain/query/condition.ts';
import { groupLabel, plotOf, recordsIn } from './figures.ts';

const row = (value: number, ...labels: string[]) => ({
  groups: labels.map((label) => ({ key: label, label })),
  value,
  count: 1,
  currency: null,
  condition: EVERYTHING,
});
const labelsOf = (plot) => plot.categories.map(({ group }) => group.label);

test('a chart keeps the largest groups, or the latest periods, and says so', () => {
  const rows = Array.from({ length: 30 }, (_, index) => row(30 - index, String(2000 + index)));
  const years = rows.map(({ groups }) => groups[0].label);
  expect(labelsOf(plotOf(rows, [undefined]))).toEqual(years.slice(0, 24));
  expect(labelsOf(plotOf(rows, ['year']))).toEqual(years.slice(6));
  expect(plotOf(rows, ['year']).isPartial).toBe(true);
});

test('a pair of groups with no records leaves a gap in its series', () => {
  const plot = plotOf([row(1, 'Lead', 'Ana'), row(2, 'Won', 'Bo')], [undefined, undefined]);
  expect(plot.categories.map(({ rows }) => rows.map((each) => each?.value))).toEqual([
    [1, undefined],
    [undefined, 2],
  ]);
  expect(plot.isPartial).toBe(false);
});

test('no zone moves a period', () => {
  expect(groupLabel({ key: 'a', label: '2027-01' }, 'month')).toContain('2027');
  expect(groupLabel({ key: null, label: 'Empty' }, 'month')).toBe('Empty');
});

test("a currency's headline says how many of the report's records it covers", () => {
  const totals = [150, 17].map((count) => ({ ...row(1), count }));
  expect(recordsIn(totals[0], totals)).toBe('150 of 167 records');
  expect(recordsIn(totals[0], totals.slice(0, 1))).toBe('150 records');
});
