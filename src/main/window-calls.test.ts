import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { SESSION_TRAITS } from '../engine/profile/session/session.ts';
import { handler, traitsOf } from '../engine/runtime/handlers.ts';
import { windowCalls } from './window-calls.ts';

function setUp(path: string | null, table = SESSION_TRAITS) {
  const engine = vi.fn(async () => ({ ok: true as const, value: 'ANSWER' }));
  const dialogs = {
    choosePath: vi.fn(async () => path),
    showRecoveryKey: vi.fn(async () => undefined),
    showWebhookAddress: vi.fn(async () => undefined),
  };
  const showSecret = {
    'recovery-key': dialogs.showRecoveryKey,
    'webhook-address': dialogs.showWebhookAddress,
  };
  const traits = vi.fn(async () => ({ ok: true as const, value: table }));
  const call = windowCalls({ call: engine, traits }, { ...dialogs, showSecret });
  return { engine, dialogs, call };
}

test('a new method is closed to the window unless it declares itself safe', async () => {
  const act = () => 'ANSWER';
  const { engine, dialogs, call } = setUp(
    'chosen',
    traitsOf({
      undeclared: handler({}, z.void(), act),
      onlyReads: handler({ lane: 'quick' }, z.void(), act),
      onlyTakesFile: handler({ file: { kind: 'open', title: 'Open' } }, z.void(), act),
      safe: handler({ window: true }, z.void(), act),
    }),
  );
  for (const method of ['undeclared', 'onlyReads', 'onlyTakesFile', 'missing', 'constructor']) {
    expect(await call(method, undefined)).toMatchObject({ error: { code: 'invalid-input' } });
    expect(await call('withFile', { method })).toMatchObject({ ok: false });
  }
  expect(dialogs.choosePath).not.toHaveBeenCalled();
  expect(await call('safe', undefined)).toEqual({ ok: true, value: 'ANSWER' });
  expect(engine.mock.calls).toEqual([['safe', undefined]]);
});

test('an engine that died before giving its traits is asked again', async () => {
  const stopped = { ok: false, error: { code: 'internal', message: 'Interrupted.' } };
  const traits = vi.fn().mockResolvedValueOnce(stopped);
  traits.mockResolvedValue({ ok: true, value: SESSION_TRAITS });
  const call = windowCalls({ call: async () => ({ ok: true, value: 1 }), traits }, {});
  expect(await call('getStatus', undefined)).toEqual(stopped);
  expect(await call('getStatus', undefined)).toEqual({ ok: true, value: 1 });
});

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
