import { expect, test } from 'vitest';
import { numberedPage } from './page-size.ts';

test.each([1000, 300, 7])('with a cap of %i rows, no change of size skips a row', (cap) => {
  for (const halvings of [
    [0, 1],
    [1, 4],
    [4, 0],
    [5, 2],
  ]) {
    let [token, reached]: [string | null, number] = [null, 0];
    for (const each of halvings.flatMap((n) => [n, n, n])) {
      const page = numberedPage(1000, { token, halvings: each }, 1);
      const rows = Math.min(page.size, cap);
      expect((page.number - 1) * rows).toBeLessThanOrEqual(reached);
      [token, reached] = [page.next(rows), Math.max(reached, page.number * rows)];
    }
  }
});

test('a bare page number, as 0.1.0 stored it, goes on at the same row', () => {
  expect(numberedPage(50, { token: '3' })).toMatchObject({ number: 3, size: 50 });
  expect(numberedPage(50, { token: '3', halvings: 1 })).toMatchObject({ number: 6, size: 25 });
});
