import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startComindSandbox } from './index.ts';

test('lists ten rows as a bare array by default, and caps a page silently', async () => {
  const sandbox = await startComindSandbox();
  onTestFinished(() => sandbox.stop());
  const list = (body: object, token = sandbox.secrets.token) =>
    fetch(`${sandbox.url}/tickets/list`, {
      method: 'POST',
      headers: { Authorization: `CMW_AUTH_CODE ${token}` },
      body: JSON.stringify(body),
    });
  expect(await (await list({})).json()).toHaveLength(10);
  expect(await (await list({ limitRecords: 1000 })).json()).toHaveLength(80);
  expect((await list({ rlx: 'state is open' })).status).toBe(500);
  expect((await list({}, 'wrong')).status).toBe(401);
});

test('keeps changes and history across a restart', async () => {
  const stateDir = mkdtempSync(join(tmpdir(), 'satchel-comind-'));
  onTestFinished(() => rmSync(stateDir, { recursive: true }));
  const first = await startComindSandbox({ size: 9, stateDir });
  const [kept, gone] = first.records.list('DESK!TICKET');
  first.records.comment(kept.id, '<p>Seen</p>');
  first.records.remove(gone.id);
  await first.stop();
  const second = await startComindSandbox({ stateDir });
  onTestFinished(() => second.stop());
  expect(second.records.list('DESK!TICKET')).toEqual(first.records.list('DESK!TICKET'));
  expect(second.records.history(kept.id)).toEqual(first.records.history(kept.id));
});
