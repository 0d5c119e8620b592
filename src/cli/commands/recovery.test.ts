import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contentsOf } from '../../testing/folders.ts';
import { syncedShell } from '../testing/shell.ts';

const SLOW = 120_000;

test.each([undefined, 'a new one'])(
  'the newest recovery key replaces a lost keychain (passphrase: %s)',
  async (passphrase) => {
    const { satchel, json, start, schedule, onServer, keychain, env, dataDir, server } =
      await syncedShell();
    const [old, { key }] = [await json('recovery-key'), await json('recovery-key')];
    await schedule('Unsent');
    keychain.items.clear();
    const before = contentsOf(dataDir);
    expect((await satchel('status')).err).toMatch(/not in the keychain.*recovery key/);
    expect((await start(['recover'], old.key).ended).err).toMatch(/does not open/);
    expect((await start(['recover'], 'short').ended).err).toMatch(/eight groups/);
    expect([contentsOf(dataDir), keychain.items.size]).toEqual([before, 0]);

    env.SATCHEL_PASSPHRASE = passphrase;
    expect(await start(['recover'], `${key.toLowerCase()}\n`).ended).toMatchObject({ code: 0 });
    expect((await satchel('sync')).err).toMatch(/credentials for crm are missing/);
    await start(['credentials', 'crm'], JSON.stringify(server.secrets)).ended;
    expect(await satchel('sync')).toMatchObject({ code: 0 });
    expect(onServer('Unsent')).toHaveLength(1);
  },
  SLOW,
);

test(
  'damage is told, the log is saved without opening, and the backup is restored',
  async () => {
    const { satchel, json, schedule, dataDir } = await syncedShell();
    await schedule('Unsent');
    writeFileSync(join(dataDir, 'profile', 'mirror.db'), 'x'.repeat(5000));
    expect(await satchel('outbox')).toMatchObject({
      code: 0,
      err: expect.stringMatching(/set aside/),
    });
    writeFileSync(join(dataDir, 'profile', 'journal.db'), '');
    expect((await satchel('outbox')).err).toMatch(/backup from .*satchel restore/);
    const { path } = await json('log', '--out', join(dataDir, 'out.log'));
    expect(readFileSync(path, 'utf8')).toContain('damaged-journal');
    await json('restore');
    expect(await json('outbox')).toMatchObject([{ state: 'unknown', needsUser: true }]);
  },
  SLOW,
);

test(
  'a sync that stops to ask names the flag that answers',
  async () => {
    const { satchel, json, server } = await syncedShell();
    const ids = Array.from(
      { length: 40 },
      () => server.records.add('companies', { name: 'Doomed' }).id,
    );
    await satchel('sync', '--full');
    for (const id of ids) server.records.archive('companies', id);
    expect((await satchel('sync', '--full')).err).toContain('sync --confirm-deletions');
    expect(await satchel('sync', '--confirm-deletions')).toMatchObject({ code: 0 });
    expect(await json('search', 'Doomed')).toEqual([]);
  },
  SLOW,
);
