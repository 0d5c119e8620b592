import { SatchelError } from '../../domain/errors.ts';
import type { Lane } from '../handlers.ts';
import type { Host } from '../host.ts';
import { readHandlers } from '../read-api.ts';
import type { ReaderFiles } from './messages.ts';
import { createReader } from './reader.ts';

type Method = (input: never) => Promise<unknown>;

/** The engine's side of both lanes. With no threads from the host, every call stays where it is. */
export interface Readers {
  /** The same API, with its slow reads on their own thread. */
  around<Api extends Readonly<Record<string, Method>>>(api: Api): Api;
  /** Lets the host answer quick reads from now on. */
  share(): void;
  /** No thread has the files open while `work` runs. */
  whileStopped(work: () => Promise<void>): Promise<void>;
  close(): Promise<void>;
}

function methodsIn(lane: Lane): string[] {
  return Object.entries(readHandlers).flatMap(([name, one]) => (one.lane === lane ? [name] : []));
}

export function createReaders({ readers, clock }: Host, files: ReaderFiles): Readers {
  const slow = readers && createReader(readers.entry, files, clock);
  let state: 'open' | 'stopped' | 'closed' = 'open';
  let shared = false;

  function share(): void {
    shared = true;
    if (state === 'open') void readers?.shareQuickReads({ files, methods: methodsIn('quick') });
  }

  async function stop(next: typeof state): Promise<void> {
    if (state !== 'closed') state = next;
    await Promise.all([slow?.stop(), shared && readers?.shareQuickReads(null)]);
  }

  async function inSlowLane(name: string, here: Method, input: never): Promise<unknown> {
    const answer = slow && state === 'open' ? await slow.call(name, input) : 'not-run';
    // Not run again here: what ended the thread, such as running out of memory, would end the engine.
    if (answer === 'interrupted' || (answer === 'not-run' && state === 'closed')) {
      throw new SatchelError('internal', 'That was interrupted before it finished. Try it again.');
    }
    // Only the engine can replace a damaged mirror, so it must meet the damage itself.
    if (answer === 'not-run' || (!answer.ok && answer.error.code === 'damaged-file')) {
      return here(input);
    }
    if (answer.ok) return answer.value;
    throw new SatchelError(answer.error.code, answer.error.message);
  }

  return {
    share,
    around(api) {
      const moved = Object.entries(api)
        .filter(([name]) => slow && methodsIn('slow').includes(name))
        .map(([name, here]) => [name, (input: never) => inSlowLane(name, here, input)] as const);
      return { ...api, ...Object.fromEntries(moved) };
    },
    async whileStopped(work) {
      await stop('stopped');
      try {
        await work();
      } finally {
        if (state === 'stopped') state = 'open';
        if (shared) share();
      }
    },
    close: () => stop('closed'),
  };
}
