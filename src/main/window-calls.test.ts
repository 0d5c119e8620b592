import { expect, test, vi } from 'vitest';
import { windowCalls } from './window-calls.ts';

function setUp(path: string | null) {
  const engine = vi.fn(async () => ({ ok: true as const, value: 'ANSWER' }));
  const dialogs = {
    choosePath: vi.fn(async () => path),
    showRecoveryKey: vi.fn(async () => undefined),
    showWebhookAddress: vi.fn(async () => undefined),
  };
  return { engine, dialogs, call: windowCalls(engine, dialogs) };
}

test('only the path that the user chose reaches the engine', async () => {
  const { engine, call } = setUp('chosen.log');
  expect((await call('saveSupportLog', { path: 'other.log' })).ok).toBe(false);
  expect((await call('withFile', { method: 'sync' })).ok).toBe(false);
  await call('withFile', { method: 'saveSupportLog', input: { path: 'other.log' } });
  expect(engine.mock.calls).toEqual([['saveSupportLog', { path: 'chosen.log' }]]);
});

test.each([
  ['exportCsv', 'Open pipeline', 'Open pipeline'],
  ['exportCsv', 'Deals: Won/Lost', 'Deals - Won-Lost'],
  ['exportCsv', '../..\\Größe 尺寸?\n', '-..-Größe 尺寸__'],
  ['exportCsv', 'Mills.CSV', 'Mills'],
  ['exportCsv', ' ... ', 'export'],
  ['exportCsv', undefined, 'export'],
  ['exportXlsx', 'CON', '_CON'],
  ['exportXlsx', 'é'.repeat(300), 'é'.repeat(100)],
  ['exportAgenda', 'Agenda (Dana Reyes)', 'Agenda (Dana Reyes)'],
  ['saveDocument', '../quote.pdf', 'quote.pdf'],
])('%s suggests a safe name for %j', async (method, suggestedName, name) => {
  const { engine, dialogs, call } = setUp('chosen');
  await call('withFile', { method, input: { suggestedName } });
  expect(dialogs.choosePath).toHaveBeenCalledWith(expect.objectContaining({ name }));
  expect(engine.mock.calls).toEqual([[method, { path: 'chosen' }]]);
});

test('a cancelled dialog calls nothing', async () => {
  const { engine, call } = setUp(null);
  expect(await call('withFile', { method: 'saveSupportLog' })).toEqual({ ok: true, value: null });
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
