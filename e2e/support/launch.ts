import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { join } from 'node:path';
import { outDir } from '../../scripts/support/paths.ts';
import { isRoot } from '../../scripts/support/system-packages.ts';
import { evaluateBetweenTasks } from './between-tasks.ts';

export type LaunchOptions = Readonly<{
  /** Opens on the demo, as `npm start` does. */
  demo?: boolean;
  args?: readonly string[];
  env?: Readonly<Record<string, string>>;
  colorScheme?: 'light' | 'dark';
}>;

export type RunningApp = Readonly<{ app: ElectronApplication; page: Page }>;

/** Starts the built app on a data folder. */
export async function startApp(
  dataDir: string,
  options: LaunchOptions,
): Promise<ElectronApplication> {
  const { SATCHEL_ELECTRON: executablePath, ELECTRON_RUN_AS_NODE: _, ...inherited } = process.env;
  if (!executablePath)
    throw new Error('Run this through `npm run test:e2e`, which builds the app.');
  const app = await _electron.launch({
    executablePath,
    args: [outDir(), ...(options.demo ? ['--demo'] : []), ...(options.args ?? [])],
    chromiumSandbox: !isRoot(),
    colorScheme: options.colorScheme ?? 'light',
    env: {
      ...(inherited as Record<string, string>),
      SATCHEL_DATA_DIR: dataDir,
      SATCHEL_SYSTEM_SETTINGS: join(dataDir, 'system-settings.json'),
      ...options.env,
    },
    timeout: 60_000,
  });
  evaluateBetweenTasks(app);
  if (process.env.SATCHEL_APP_LOG) app.process().stderr?.pipe(process.stderr);
  return app;
}

/** Starts it and waits for its window. */
export async function launchApp(dataDir: string, options: LaunchOptions): Promise<RunningApp> {
  const app = await startApp(dataDir, options);
  const page = await app.firstWindow({ timeout: 60_000 });
  await page.waitForURL('app://**');
  return { app, page };
}
