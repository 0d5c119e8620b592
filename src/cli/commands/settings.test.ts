import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { syncedShell } from '../testing/shell.ts';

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
