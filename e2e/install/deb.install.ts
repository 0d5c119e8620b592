import { listPackage } from '@electron/asar';
import { FuseState, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from '@playwright/test';
import { existsSync, readdirSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/support/paths.ts';
import {
  ELECTRON_PACKAGES,
  ensureSystemPackages,
  isRoot,
} from '../../scripts/support/system-packages.ts';
import { contentsOf } from '../../src/testing/folders.ts';
import { startKizenSandbox, type KizenSandbox } from '../../src/sandbox/kizen/index.ts';
import { button, connect, goTo, item, openRecord, schedule, status } from '../support/steps.ts';
import { openInstalledApp, type InstalledApp } from './installed-app.ts';
import { attempt, output } from './programs.ts';
import { addUser, type User } from './throwaway-user.ts';
import { serveUpdate } from './update-feed.ts';

const APP = '/opt/Satchel';
const CUSTOMER = 'Taquería El Farolero';
const NOTE = 'Bring the winter price list';

function reasonToSkip() {
  if (!existsSync('/etc/debian_version')) return 'it needs Debian or Ubuntu';
  if (!isRoot()) return 'it needs root, to run dpkg and to add a user';
  if (existsSync(APP)) return `it would replace the Satchel in ${APP}`;
}

let [dist, deb, packageName] = ['', '', ''];
let user: User;
let sandbox: KizenSandbox;
let app: InstalledApp;

const built = (ending) =>
  join(
    dist,
    readdirSync(dist).find((name) => name.endsWith(ending)),
  );
const arrived = () => sandbox.scheduled.list().filter(({ note }) => note === NOTE);
const withoutDisplay = () => ({ ...user.as, env: { ...user.as.env, DISPLAY: undefined } });
const satchel = async (...args) =>
  JSON.parse(await output(['satchel', '--json', ...args], withoutDisplay()));
const setFeed = (updateFeed) =>
  writeFile(user.as.env.SATCHEL_SYSTEM_SETTINGS, JSON.stringify({ settings: { updateFeed } }));

// Each test goes on from where the one before it ended.
test.describe.configure({ mode: 'serial' });

test.beforeAll(async () => {
  const reason = reasonToSkip();
  if (reason) console.log(`Skipping the test of the .deb: ${reason}.`);
  test.skip(Boolean(reason), reason);
  await ensureSystemPackages([
    ...ELECTRON_PACKAGES,
    { name: 'xdotool', program: 'xdotool' },
    { name: 'openssl', program: 'openssl' },
    { name: 'libnss3-tools', program: 'certutil' },
  ]);
  dist = await mkdtemp(join(tmpdir(), 'satchel-dist-'));
  const env = { ...process.env, SATCHEL_DIST_DIR: dist };
  await output([process.execPath, 'scripts/dist.ts'], { cwd: projectRoot, env });
  deb = built('.deb');
  packageName = (await output(['dpkg-deb', '--field', deb, 'Package'])).trim();
  await output(['dpkg', '--install', deb]);
  user = await addUser();
  sandbox = await startKizenSandbox({ size: 200, maxPageSize: 25 });
});

test.afterAll(async () => {
  await app?.kill();
  await sandbox?.stop();
  if (packageName) await output(['dpkg', '--purge', packageName]);
  await user?.remove();
  if (dist) await rm(dist, { recursive: true });
});

test('the fuses are hardened', async () => {
  expect(await getCurrentFuseWire(`${APP}/satchel-desktop`)).toMatchObject({
    [FuseV1Options.RunAsNode]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
    [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
  });
});

test('it holds an icon and its own native binaries, and no tests, tools or sources', async () => {
  const paths = listPackage(`${APP}/resources/app.asar`, { isPack: false });
  const matching = (pattern) => paths.filter((path) => pattern.test(path)).sort();
  expect(matching(/^\/node_modules\/[^/]+$/)).toEqual([
    '/node_modules/better-sqlite3',
    '/node_modules/keytar',
  ]);
  expect(matching(/\.node$/)).toEqual([
    `/node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`,
    `/node_modules/keytar/prebuilds/linux-${process.arch}/keytar.node`,
  ]);
  expect(matching(/\.(test|spec)\b|\/(testing|deps|src)\/|\.(tsx?|map|c|cc|cpp|h)$/)).toEqual([]);
  const installed = await output(['dpkg', '--listfiles', packageName]);
  expect(installed).toContain('/usr/share/applications/satchel-desktop.desktop');
  expect(installed).toMatch(/icons\/hicolor\/.*\/satchel-desktop\.png/);
});

test('the command runs with no display, from the .deb and from the tar.gz', async () => {
  expect(await satchel('--version')).toEqual({ version: expect.stringMatching(/^\d+\.\d+\./) });
  expect((await satchel('demo')).activities).toMatchObject(Array(4).fill({ arrived: 1 }));
  expect(await attempt(['satchel', '--lang=x'], withoutDisplay())).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^error: unknown option '--lang=x'/),
  });
  const options = { ...withoutDisplay(), input: JSON.stringify(sandbox.secrets) };
  const connection = ['kizen', '--name', 'crm', '--url', sandbox.url];
  await output(['satchel', '--profile', 'my profile', 'connect', ...connection], options);
  expect(await satchel('--profile', 'my profile', 'sync')).toMatchObject({ upToDate: true });
  const saving = ['export', '--in', 'crm/companies', '--out', 'companies.xlsx'];
  expect((await satchel('--profile', 'my profile', ...saving)).rows).toBe(
    sandbox.records.list('companies').length,
  );

  const unpacked = join(user.home, 'un packed');
  await mkdir(unpacked);
  await output(['tar', '-xzf', built('.tar.gz'), '-C', unpacked]);
  const command = join(unpacked, readdirSync(unpacked)[0], 'resources/bin/satchel');
  expect(await output([command, '--profile', 'my profile', 'status'], withoutDisplay())).toContain(
    'crm',
  );
});

test('the app connects and pulls, and a reader thread answers searches', async () => {
  app = await openInstalledApp(user);
  const { page } = app;
  await connect(page, sandbox);
  await openRecord(page, CUSTOMER);

  const finds = () =>
    page
      .evaluate(() => window.satchel.call('search', { text: 'farolero' }))
      .then(({ ok, value }) => ok && value.length > 0)
      .catch(() => false);
  const engine = app.enginePid();
  process.kill(engine, 'SIGSTOP');
  try {
    const atOnce = () => Promise.race([finds(), page.waitForTimeout(1000)]);
    await expect.poll(atOnce, { timeout: 30_000 }).toBe(true);
  } finally {
    process.kill(engine, 'SIGCONT');
  }
});

test("the app exports a spreadsheet through the system's dialog", async () => {
  const { page } = app;
  await goTo(page, 'Companies');
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: 'Excel' }).click();
  const xdotool = (...args) => output(['xdotool', ...args], { ...user.as, timeout: 60_000 });
  const dialog = ['--onlyvisible', '--name', 'Export for Excel'];
  const isOpen = async () => (await attempt(['xdotool', 'search', ...dialog], user.as)).code === 0;
  const path = join(user.home, 'from-app.xlsx');
  await xdotool('search', '--sync', ...dialog, 'windowfocus', '--sync');
  await xdotool('key', 'ctrl+a', 'type', path);
  // The dialog ignores Enter while it is still reading the folder.
  await expect(async () => {
    if (await isOpen()) await xdotool('key', 'Return');
    await expect.poll(isOpen, { timeout: 5000 }).toBe(false);
  }).toPass({ timeout: 60_000 });
  await expect(page.getByText(/Exported \d+ rows to from-app/)).toBeVisible();
  expect((await readFile(path)).includes('xl/worksheets/')).toBe(true);
});

test('work scheduled offline survives a restart, and the command sees it', async () => {
  await openRecord(app.page, CUSTOMER);
  await sandbox.stop();
  await schedule(app.page, NOTE);
  await expect(status(app.page)).toContainText('Offline · 1 change waiting');
  await app.quit();
  expect(await satchel('outbox')).toHaveLength(1);
  app = await openInstalledApp(user);
  await expect(item(app.page, NOTE)).toContainText('Pending');
  await app.quit();
});

test('an update comes only over https, and installs once the engine has closed', async () => {
  const feed = await serveUpdate(user, deb);
  try {
    await setFeed(`${feed.url}/downgrading`);
    app = await openInstalledApp(user);
    await expect.poll(app.log).toContain('ERR_BLOCKED_BY_CLIENT');
    expect(feed.plainRequests).toEqual([]);
    await app.quit();

    await setFeed(`${feed.url}/satchel`);
    app = await openInstalledApp(user);
    const pending = join(user.home, '.cache/satchel-updater/pending');
    await expect
      .poll(() => existsSync(join(pending, 'update-info.json')), { timeout: 60_000 })
      .toBe(true);
    await expect(item(app.page, NOTE)).toContainText('Pending');

    // In place of the password prompt: notes what it was asked to run, and the engine's open files.
    const prompt = `#!/bin/sh\necho "$@" >~/asked\nls /proc/${app.enginePid()}/fd >~/open\nexit 0\n`;
    await mkdir(join(user.home, 'bin'));
    await writeFile(join(user.home, 'bin/pkexec'), prompt, { mode: 0o755 });
    await app.quit();
    const download = join(pending, 'satchel-99.deb');
    expect(await readFile(join(user.home, 'asked'), 'utf8')).toContain(`dpkg -i ${download}`);
    expect(await readFile(join(user.home, 'open'), 'utf8')).toBe('');
    await output(['dpkg', '--install', download]);
  } finally {
    await setFeed('');
    feed.stop();
  }
});

test('after the update, the work arrives exactly once', async () => {
  app = await openInstalledApp(user);
  await expect(item(app.page, NOTE)).toContainText('Pending');
  expect(arrived()).toEqual([]);
  await sandbox.start();
  await expect(status(app.page)).toContainText('Up to date', { timeout: 90_000 });
  const customer = sandbox.records.list('companies').find(({ title }) => title === CUSTOMER);
  expect(arrived()).toMatchObject([{ links: [{ id: customer.id }] }]);
  await app.quit();
  expect(await satchel('outbox')).toEqual([]);
});

test('removing the package keeps the profile', async () => {
  const data = join(user.home, '.config/Satchel');
  const before = contentsOf(data);
  expect(Object.keys(before).join()).toContain('journal.db');
  await output(['dpkg', '--purge', packageName]);
  expect(existsSync(APP)).toBe(false);
  expect(readdirSync('/usr/bin').filter((name) => name.startsWith('satchel'))).toEqual([]);
  expect(contentsOf(data)).toEqual(before);
});
