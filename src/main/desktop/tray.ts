import { app, Menu, nativeImage, Tray, type NativeImage } from 'electron';
import type { Status } from '../../engine/index.ts';
import { drawTrayIcon } from './tray-icon.ts';

/** `workOffline` is null while no profile is open. */
export type TrayState = Pick<Status, 'summary' | 'tone'> & { readonly workOffline: boolean | null };

interface TrayActions {
  open(): void;
  sync(): void;
  setWorkOffline(on: boolean): void;
}

function iconFor(tone: Status['tone']): NativeImage {
  const isStencil = process.platform === 'darwin';
  // Linux panels scale one picture to their own height.
  const [size, scaleFactor] = process.platform === 'linux' ? [64, 1] : [32, 2];
  const options = { width: size, height: size, scaleFactor };
  const image = nativeImage.createFromBitmap(drawTrayIcon(tone, size, isStencil), options);
  image.setTemplateImage(isStencil);
  return image;
}

function menuFor({ summary, workOffline }: TrayState, actions: TrayActions): Menu {
  return Menu.buildFromTemplate([
    // A single & would mark the next letter as the item's key.
    { label: summary.replaceAll('&', '&&'), enabled: false },
    { type: 'separator' },
    { label: 'Open Satchel', click: () => actions.open() },
    { label: 'Sync now', enabled: workOffline === false, click: () => actions.sync() },
    {
      label: 'Work offline',
      type: 'checkbox',
      enabled: workOffline !== null,
      checked: workOffline === true,
      click: () => actions.setWorkOffline(!workOffline),
    },
    { type: 'separator' },
    { label: 'Quit Satchel', click: () => app.quit() },
  ]);
}

/** Gives the function that shows a new state. */
export function createTray(actions: TrayActions): (state: TrayState) => void {
  let shown: TrayState = { summary: 'Starting', tone: 'busy', workOffline: null };
  const tray = new Tray(iconFor(shown.tone));
  tray.setContextMenu(menuFor(shown, actions));
  // On macOS a click opens the menu.
  if (process.platform !== 'darwin') tray.on('click', () => actions.open());
  return (state) => {
    const drawn = ['summary', 'tone', 'workOffline'] as const;
    if (drawn.every((part) => state[part] === shown[part])) return;
    if (state.tone !== shown.tone) tray.setImage(iconFor(state.tone));
    tray.setToolTip(`Satchel: ${state.summary}`);
    tray.setContextMenu(menuFor(state, actions));
    shown = state;
  };
}
