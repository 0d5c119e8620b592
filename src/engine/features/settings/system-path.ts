import { posix, resolve, win32 } from 'node:path';

export function systemSettingsPath(env: NodeJS.ProcessEnv, os = process.platform): string {
  if (env.SATCHEL_SYSTEM_SETTINGS) return resolve(env.SATCHEL_SYSTEM_SETTINGS);
  if (os === 'win32')
    return win32.join(env.ProgramData ?? 'C:\\ProgramData', 'Satchel', 'settings.json');
  const folder = os === 'darwin' ? '/Library/Application Support/Satchel' : '/etc/satchel';
  return posix.join(folder, 'settings.json');
}
