import { afterEach, expect, test, vi } from 'vitest';
import { createPacer } from './pacer.ts';

afterEach(() => vi.useRealTimers());

test('a long run of changes causes few reads, and the last change is never missed', async () => {
  vi.useFakeTimers();
  const pace = createPacer();
  const seen: number[] = [];
  for (let page = 1; page <= 25; page++) {
    pace('count', () => Promise.resolve(void seen.push(page)));
    await vi.advanceTimersByTimeAsync(200);
  }
  await vi.runAllTimersAsync();
  expect(seen).toEqual([1, 10, 20, 25]);
});
