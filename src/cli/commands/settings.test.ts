import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writePackFolder } from '../../engine/features/packs/testing/folders.ts';
import { shellWithServer, syncedShell } from '../testing/shell.ts';

test('settings are listed, set and reset, and a lock holds', async () => {
  const { satchel, json, systemSettingsFile } = await syncedShell();
  const crm = ['--connection', 'crm'];
  const key = 'syncIntervalMinutes';
  expect(await json('settings', 'set', key, '20', ...crm, '--level', 'workspace')).toMatchObject({
    value: 20,
    level: 'workspace',
  });
  expect((await satchel('settings', ...crm)).out).toMatch(/syncIntervalMinutes +20 +Workspace/);
  expect(await json('settings', 'reset', key, ...crm)).toMatchObject({
    value: 5,
    level: 'default',
  });
  expect(await satchel('settings', 'set', key, 'soon')).toMatchObject({
    code: 1,
    err: expect.stringContaining('a whole number from 1 to 1440'),
  });

  await json(
    'settings',
    'set',
    'mirrorFilters',
    'name = "Zephyr Mill"',
    ...crm,
    '--collection',
    'Companies',
  );
  expect((await satchel('sync')).code).toBe(0);
  expect(await json('collections')).toContainEqual(
    expect.objectContaining({ ref: 'crm/companies', count: 1 }),
  );

  const cleared = await json(
    'settings',
    'set',
    'mirrorFilters',
    '',
    ...crm,
    '--collection',
    'Companies',
  );
  expect(cleared.value).toEqual({});

  writeFileSync(systemSettingsFile, '{"locked": {"theme": "dark"}}');
  expect(await satchel('settings', 'set', 'theme', 'light')).toMatchObject({
    code: 1,
    err: expect.stringContaining('locked by your administrator'),
  });
  writeFileSync(systemSettingsFile, '{"locked":\n{"theme" "light"}}');
  expect(await satchel('settings', 'get', 'theme')).toMatchObject({
    code: 0,
    out: expect.stringMatching(/theme +dark +Locked/),
    err: expect.stringContaining(`${systemSettingsFile}, line 2: a colon is missing`),
  });
});

test('a missing or needless argument is wrong usage, and a refused change a failure', async () => {
  const { satchel } = await syncedShell();
  for (const [code, line, cause] of [
    [2, 'set theme', 'needs a value'],
    [2, 'set theme dark --connection crm', 'takes no --connection'],
    [2, 'set theme dark --collection deals', 'takes no --collection'],
    [2, 'get excludedCollections', 'needs --connection'],
    [2, 'reset mirrorFilters', 'needs --connection'],
    [2, 'set mirrorFilters true --connection crm', 'needs --collection'],
    [1, 'get thme', 'no setting called "thme"'],
    [1, 'set updateFeed https://feed.example', 'only in the system file'],
  ] as const) {
    const err = expect.stringContaining(cause);
    expect(await satchel('settings', ...line.split(' ')), line).toEqual({ code, out: '', err });
  }
});

test('the list shows an admin whether the system file and its packs were found', async () => {
  const { satchel, dataDir, systemSettingsFile, env } = await syncedShell();
  writePackFolder(dataDir, 'north', {}, { title: 'North team' });
  writeFileSync(systemSettingsFile, '{"packs": ["north", "suoth"]}');
  expect(await satchel('settings')).toMatchObject({
    out: expect.stringContaining('Packs on offer: North team\n'),
    err: expect.stringMatching(/^A pack cannot be offered\. .*suoth.*does not exist\.\n$/),
  });
  env.SATCHEL_SYSTEM_SETTINGS = 'setings.json';
  expect((await satchel('settings')).err).toContain('setings.json, which does not exist');
});

test("the value for all connections names those that a platform's lock holds", async () => {
  const { satchel, systemSettingsFile } = await syncedShell();
  const locked = { syncIntervalMinutes: 15 };
  const err = expect.stringContaining('is locked at 15 for crm.');
  writeFileSync(systemSettingsFile, JSON.stringify({ platforms: { kizen: { locked } } }));
  expect(await satchel('settings')).toMatchObject({ code: 0, err });
  expect(await satchel('settings', 'set', 'syncIntervalMinutes', '1')).toMatchObject({
    code: 0,
    err,
  });
  for (const file of [{ locked }, { platforms: { comind: { locked } } }]) {
    writeFileSync(systemSettingsFile, JSON.stringify(file));
    expect(await satchel('settings')).toMatchObject({ code: 0, err: '' });
  }
});

test('connect names the fields that look sensitive, and a command that leaves them out', async () => {
  const { connect, server, satchel, json } = await shellWithServer();
  server.fields.add('companies', 'tax_id', 'Tax ID', 'text');
  server.records.add('companies', { name: 'Zephyr Mill', tax_id: 'GB998877' });
  const { out } = await connect();
  const command = 'settings set excludedFields tax_id --connection crm --collection companies';
  expect(out).toContain('These fields look sensitive: Tax ID in companies.');
  expect(out).toContain(`  satchel ${command}\n`);
  await json(...command.split(' '));
  await json('sync');
  expect((await satchel('search', 'GB998877')).out).not.toContain('Zephyr');

  const set = (names: string, collection: string) =>
    json(
      'settings',
      'set',
      'excludedFields',
      names,
      '--connection',
      'crm',
      '--collection',
      collection,
    );
  expect((await set('Next Step', 'Deals')).value).toMatchObject({ companies: ['tax_id'] });
  await set('', 'deals');
  expect((await set('City, street', 'Companies')).value.companies.toSorted()).toEqual([
    'city',
    'street',
  ]);
  await json('sync');
  expect((await satchel('search', 'GB998877')).out).toContain('Zephyr');
});
