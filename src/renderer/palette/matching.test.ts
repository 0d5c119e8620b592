import { expect, test } from 'vitest';
import { matching } from './matching.ts';

const ITEMS = [
  { label: 'Work online', also: 'offline' },
  { label: 'Work offline' },
  { label: 'Łódź' },
];
const labels = (text: string) => matching(ITEMS, text).map(({ label }) => label);

test('matches the starts of words in any order, labels first, ignoring accents', () => {
  expect(labels('off wo')).toEqual(['Work offline', 'Work online']);
  expect(labels('lodz')).toEqual(['Łódź']);
  expect(labels('line')).toEqual([]);
});

test('no text keeps everything, and punctuation alone finds nothing', () => {
  expect(labels(' ')).toHaveLength(3);
  expect(labels('.*')).toEqual([]);
});
