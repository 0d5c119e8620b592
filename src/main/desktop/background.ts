import { app } from 'electron';
import { SECOND, systemClock } from '../../domain/clock.ts';
import type { EngineApi, EngineEvent, SessionApi, Topic } from '../../engine/index.ts';
import type { Engine } from '../engine/supervisor.ts';
import { reminderNotices, type Notice } from './notices.ts';
import { createTray } from './tray.ts';

type Api = EngineApi & SessionApi;

/** A pull announces several times a second, and redrawing a tray menu closes it on some desktops. */
const PAUSE_MS = SECOND;
const REMINDER_TOPICS: readonly Topic[] = ['session', 'time', 'outbox'];
const TRAY_TOPICS: readonly Topic[] = ['session', 'status', 'outbox'];

/** The tray and the reminders, which need no window. */
export interface Background {
  hear(event: EngineEvent): void;
  sessionState(): Promise<'empty' | 'locked' | 'open' | undefined>;
}

/** Runs one at a time with a pause between, and once more if it was asked for meanwhile. */
function paced(run: () => Promise<void>): () => void {
  let [isRunning, isWanted] = [false, false];
  const drain = async (): Promise<void> => {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await run().catch((error: unknown) => console.error('A background task failed.', error));
      await systemClock.sleep(PAUSE_MS);
    }
    isRunning = false;
  };
  return () => {
    isWanted = true;
    if (!isRunning) void drain();
  };
}

export function startBackground(
  engine: Engine,
  open: () => void,
  notify: (notice: Notice) => void,
): Background {
  async function read<M extends keyof Api>(method: M): Promise<Awaited<ReturnType<Api[M]>> | null> {
    const result = await engine.call(method, undefined);
    return result.ok ? (result.value as Awaited<ReturnType<Api[M]>>) : null;
  }
  async function act(title: string, method: keyof Api, input: unknown): Promise<void> {
    const result = await engine.call(method, input);
    if (!result.ok) notify({ title, body: result.error.message });
  }
  const sessionState: Background['sessionState'] = async () => (await read('getSession'))?.state;

  const showInTray = createTray({
    open,
    sync: () => void act('Satchel could not sync', 'sync', {}),
    setWorkOffline: (workOffline) =>
      void act('“Work offline” was not changed', 'updateSettings', { workOffline }),
  });
  const updateTray = paced(async () => {
    const status = await read('getStatus');
    if (status) return showInTray(status);
    const isEmpty = (await sessionState()) === 'empty';
    showInTray({
      summary: isEmpty ? 'Nothing connected yet' : 'Not syncing · open Satchel to continue',
      tone: isEmpty ? 'offline' : 'warning',
      workOffline: null,
    });
  });
  const remind = paced(async () => {
    const due = (await read('takeReminders')) ?? [];
    const reader = { now: systemClock.now(), zone: systemClock.zone(), locale: app.getLocale() };
    for (const notice of reminderNotices(due, reader)) notify(notice);
  });

  return {
    sessionState,
    hear({ topics }) {
      if (topics.some((topic) => TRAY_TOPICS.includes(topic))) updateTray();
      if (topics.some((topic) => REMINDER_TOPICS.includes(topic))) remind();
    },
  };
}
