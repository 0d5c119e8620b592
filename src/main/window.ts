import { BrowserWindow, nativeTheme } from 'electron';
import { join } from 'node:path';
import icon from '../../resources/icon.png?asset';

function createWindow(page: string): void {
  const window = new BrowserWindow({
    title: 'Satchel',
    icon,
    width: 1280,
    height: 800,
    minWidth: 880,
    minHeight: 560,
    show: false,
    autoHideMenuBar: true,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#131416' : '#f5f4f1',
    webPreferences: {
      preload: join(import.meta.dirname, '../preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: process.platform !== 'linux',
    },
  });
  window.once('ready-to-show', () => {
    window.show();
  });
  window.loadURL(page).catch((error: unknown) => {
    console.error('The window could not load its page.', error);
  });
}

/** Brings the one window to the front, opening it if there is none. */
export function showWindow(page: string): void {
  const [window] = BrowserWindow.getAllWindows();
  if (window === undefined) {
    createWindow(page);
    return;
  }
  if (window.isMinimized()) window.restore();
  window.show();
}
