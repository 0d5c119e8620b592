import { Notification } from 'electron';
import icon from '../../../resources/icon.png?asset';
import type { DesktopRequest } from '../../engine/index.ts';
import { literalBody, type Notice } from './notices.ts';

/** Notifications are kept even after "close", because one that is garbage collected ignores clicks. */
const KEPT = 100;

export function createNotifier(open: (request?: DesktopRequest) => void): (notice: Notice) => void {
  const shown: Notification[] = [];
  return ({ title, body, opens }) => {
    const notification = new Notification({
      title,
      body: literalBody(body, process.platform),
      ...(process.platform !== 'darwin' && { icon }),
    });
    notification.on('click', () => open(opens));
    // macOS shows none from an app that is not signed.
    notification.on('failed', (_event, cause) => console.error('A notification failed.', cause));
    if (shown.push(notification) > KEPT) shown.shift()?.close();
    notification.show();
  };
}
