import type { Command } from '../support/commands.ts';
import { outDir } from '../support/paths.ts';
import { runOnTestDesktop } from '../support/test-desktop.ts';
import { buildApp } from './build-app.ts';
import { prepareRuntime } from './runtime.ts';

/** Builds the app, then runs a command that opens it through e2e/support/launch.ts. */
export async function driveApp(command: Command, env: NodeJS.ProcessEnv = {}): Promise<number> {
  await buildApp();
  const runtime = await prepareRuntime();
  return runOnTestDesktop(command, {
    screen: true,
    env: {
      ...env,
      ...runtime.env,
      SATCHEL_ELECTRON: runtime.executable,
      SATCHEL_OUT_DIR: outDir(),
    },
  });
}
