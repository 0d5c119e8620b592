import type { Result } from '../../domain/errors.ts';
import type { EngineEvent, ReadRouter, TraitTable } from '../../engine/index.ts';
import type { EngineProcess, ToEngine } from './messages.ts';

/** The wait doubles with each crash, so an engine that cannot start does not spin. */
const FIRST_RESTART_MS = 250;
const LONGEST_RESTART_MS = 10_000;
/** An engine that ran this long was healthy, and its crash starts the waits afresh. */
const HEALTHY_AFTER_MS = 60_000;
/** Saved work is already on disk, so an engine that hangs may be ended. */
const CLOSE_GRACE_MS = 5000;

export type Engine = Readonly<{
  call: (method: string, input: unknown) => Promise<Result<unknown>>;
  prepare: (input: unknown) => Promise<unknown>;
  /** Asked of the engine, so that the main process loads no handler. */
  traits: () => Promise<Result<TraitTable>>;
  wake: () => void;
  close: () => Promise<void>;
}>;

const STOPPED: Result<never> = {
  ok: false,
  error: {
    code: 'internal',
    message: 'Satchel was interrupted. Check whether this went through before you try it again.',
  },
};

/** Keeps an engine running. Every call gets a result, even if the engine dies under it. */
export function superviseEngine(
  fork: (run: Readonly<{ isRestart: boolean }>) => EngineProcess,
  announce: (event: EngineEvent) => void,
  shareReads: ReadRouter['share'],
): Engine {
  const unanswered = new Map<number, (result: Result<unknown>) => void>();
  const awaitingRestart: ToEngine[] = [];
  let running: EngineProcess | undefined;
  let restartTimer: NodeJS.Timeout | undefined;
  let restartMs = FIRST_RESTART_MS;
  let lastId = 0;
  let closing: Promise<void> | undefined;

  function answer(id: number, result: Result<unknown>): void {
    unanswered.get(id)?.(result);
    unanswered.delete(id);
  }

  function failUnanswered(): void {
    for (const id of unanswered.keys()) answer(id, STOPPED);
  }

  function start(isRestart: boolean): void {
    const startedAt = Date.now();
    const child = fork({ isRestart });
    running = child;
    child.onMessage((message) => {
      if (message.kind === 'reply') answer(message.id, message.result);
      else if (message.kind === 'event') announce(message.event);
      else {
        void shareReads(message.reads).then(() => {
          if (running === child) child.send({ kind: 'shared', id: message.id });
        });
      }
    });
    child.onExit(() => {
      running = undefined;
      void shareReads(null);
      failUnanswered();
      if (Date.now() - startedAt >= HEALTHY_AFTER_MS) restartMs = FIRST_RESTART_MS;
      if (closing === undefined) scheduleRestart();
    });
    for (const message of awaitingRestart.splice(0)) child.send(message);
  }

  function scheduleRestart(): void {
    restartTimer = setTimeout(() => {
      start(true);
      announce({ type: 'changed', topics: ['session'] });
    }, restartMs);
    restartMs = Math.min(restartMs * 2, LONGEST_RESTART_MS);
  }

  function ask(messageFor: (id: number) => ToEngine): Promise<Result<unknown>> {
    if (closing !== undefined) return Promise.resolve(STOPPED);
    return new Promise((resolve) => {
      lastId += 1;
      unanswered.set(lastId, resolve);
      const message = messageFor(lastId);
      if (running === undefined) awaitingRestart.push(message);
      else running.send(message);
    });
  }

  async function shutDown(): Promise<void> {
    clearTimeout(restartTimer);
    if (running !== undefined) await closeOrKill(running);
    failUnanswered();
  }

  start(false);
  return {
    call: (method, input) => ask((id) => ({ kind: 'call', id, method, input })),
    prepare: (input) => ask((id) => ({ kind: 'prepare', id, input })),
    traits: () => ask((id) => ({ kind: 'traits', id })) as Promise<Result<TraitTable>>,
    wake: () => running?.send({ kind: 'wake' }),
    close: () => (closing ??= shutDown()),
  };
}

function closeOrKill(child: EngineProcess): Promise<void> {
  return new Promise((resolve) => {
    const deadline = setTimeout(() => {
      child.kill();
      resolve();
    }, CLOSE_GRACE_MS);
    child.onExit(() => {
      clearTimeout(deadline);
      resolve();
    });
    child.send({ kind: 'close' });
  });
}
