import { app } from 'electron';
import { xdgAutostart, type LoginItem } from './autostart.ts';

export const HIDDEN_FLAG = '--hidden';

export function loginItem(): LoginItem {
  const args = [...(app.isPackaged ? [] : [app.getAppPath()]), HIDDEN_FLAG];
  if (process.platform === 'linux') {
    // An AppImage runs from a mount that is gone by the next login.
    const program = process.env.APPIMAGE ?? process.execPath;
    return xdgAutostart(app.getPath('appData'), [program, ...args]);
  }
  return {
    isOn: () => app.getLoginItemSettings({ args }).openAtLogin,
    set: (openAtLogin) => app.setLoginItemSettings({ openAtLogin, args }),
  };
}

/** macOS passes a login item no arguments. */
export function startedAtLogin(): boolean {
  return (
    process.argv.includes(HIDDEN_FLAG) ||
    (process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin)
  );
}
