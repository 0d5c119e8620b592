import { chromium, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import type { User } from './throwaway-user.ts';

export type InstalledApp = Awaited<ReturnType<typeof openInstalledApp>>;

function childrenOf(pid: number) {
  return readdirSync(`/proc/${pid}/task`)
    .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' '))
    .filter(Boolean)
    .map(Number);
}

/** The fuses shut Node's inspector, which Playwright's Electron driver needs, so this drives Chromium. */
export async function openInstalledApp(user: User) {
  const child = spawn('satchel-desktop', ['--remote-debugging-port=0'], user.as);
  const ended = once(child, 'exit');
  let log = '';
  child.stdout.resume();
  child.stderr.on('data', (chunk) => (log += chunk));
  if (process.env.SATCHEL_APP_LOG) child.stderr.pipe(process.stderr);
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  await expect.poll(() => log, { timeout: 60_000 }).toContain('ws://');

  const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(log)[0]);
  const [context] = browser.contexts();
  context.setDefaultTimeout(60_000);
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  await page.waitForURL('app://**');
  return {
    page,
    log: () => log,
    enginePid: () =>
      childrenOf(child.pid).find((pid) =>
        readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('NodeService'),
      ),
    async quit() {
      await page.evaluate(() => window.satchel.call('quit', undefined)).catch(() => undefined);
      expect(await ended, log).toEqual([0, null]);
    },
    async kill() {
      if (isRunning()) child.kill('SIGKILL');
      await ended;
    },
  };
}
