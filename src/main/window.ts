import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import { join } from 'node:path';
import icon from '../../resources/icon.png?asset';
import { guardUnsavedWork } from './desktop/close-guard.ts';
import { placeWindow, readWindowState, saveWindowState, SMALLEST } from './desktop/window-state.ts';

/** Between reloads, so that a page that dies as it loads does not spin. */
const RELOAD_PAUSE_MS = 5000;

function visibleBounds(wanted: Rectangle | undefined): Rectangle {
  const screens = screen.getAllDisplays().map(({ workArea }) => workArea);
  return placeWindow(wanted, screen.getPrimaryDisplay().workArea, screens);
}

function rememberPlace(window: BrowserWindow, dataDir: string): void {
  const save = (): void =>
    saveWindowState(dataDir, { bounds: window.getNormalBounds(), maximized: window.isMaximized() });
  const bringBack = (): void => {
    if (window.isNormal()) window.setBounds(visibleBounds(window.getBounds()));
  };
  window.on('close', save);
  // Logging out of Windows closes no window.
  window.on('session-end', save);
  screen.on('display-removed', bringBack);
  window.on('closed', () => screen.off('display-removed', bringBack));
}

/** A page that died would stay blank, and an installed app has no Reload. */
function reloadAfterCrash(window: BrowserWindow): void {
  let lastCrash = -Infinity;
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const wait = Math.max(0, lastCrash + RELOAD_PAUSE_MS - performance.now());
    lastCrash = performance.now() + wait;
    setTimeout(() => {
      if (!window.isDestroyed()) window.webContents.reload();
    }, wait);
  });
}

function createWindow(page: string, dataDir: string): void {
  const saved = readWindowState(dataDir);
  const window = new BrowserWindow({
    title: 'Satchel',
    icon,
    ...visibleBounds(saved?.bounds),
    minWidth: SMALLEST.width,
    minHeight: SMALLEST.height,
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
  rememberPlace(window, dataDir);
  reloadAfterCrash(window);
  guardUnsavedWork(window);
  window.once('ready-to-show', () => {
    if (saved?.maximized) window.maximize();
    window.show();
  });
  window.loadURL(page).catch((error: unknown) => {
    console.error('The window could not load its page.', error);
  });
}

/** Brings the one window to the front, opening it if there is none. */
export function showWindow(page: string, dataDir: string): void {
  const [window] = BrowserWindow.getAllWindows();
  if (window === undefined) {
    createWindow(page, dataDir);
    return;
  }
  if (window.isMinimized()) window.restore();
  window.show();
}
