import { expect, test, vi } from 'vitest';
import { windowCalls } from './window-calls.ts';

function setUp(path: string | null) {
  const engine = vi.fn(async () => ({ ok: true as const, value: 'ANSWER' }));
  const dialogs = {
    choosePath: async () => path,
    showRecoveryKey: vi.fn(async () => undefined),
    showWebhookAddress: vi.fn(async () => undefined),
  };
  return { engine, dialogs, call: windowCalls(engine, dialogs) };
}

test('only the path that the user chose reaches the engine', async () => {
  const { engine, call } = setUp('chosen.log');
  expect((await call('saveLog', { path: 'other.log' })).ok).toBe(false);
  expect((await call('withFile', { method: 'sync' })).ok).toBe(false);
  await call('withFile', { method: 'saveLog', input: { path: 'other.log' } });
  expect(engine.mock.calls).toEqual([['saveLog', { path: 'chosen.log' }]]);
});

test('a cancelled dialog calls nothing', async () => {
  const { engine, call } = setUp(null);
  expect(await call('withFile', { method: 'saveLog' })).toEqual({ ok: true, value: null });
  expect(engine).not.toHaveBeenCalled();
});

test('a webhook address goes to the native dialog, not the window', async () => {
  const { dialogs, call } = setUp(null);
  expect(await call('revealWebhookAddress', {})).toEqual({ ok: true, value: null });
  expect(dialogs.showWebhookAddress).toHaveBeenCalledWith('ANSWER');
});

test('the recovery key goes to the native dialog, not the window', async () => {
  const { dialogs, call } = setUp(null);
  expect(await call('makeRecoveryKey', undefined)).toEqual({ ok: true, value: null });
  expect(dialogs.showRecoveryKey).toHaveBeenCalledWith('ANSWER');
});
