import { expect, test } from 'vitest';
import { offsetShowing, ROW_HEIGHT, scrollScale } from './scroll-scale.ts';

test.each([30, 100_000, 1_000_000, 20_000_000])(
  'the scrollbar ends on the last of %i rows',
  (rows) => {
    const { height, ratio, furthest } = scrollScale(rows, 600);
    expect(height * 5).toBeLessThan(2 ** 25);
    expect((height - 600) * ratio + 600).toBeCloseTo(rows * ROW_HEIGHT, 3);
    expect(offsetShowing(rows - 1, 0, 600)).toBe(furthest);
  },
);

test('a row that is already in view moves nothing', () => {
  expect(offsetShowing(12, 330, 600)).toBe(330);
  expect(offsetShowing(9, 330, 600)).toBe(297);
});
