import { expect, onTestFinished, test, vi } from 'vitest';
import { MINUTE } from '../../domain/clock.ts';
import { MEGABYTE } from '../../domain/documents.ts';
import { formWithFile } from '../documents.ts';
import { exchange } from './exchange.ts';
import { DEFAULT_LIMITS } from './limits.ts';

const FILE = new Blob([new Uint8Array(MEGABYTE)]);

test.each([
  ['alone', FILE],
  ['in a form', formWithFile({}, 'film.mov', FILE)],
])('a file sent %s gets the time that a slow link needs, and no more', async (_how, body) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const silent = {
    fetch: () => new Promise<Response>(() => undefined),
    signal: new AbortController().signal,
  };
  const failed = vi.fn();
  exchange(silent, new URL('http://127.0.0.1/'), { method: 'POST', body }, DEFAULT_LIMITS).catch(
    failed,
  );
  await vi.advanceTimersByTimeAsync(4 * MINUTE);
  expect(failed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect(failed).toHaveBeenCalledWith(expect.objectContaining({ code: 'timeout' }));
});
