import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { invalidInput } from '../../domain/errors.ts';

export interface LoginItem {
  isOn(): boolean;
  set(on: boolean): void;
}

/** The Desktop Entry format unescapes twice: once as a string, then as a quoted argument. */
function quoted(argument: string): string {
  const escaped = argument
    .replace(/["`$\\]/g, '\\$&')
    .replaceAll('\\', '\\\\')
    .replaceAll('\n', '\\n')
    .replaceAll('%', '%%');
  return `"${escaped}"`;
}

/** How a desktop's own settings switch an entry off. */
const SWITCHED_OFF = /^(Hidden=true|X-GNOME-Autostart-enabled=false)\s*$/m;

/** Starting at login on Linux: an entry in the XDG autostart folder under `configDir`. */
export function xdgAutostart(configDir: string, command: readonly string[]): LoginItem {
  const file = join(configDir, 'autostart', 'satchel.desktop');
  const entry = [
    '[Desktop Entry]',
    'Type=Application',
    'Name=Satchel',
    'Comment=Sync and reminders',
    `Exec=${command.map(quoted).join(' ')}`,
    'Terminal=false',
  ];
  return {
    isOn: () => existsSync(file) && !SWITCHED_OFF.test(readFileSync(file, 'utf8')),
    set(on) {
      try {
        if (on) {
          mkdirSync(dirname(file), { recursive: true });
          writeFileSync(file, `${entry.join('\n')}\n`);
        } else rmSync(file, { force: true });
      } catch (error) {
        const { code = 'unknown cause' } = error as NodeJS.ErrnoException;
        throw invalidInput(`Satchel could not change ${file} (${code}).`);
      }
    },
  };
}
