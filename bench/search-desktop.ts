import { fork } from 'node:child_process';
import { once } from 'node:events';
import { systemClock } from '../src/domain/clock.ts';
import type { Result } from '../src/domain/errors.ts';
import type { EngineApi } from '../src/engine/api.ts';
import { createReadRouter, type SharedReads } from '../src/engine/runtime/readers/read-router.ts';
import type { SearchHit } from '../src/engine/features/search/views.ts';
import type { Served } from './harness/sandbox.ts';

export const READER_ENTRY = new URL('../src/engine/profile/reader-thread.ts', import.meta.url);

export interface DesktopJob {
  readonly dir: string;
  /** Connects a new profile to it. */
  readonly sandbox?: Served;
}

export type FromEngine =
  { readonly reads: SharedReads } | { readonly id: number; readonly result: Result<unknown> };

export interface Desktop {
  call<Name extends keyof EngineApi>(
    method: Name,
    input: Parameters<EngineApi[Name]>[0],
  ): Promise<Awaited<ReturnType<EngineApi[Name]>>>;
  readonly search: (text: string) => Promise<SearchHit[]>;
}

/** As the app is laid out: the engine in its own process, and the reader threads in front of it. */
export async function withDesktop<T>(
  job: DesktopJob,
  use: (desktop: Desktop) => Promise<T>,
): Promise<T> {
  const child = fork(new URL('search-engine-child.ts', import.meta.url), [JSON.stringify(job)], {
    serialization: 'advanced',
  });
  const exited = once(child, 'exit');
  const unanswered = new Map<number, (result: Result<unknown>) => void>();
  const router = createReadRouter(READER_ENTRY, systemClock, {
    call(method, input) {
      const id = unanswered.size;
      child.send({ id, method, input });
      return new Promise((resolve) => unanswered.set(id, resolve));
    },
    prepare: () => Promise.reject(new Error('This benchmark runs no views.')),
  });
  const shared = new Promise<void>((resolve) => {
    child.on('message', (message: FromEngine) => {
      if ('reads' in message) resolve(router.share(message.reads));
      else unanswered.get(message.id)?.(message.result);
    });
  });
  const call = (async (method, input) => {
    const result = await router.call(method, input);
    if (!result.ok) throw new Error(result.error.message);
    return result.value;
  }) as Desktop['call'];
  try {
    return await Promise.race([
      shared
        .then(() => router.warmUp())
        .then(() => use({ call, search: (text) => call('search', { text }) })),
      exited.then(() => Promise.reject(new Error('The engine ended early.'))),
    ]);
  } finally {
    await router.share(null);
    if (child.connected) child.disconnect();
    await exited;
  }
}
