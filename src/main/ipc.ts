import { BrowserWindow, ipcMain, type IpcMainInvokeEvent } from 'electron';
import type { Result } from '../domain/errors.ts';
import { callSafely, type DesktopApi, type EngineEvent } from '../engine/index.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from '../preload/channels.ts';
import { nativeDialogs } from './dialogs.ts';
import type { Engine } from './engine/supervisor.ts';
import { belongsToPage } from './security/urls.ts';
import { windowCalls } from './window-calls.ts';

function comesFromPage({ senderFrame }: IpcMainInvokeEvent, page: string): boolean {
  return senderFrame?.parent === null && belongsToPage(senderFrame.url, page);
}

function refusal(message: string): Result<never> {
  return { ok: false, error: { code: 'internal', message } };
}

/** Passes the window's calls to the desktop or the engine, which validate their input. */
export function answerCalls(engine: Engine, desktop: DesktopApi, page: string): void {
  const call = windowCalls(engine, nativeDialogs);
  ipcMain.handle(CALL_CHANNEL, (event, method: unknown, input: unknown) => {
    if (!comesFromPage(event, page)) return refusal("Only Satchel's own window may do this.");
    if (typeof method !== 'string') return refusal('A call must name a method.');
    if (Object.hasOwn(desktop, method)) return callSafely(desktop, method, input);
    return call(method, input);
  });
}

export function broadcast(event: EngineEvent): void {
  for (const { webContents } of BrowserWindow.getAllWindows()) {
    if (!webContents.isDestroyed()) webContents.send(EVENT_CHANNEL, event);
  }
}
