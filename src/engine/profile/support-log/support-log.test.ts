import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { skippingClock } from '../../../testing/clocks.ts';
import { fieldRep } from '../../../testing/field-rep.ts';
import { contentsOf, scratchFolder } from '../../../testing/folders.ts';
import { MAX_LOG_BYTES, openSupportLog, saveSupportLog } from './support-log.ts';

async function savedFrom(dir: string) {
  const path = join(scratchFolder(), 'saved.log');
  await saveSupportLog(dir, path);
  return readFileSync(path, 'utf8');
}

test('after refusals and faults, it has their shape and nobody’s words', async () => {
  const { laptop, sandbox, record, book } = await fieldRep();
  await book('Whisper');
  const create = { method: 'POST', path: /scheduled-activity$/ };
  sandbox.intercept(create, () => Response.json({ note: ['Forbidden word'] }, { status: 400 }));
  await laptop.api.sync();
  await laptop.api.search({ text: 'Needle' });
  await laptop.engine.call('resolveRecordRef', { ref: 'crm/Needle/1' });
  sandbox.intercept({}, () => Response.json({ detail: 'Forbidden word' }, { status: 401 }));
  await laptop.api.sync();
  openSupportLog(laptop.dir, skippingClock()).failure(
    'crash',
    new Error('Zephyr\n at x (/Needle.ts:1:1)'),
  );

  const log = await savedFrom(laptop.dir);
  expect(log).toContain('"POST","route":"/api/activities/scheduled-activity","status":400');
  expect(log).toMatch(/"outcome":"unauthorized"[^]*"crash".*log\.test\.ts:\d+/);
  const words = ['Whisper', 'Zephyr', 'Needle', 'Forbidden', 'companies', 'crm', '127.0.0.1'];
  for (const text of [...words, record.id, laptop.databaseKey, ...Object.values(sandbox.secrets)]) {
    expect(log).not.toContain(text);
  }
});

test('it rotates, and keeps the latest', async () => {
  const dir = scratchFolder();
  const log = openSupportLog(dir, skippingClock());
  for (let ms = 0; ms < 14_000; ms++) log.note({ event: 'sync-ended', ms, outcome: 'ok' });
  const sizes = Object.values(contentsOf(dir)).map(({ length }) => length <= MAX_LOG_BYTES);
  expect(sizes).toEqual([true, true]);
  expect(await savedFrom(dir)).toContain('"ms":13999,');
});
