import { contextBridge, ipcRenderer } from 'electron';
import type { Result } from '../domain/errors.ts';
import type { EngineEvent } from '../engine/index.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';

function call(method: string, input: unknown): Promise<Result<unknown>> {
  return ipcRenderer.invoke(CALL_CHANNEL, method, input) as Promise<Result<unknown>>;
}

function onEvent(listener: (event: EngineEvent) => void): () => void {
  // The first argument leads back to ipcRenderer, so the page must never receive it.
  const forward = (_ipcEvent: unknown, event: EngineEvent): void => {
    listener(event);
  };
  ipcRenderer.on(EVENT_CHANNEL, forward);
  return () => {
    ipcRenderer.off(EVENT_CHANNEL, forward);
  };
}

// Every mounted view may listen, and Node would call more than ten a leak.
ipcRenderer.setMaxListeners(0);
contextBridge.exposeInMainWorld('satchel', { call, onEvent });
