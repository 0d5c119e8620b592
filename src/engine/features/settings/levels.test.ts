import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from '../../../store/store.ts';
import { ADAPTERS } from '../../../testing/simulation/platforms.ts';
import { kizenLaptop, openLaptop } from '../../../testing/laptop.ts';
import { savePackSettings, secretName, variablesOf } from './layers.ts';
import { readSystemFile } from './system-file.ts';
import { systemSettingsPath } from './system-path.ts';

type Laptop = ReturnType<typeof openLaptop>;

const deploy = (laptop: Laptop, file: object | string) =>
  laptop.restart(() =>
    writeFileSync(
      laptop.host.systemSettingsFile,
      typeof file === 'string' ? file : JSON.stringify(file),
    ),
  );

test('each level stands above the last, and a lock above all', async () => {
  const { laptop, connectionId } = await kizenLaptop();
  const key = 'syncIntervalMinutes';
  const here = { key, connectionId };
  const inForce = async () => {
    const { value, level, locked } = await laptop.api.getSetting(here);
    return [value, locked ? 'locked' : level];
  };
  expect(await inForce()).toEqual([5, 'default']);
  await deploy(laptop, { settings: { [key]: 10 } });
  expect(await inForce()).toEqual([10, 'system']);
  await laptop.api.setSetting({ ...here, level: 'workspace', value: 20 });
  expect(await inForce()).toEqual([20, 'workspace']);
  await laptop.api.setSetting({ key, value: 30 });
  expect(await inForce()).toEqual([30, 'personal']);
  await laptop.api.setSetting({ ...here, value: 40 });
  expect(await inForce()).toEqual([40, 'personal']);

  await deploy(laptop, { locked: { [key]: 50 }, platforms: { kizen: { locked: { [key]: 60 } } } });
  expect(await inForce()).toEqual([60, 'locked']);
  await expect(laptop.api.setSetting({ ...here, value: 1 })).rejects.toThrow('locked');
  await expect(laptop.api.resetSetting(here)).rejects.toThrow('locked');
  await expect(laptop.api.updateSettings({ [key]: 1 })).rejects.toThrow('locked');

  await deploy(laptop, { settings: { [key]: 10 } });
  expect(await inForce()).toEqual([40, 'personal']);
  expect((await laptop.api.resetSetting(here)).value).toBe(30);
  await laptop.api.resetSetting({ key });
  expect(await inForce()).toEqual([20, 'workspace']);
  expect((await laptop.api.resetSetting(here)).value).toBe(10);
});

test('a broken file leaves the last good one in force, and a removed one does not', async () => {
  const laptop = openLaptop();
  await deploy(laptop, { locked: { theme: 'dark' } });
  await deploy(laptop, '{"locked": {\n"theme": "pink"}}');
  await laptop.restart();
  expect(await laptop.api.getSystemProblem()).toBe(
    `${laptop.host.systemSettingsFile}, line 2: locked.theme: takes one of: system, light, dark.`,
  );
  expect(await laptop.api.getSetting({ key: 'theme' })).toMatchObject({
    value: 'dark',
    locked: true,
  });
  await laptop.restart(() => rmSync(laptop.host.systemSettingsFile));
  expect(await laptop.api.getSystemProblem()).toBeNull();
  expect((await laptop.api.getSettings()).theme).toBe('system');
});

test('the file names packs beside it, and holds no secret or unknown setting', async () => {
  const laptop = openLaptop();
  await deploy(laptop, { packs: ['packs/sales'] });
  expect(readSystemFile(laptop.host.systemSettingsFile).packs).toEqual([
    join(laptop.dir, 'packs/sales'),
  ]);
  await deploy(laptop, { settings: { 'secrets.token': 'hunter2' } });
  expect(await laptop.api.getSystemProblem()).toMatch(/token: a secret cannot be kept in a file.$/);
  await deploy(laptop, { settings: { thme: 'dark' } });
  expect(await laptop.api.getSystemProblem()).toContain('thme: there is no such setting');
  expect(systemSettingsPath({ ProgramData: 'D:\\Data' }, 'win32')).toBe(
    'D:\\Data\\Satchel\\settings.json',
  );
});

test("a connector's setting has levels and a lock too", async () => {
  const laptop = openLaptop();
  const server = await ADAPTERS.teambridge(laptop.host.clock.now, { size: 0 });
  onTestFinished(() => server.stop());
  const key = 'teambridge.requestsPerMinute';
  await deploy(laptop, { settings: { [key]: 600 } });
  const settings = { ...server.connection.settings, requestsPerMinute: '' };
  const { id: connectionId } = await laptop.api.addConnection({
    ...server.connection,
    name: 'hr',
    settings,
  });
  const here = { key, connectionId };
  const used = async () => (await laptop.api.listConnections())[0].settings;
  const inForce = async () => [
    (await used()).requestsPerMinute,
    (await laptop.api.getSetting(here)).level,
  ];

  await laptop.api.updateConnection({ connectionId, settings: await used() });
  expect(await inForce()).toEqual(['600', 'system']);
  await laptop.api.setSetting({ ...here, value: 700 });
  expect(await inForce()).toEqual(['700', 'workspace']);

  await deploy(laptop, { locked: { [key]: 650 } });
  expect(await inForce()).toEqual(['650', 'system']);
  const faster = { ...(await used()), requestsPerMinute: '720' };
  await expect(laptop.api.updateConnection({ connectionId, settings: faster })).rejects.toThrow(
    'locked',
  );
  await expect(
    laptop.api.addConnection({ ...server.connection, name: 'b', settings: faster }),
  ).rejects.toThrow('locked');

  await deploy(laptop, {});
  expect(await inForce()).toEqual(['700', 'workspace']);
  await laptop.api.resetSetting(here);
  expect(await inForce()).toEqual(['120', 'default']);
});

test('collections to mirror follow the levels', async () => {
  const { laptop, connectionId } = await kizenLaptop({ size: 20 });
  const here = { key: 'excludedCollections', connectionId };
  const deals = async () => {
    await laptop.api.sync();
    const [{ collections }] = await laptop.api.listConnections();
    return collections.find(({ ref }) => ref === 'crm/deals')?.count;
  };
  const all = await deals();
  expect(all).toBeGreaterThan(0);
  await deploy(laptop, { settings: { excludedCollections: ['deals'] } });
  expect(await deals()).toBe(0);
  await laptop.api.setSetting({ ...here, value: [] });
  expect(await deals()).toBe(all);
  expect(await laptop.api.resetSetting(here)).toMatchObject({ value: ['deals'], level: 'system' });
  expect(await deals()).toBe(0);
  await deploy(laptop, { locked: { excludedCollections: ['deals'] } });
  await expect(laptop.api.updateConnection({ connectionId, excluded: [] })).rejects.toThrow(
    'locked',
  );
  await deploy(laptop, {});
  expect(await deals()).toBe(all);
});

test("a pack's variable has levels, and its secret stays in the vault", async () => {
  const { laptop, connectionId } = await kizenLaptop();
  const store = openStore(laptop.dir, { key: laptop.databaseKey });
  onTestFinished(() => store.close());
  savePackSettings(store.journal, connectionId, {
    variables: [{ name: 'region', default: 'North' }],
    secrets: [{ name: 'token' }],
  });
  expect(variablesOf(store.journal, connectionId)).toEqual({ region: 'North' });
  await deploy(laptop, { settings: { 'vars.region': 'South' } });
  expect(variablesOf(store.journal, connectionId)).toEqual({ region: 'South' });

  const set = await laptop.api.setSetting({ key: 'secrets.token', connectionId, value: 'hunter2' });
  expect(set.value).toBe(true);
  expect(JSON.stringify(await laptop.api.listSettings({ connectionId }))).not.toContain('hunter2');
  const inVault = () => laptop.vault.get(secretName(connectionId, 'secrets.token'));
  expect(await inVault()).toBe('hunter2');
  await laptop.api.removeConnection({ connectionId });
  expect(await inVault()).toBeNull();
});
