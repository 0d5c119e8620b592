import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { merged, rangeWithout, reversed, skip, slice } from './sequence.ts';

const ascending = (a, b) => a - b;
const numbers = fc.uniqueArray(fc.nat(39)).map((list) => list.sort(ascending));

test('lazy sequences agree with arrays', () => {
  fc.assert(
    fc.property(numbers, numbers, (gaps, extra) => {
      const kept = [...Array(40).keys()].filter((n) => !gaps.includes(n));
      const all = merged(rangeWithout(40, gaps), extra, ascending);
      const expected = [...kept, ...extra].sort(ascending);
      expect(slice(all)).toEqual(expected);
      expect(slice(reversed(skip(all, 3)), 2, 9)).toEqual(expected.slice(3).reverse().slice(2, 9));
    }),
    { seed: 1 },
  );
});
