import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { accelerator, COMMANDS, type Command } from '../domain/commands.ts';

const LINE: Item = { type: 'separator' };
/** Quit is the system's own item, so that it works whatever the window shows. */
const WINDOW_COMMANDS = COMMANDS.filter(({ id }) => id !== 'quit');

/** The commands start greyed out, until the window offers them. */
export function buildMenu(run: (id: string) => void): Menu {
  const isMac = process.platform === 'darwin';
  const itemsOf = (menu: Command['menu']): Item[] =>
    WINDOW_COMMANDS.filter((command) => command.menu === menu).map((command) => ({
      id: command.id,
      label: command.label,
      enabled: false,
      accelerator: accelerator(command, isMac),
      // The page hears the keys itself, since it knows when the user is typing.
      registerAccelerator: false,
      click: () => run(command.id),
    }));
  const first: Item[] = isMac ? [{ role: 'appMenu' }] : [];
  const quit: Item[] = isMac
    ? []
    : [{ role: 'quit', label: 'Quit Satchel', accelerator: 'Ctrl+Q' }];
  const tools: Item[] = app.isPackaged ? [] : [{ role: 'reload' }, { role: 'toggleDevTools' }];
  return Menu.buildFromTemplate([
    ...first,
    { label: '&File', submenu: [...itemsOf('File'), LINE, { role: 'close' }, ...quit] },
    { role: 'editMenu' },
    { label: '&Record', submenu: itemsOf('Record') },
    {
      label: '&View',
      submenu: [
        ...itemsOf('View'),
        LINE,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        LINE,
        { role: 'togglefullscreen' },
        ...tools,
      ],
    },
    { label: '&Go', submenu: itemsOf('Go') },
    { role: 'windowMenu' },
    { role: 'help', label: '&Help', submenu: itemsOf('Help') },
  ]);
}

export function enableCommands(menu: Menu, ids: readonly string[]): void {
  for (const { id } of WINDOW_COMMANDS) {
    const item = menu.getMenuItemById(id);
    if (item) item.enabled = ids.includes(id);
  }
}
