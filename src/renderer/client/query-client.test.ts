import { QueryObserver } from '@tanstack/react-query';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SatchelError } from '../../domain/errors.ts';
import type { EngineEvent } from '../../engine/runtime/topics.ts';
import { createQueryClient } from './query-client.ts';

function watching(method: string, queryFn: () => Promise<unknown>) {
  let announce: (event: EngineEvent) => void = () => undefined;
  vi.stubGlobal('window', {
    satchel: { onEvent: (listener: typeof announce) => (announce = listener) },
  });
  onTestFinished(() => void vi.unstubAllGlobals());
  const observer = new QueryObserver(createQueryClient(), { queryKey: [method], queryFn });
  const errors: unknown[] = [];
  onTestFinished(observer.subscribe(({ error }) => error && errors.push(error)));
  return { announce, errors, shown: () => observer.getCurrentResult().data };
}

test('a read that the engine died under shows no error, so open forms stay', async () => {
  const read = vi.fn().mockRejectedValueOnce(new SatchelError('internal', 'Interrupted.'));
  const { shown, errors } = watching('listConnections', read.mockResolvedValue('answer'));
  await expect.poll(shown).toBe('answer');
  expect(errors).toEqual([]);
});

test.each([
  ['internal', 2],
  ['not-found', 1],
] as const)('a lasting %s error is shown after %i tries', async (code, tries) => {
  const read = vi.fn().mockRejectedValue(new SatchelError(code, 'No.'));
  const { errors } = watching('getRecord', read);
  await expect.poll(() => errors).toHaveLength(1);
  expect(read).toHaveBeenCalledTimes(tries);
});

test.each(['getOutboxPages', 'getRecord', 'getTimeline', 'getAgenda', 'search'])(
  '%s is read again when a setting of its connection changes',
  async (method) => {
    const read = vi.fn().mockResolvedValueOnce('old').mockResolvedValue('new');
    const { shown, announce } = watching(method, read);
    await expect.poll(shown).toBe('old');
    announce({ type: 'changed', topics: ['connections', 'status', 'settings'] });
    await expect.poll(shown).toBe('new');
  },
);
