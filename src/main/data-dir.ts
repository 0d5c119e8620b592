import { join, resolve } from 'node:path';

/**
 * Where the profiles live. The default is Electron's `userData` for an app named Satchel, which
 * the command line also opens.
 */
export function dataDirFor(appData: string, env: NodeJS.ProcessEnv): string {
  return env.SATCHEL_DATA_DIR ? resolve(env.SATCHEL_DATA_DIR) : join(appData, 'Satchel');
}
