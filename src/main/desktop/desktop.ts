import { app, BrowserWindow, Menu, Notification } from 'electron';
import { z } from 'zod';
import { systemClock } from '../../domain/clock.ts';
import { COMMANDS } from '../../domain/commands.ts';
import {
  bindHandlers,
  handler,
  type DesktopApi,
  type DesktopRequest,
  type EngineEvent,
} from '../../engine/index.ts';
import type { Engine } from '../engine/supervisor.ts';
import { broadcast } from '../ipc.ts';
import { buildMenu, enableCommands } from '../menu.ts';
import { fetchUpdate } from '../updates/fetch-update.ts';
import { followUpdateFeed } from '../updates/schedule.ts';
import { showWindow } from '../window.ts';
import { startBackground } from './background.ts';
import { HIDDEN_FLAG, startedAtLogin } from './login.ts';
import type { Notice } from './notices.ts';
import { createNotifier } from './notifier.ts';
import { followSettings } from './preferences.ts';
import { readWindowState } from './window-state.ts';

const STILL_RUNNING: Notice = {
  title: 'Satchel is still running',
  body: 'It goes on syncing and reminding you. To quit, use its tray icon, or open it again and choose Quit.',
};
const LOCKED: Notice = {
  title: 'Satchel is locked',
  body: 'Open it to start syncing and get your reminders.',
};

/** Commands that are worth opening a window for. */
const WITHOUT_WINDOW = [
  'today',
  'day',
  'week',
  'month',
  'search',
  'reports',
  'outbox',
  'settings',
  'quick',
  'palette',
];

export interface Desktop {
  readonly api: DesktopApi;
  hear(event: EngineEvent): void;
}

/** Everything around the page: the window's life, the menu, the tray and notifications. */
export function startDesktop(engine: Engine, page: string, dataDir: string): Desktop {
  let waiting: DesktopRequest | null = null;
  let hasClosedBefore = readWindowState(dataDir) !== null;
  function open(request?: DesktopRequest): void {
    showWindow(page, dataDir);
    if (!request) return;
    waiting = request;
    broadcast({ type: 'changed', topics: ['request'] });
  }
  const notify = createNotifier(open);
  const background = startBackground(engine, open, notify);
  const follow = followSettings(engine, notify);
  const followUpdates = followUpdateFeed(engine, fetchUpdate, notify, systemClock);
  const menu = buildMenu((command) => open({ command }));
  Menu.setApplicationMenu(menu);

  async function carryOnOrQuit(): Promise<void> {
    const isOpen = (await background.sessionState()) === 'open';
    if (BrowserWindow.getAllWindows().length > 0) return;
    enableCommands(menu, isOpen ? WITHOUT_WINDOW : []);
    if (process.platform === 'darwin') return;
    // With no profile open there is nothing to sync in the background, so quit.
    if (!isOpen) return app.quit();
    if (!hasClosedBefore) notify(STILL_RUNNING);
    hasClosedBefore = true;
  }

  app.on('second-instance', (_event, argv) => {
    if (!argv.includes(HIDDEN_FLAG)) open();
  });
  app.on('activate', () => open());
  app.on('window-all-closed', () => void carryOnOrQuit());
  if (startedAtLogin()) {
    void background.sessionState().then((state) => {
      if (state === 'locked') notify(LOCKED);
    });
  } else open();

  const handlers = {
    getDesktop: handler({ window: true }, z.void(), () => ({
      canNotify: Notification.isSupported(),
    })),
    takeRequest: handler({ window: true }, z.void(), () => {
      const request = waiting;
      waiting = null;
      return request;
    }),
    offerCommands: handler(
      { window: true },
      z.object({ ids: z.array(z.string()).max(COMMANDS.length).readonly() }),
      (_: unknown, { ids }) => enableCommands(menu, ids),
    ),
    quit: handler({ window: true }, z.void(), () => app.quit()),
  };
  return {
    api: bindHandlers(handlers, null),
    hear(event) {
      background.hear(event);
      follow(event);
      followUpdates(event);
    },
  };
}
