import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';

/** Electron's default menu, less its links to Electron's website and, once installed, its tools. */
export function buildMenu(): Menu {
  const first: Item[] = process.platform === 'darwin' ? [{ role: 'appMenu' }] : [];
  const tools: Item[] = app.isPackaged ? [] : [{ role: 'reload' }, { role: 'toggleDevTools' }];
  return Menu.buildFromTemplate([
    ...first,
    { role: 'fileMenu' },
    { role: 'editMenu' },
    {
      label: 'View',
      submenu: [
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { type: 'separator' },
        { role: 'togglefullscreen' },
        ...tools,
      ],
    },
    { role: 'windowMenu' },
  ]);
}
