import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../testing/folders.ts';
import { withExtension } from './save-path.ts';

test.each([
  ['deals', 'csv', 'deals.csv'],
  ['deals.', 'csv', 'deals.csv'],
  ['Sales v1.2', 'xlsx', 'Sales v1.2.xlsx'],
  ['my.files/deals', 'csv', 'my.files/deals.csv'],
  ['deals.CSV', 'csv', 'deals.CSV'],
  ['deals.txt', 'csv', 'deals.txt'],
  ['README', undefined, 'README'],
])('%j for %s is saved as %j, with no question', async (typed, extension, saved) => {
  const [dir, ask] = [scratchFolder(), vi.fn()];
  expect(await withExtension(join(dir, typed), extension, ask)).toBe(join(dir, saved));
  expect(ask).not.toHaveBeenCalled();
});

test('a file that has the longer name is replaced only by consent', async () => {
  const typed = join(scratchFolder(), 'deals');
  writeFileSync(`${typed}.csv`, 'earlier');
  expect(await withExtension(typed, 'csv', async () => false)).toBeNull();
  expect(await withExtension(typed, 'csv', async () => true)).toBe(`${typed}.csv`);
});
