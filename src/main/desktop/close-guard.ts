import { app, type BrowserWindow } from 'electron';
import { userAgrees } from '../dialogs.ts';

type Leaving = 'Close' | 'Quit';

function mayLeave(leaving: Leaving): Promise<boolean> {
  const question = {
    title: 'Satchel',
    message: `${leaving} without saving?`,
    detail: 'A form is not saved. What you entered will be lost.',
    buttons: ['Keep editing', `${leaving} without saving`],
  };
  return userAgrees(question, 0);
}

/**
 * Asks when the page objects to being closed, which it does through `useUnsavedWork`. The closing is
 * dropped, and done after the answer, since a blocking question would hold up reminders.
 */
export function guardUnsavedWork(window: BrowserWindow): void {
  let attempt: Leaving | null = null;
  let isAsking = false;
  const noteQuit = (): void => void (attempt = 'Quit');
  app.on('before-quit', noteQuit);
  window.on('close', () => void (attempt ??= 'Close'));
  window.on('closed', () => app.off('before-quit', noteQuit));

  async function ask(leaving: Leaving): Promise<void> {
    isAsking = true;
    const isAgreed = await mayLeave(leaving).finally(() => (isAsking = false));
    if (!isAgreed) return;
    if (leaving === 'Quit') app.quit();
    // Closing it would only make the page object again.
    window.destroy();
  }
  window.webContents.on('will-prevent-unload', (objection) => {
    const leaving = attempt;
    attempt = null;
    // Let the page go if this is a developer's reload, or if its window is already destroyed.
    if (leaving === null || window.isDestroyed()) return objection.preventDefault();
    // Quitting from the tray may find the window out of sight.
    if (window.isMinimized()) window.restore();
    window.show();
    if (!isAsking) void ask(leaving);
  });
}
