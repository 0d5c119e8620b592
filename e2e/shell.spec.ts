import type { ElectronApplication } from '@playwright/test';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { outDir } from '../scripts/support/paths.ts';
import { isRoot } from '../scripts/support/system-packages.ts';
import { expect, test } from './support/fixtures.ts';

const GET_SESSION = 'window.satchel.call("getSession").then((result) => result.value)';

async function enginePid(app: ElectronApplication) {
  const processes = await app.evaluate(({ app }) => app.getAppMetrics());
  const engine = processes.find(({ name }) => name === 'Satchel engine');
  if (engine === undefined) throw new Error('The engine is not running.');
  return engine.pid;
}

test('the engine resumes where it was after a crash, and ends with the app', async ({ launch }) => {
  const { app, page } = await launch({ demo: true });
  expect(await page.evaluate(GET_SESSION)).toMatchObject({ state: 'open', demo: true });
  await page.evaluate('window.satchel.call("leaveDemo")');
  const events = await page.evaluateHandle(() => {
    const seen: unknown[] = [];
    window.satchel.onEvent((event) => seen.push(event));
    return seen;
  });
  const crashed = await enginePid(app);

  process.kill(crashed, 'SIGKILL');

  await expect
    .poll(() => events.jsonValue())
    .toContainEqual({ type: 'changed', topics: ['session'] });
  await expect.poll(() => page.evaluate(GET_SESSION)).toMatchObject({ state: 'empty' });
  const restarted = await enginePid(app);
  expect(restarted).not.toBe(crashed);

  await app.close();
  await expect.poll(() => isRunning(restarted)).toBe(false);
});

test('a page that crashes is loaded again', async ({ launch }) => {
  const { app } = await launch();
  const address = await app.evaluate(async ({ BrowserWindow }) => {
    const contents = BrowserWindow.getAllWindows()[0]?.webContents;
    if (contents?.isLoading())
      await new Promise<void>((idle) => contents.once('did-stop-loading', idle));
    const loaded = new Promise<void>((done) => contents?.once('did-finish-load', done));
    contents?.forcefullyCrashRenderer();
    await loaded;
    return contents?.executeJavaScript('window.satchel && location.protocol');
  });
  expect(address).toBe('app:');
});

function isRunning(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('a second launch shows the first window and exits', async ({ launch, dataDir }) => {
  const { app } = await launch();
  const window = await app.evaluateHandle(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]);
  await expect.poll(() => window.evaluate((it) => it.isVisible())).toBe(true);
  await window.evaluate((it) => it.hide());

  await promisify(execFile)(
    await app.evaluate(() => process.execPath),
    [outDir(), ...(isRoot() ? ['--no-sandbox'] : [])],
    { env: { ...process.env, SATCHEL_DATA_DIR: dataDir } },
  );

  await expect.poll(() => window.evaluate((it) => it.isVisible())).toBe(true);
  expect(app.windows()).toHaveLength(1);
});

test('data goes to Satchel in the system’s folder by default', async ({ launch, dataDir }) => {
  test.skip(process.platform !== 'linux', 'Elsewhere that folder cannot be moved for a test.');
  const { app } = await launch({ env: { SATCHEL_DATA_DIR: '', XDG_CONFIG_HOME: dataDir } });

  expect(await app.evaluate(({ app }) => app.getPath('userData'))).toBe(join(dataDir, 'Satchel'));
});
