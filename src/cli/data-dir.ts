import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The desktop app's data folder: what Electron calls `appData`, plus the product's name. */
export function dataDir(env: NodeJS.ProcessEnv, platform = process.platform): string {
  if (env.SATCHEL_DATA_DIR) return resolve(env.SATCHEL_DATA_DIR);
  const folderOr = (value: string | undefined, ...underHome: string[]): string =>
    value?.length ? value : join(homedir(), ...underHome);
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Satchel');
  if (platform === 'win32') return join(folderOr(env.APPDATA, 'AppData', 'Roaming'), 'Satchel');
  return join(folderOr(env.XDG_CONFIG_HOME, '.config'), 'Satchel');
}
