import { expect, test } from 'vitest';
import { personName } from './names.ts';
import { uuidSeries } from './random.ts';

test('a series finds the index of its own ids and of no others', () => {
  const series = uuidSeries(1, 'a');
  for (const index of [0, 1, 999_999, 2 ** 31]) {
    expect(series.at(index)).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-a[\da-f]{3}-[\da-f]{12}$/);
    expect(series.indexOf(series.at(index))).toBe(index);
  }
  expect(series.indexOf(uuidSeries(1, 'b').at(0))).toBeUndefined();
  expect(series.indexOf('nonsense')).toBeUndefined();
});

test('people stay unique after the common names run out', () => {
  const handles = Array.from({ length: 30_000 }, (_, index) => personName(3, index).handle);
  expect(new Set(handles).size).toBe(30_000);
});
