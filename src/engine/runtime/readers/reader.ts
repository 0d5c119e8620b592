import { Worker } from 'node:worker_threads';
import { MINUTE, type Clock } from '../../../domain/clock.ts';
import type { Result } from '../../../domain/errors.ts';
import { openSupportLog } from '../../profile/support-log/support-log.ts';
import type { FromReader, ReaderFiles, ToReader } from './messages.ts';

/** An unused thread gives its memory back after this long. */
export const READER_IDLE_MS = 2 * MINUTE;
/** So that a thread which cannot start is not tried at every keystroke. */
const RETRY_START_MS = MINUTE;
/** V8 would otherwise let each thread's short-lived garbage take 48 MB or more. */
const YOUNG_HEAP_MB = 8;

/** `not-run` is safe to repeat elsewhere. `interrupted` means the thread ended under the call. */
export type Answer = Result<unknown> | 'not-run' | 'interrupted';

/** One thread, started when it is needed and again after it has ended. */
export interface Reader {
  isReady(): boolean;
  /** Resolves when the thread is ready, or has failed to start. */
  start(): Promise<void>;
  call(method: string, input: unknown): Promise<Answer>;
  /** Resolves when the thread has let go of the files. */
  stop(): Promise<void>;
}

interface Thread {
  readonly worker: Worker;
  readonly unanswered: Map<number, (answer: Answer) => void>;
  readonly started: Promise<void>;
  ready: boolean;
}

export function createReader(entry: string | URL, files: ReaderFiles, clock: Clock): Reader {
  let current: Thread | null = null;
  let allEnded: Promise<unknown> = Promise.resolve();
  let failedAt = -Infinity;
  let idle = new AbortController();
  let lastId = 0;

  function spawn(): Thread {
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_HEAP_MB };
    const worker = new Worker(entry, { workerData: files, resourceLimits });
    const ended = new Promise<void>((resolve) => worker.once('exit', () => resolve()));
    const spoke = new Promise<void>((resolve) => worker.once('message', () => resolve()));
    const started = Promise.race([spoke, ended]);
    const thread: Thread = { worker, unanswered: new Map(), started, ready: false };
    allEnded = Promise.all([allEnded, ended]).then(() => undefined);
    worker.on('message', (message: FromReader) => {
      if (message === 'ready') thread.ready = true;
      else {
        thread.unanswered.get(message.id)?.(message.result ?? 'not-run');
        thread.unanswered.delete(message.id);
      }
      if (current === thread && thread.unanswered.size === 0) void stopWhenIdle();
    });
    worker.on('error', (error) => openSupportLog(files.dir, clock).failure('reader-failed', error));
    worker.once('exit', () => {
      if (current === thread) current = null;
      if (!thread.ready) failedAt = clock.now();
      thread.unanswered.forEach((answer) => answer(thread.ready ? 'interrupted' : 'not-run'));
    });
    return thread;
  }

  function running(): Thread | null {
    if (!current && Math.abs(clock.now() - failedAt) >= RETRY_START_MS) current = spawn();
    return current;
  }

  async function stopWhenIdle(): Promise<void> {
    idle.abort();
    const { signal } = (idle = new AbortController());
    await clock.sleep(READER_IDLE_MS, signal);
    if (!signal.aborted && current?.unanswered.size === 0) await stop();
  }

  async function stop(): Promise<void> {
    idle.abort();
    current?.worker.postMessage('close' satisfies ToReader);
    current = null;
    await allEnded;
  }

  return {
    isReady: () => current?.ready ?? false,
    start: async () => running()?.started,
    call(method, input) {
      const thread = running();
      if (!thread) return Promise.resolve('not-run');
      idle.abort();
      const id = (lastId += 1);
      const call: ToReader = { id, method, input, now: clock.now(), zone: clock.zone() };
      thread.worker.postMessage(call);
      return new Promise((resolve) => thread.unanswered.set(id, resolve));
    },
    stop,
  };
}
