import type { Host } from '../host.ts';
import type { TraitTable } from '../traits.ts';
import type { ReaderFiles } from './messages.ts';

/** Starts and stops the host's reader threads. With none, every call comes to the engine. */
export interface Readers {
  /** Lets the threads answer reads from now on. */
  share(): void;
  /** They do not have the files open while `work` runs. */
  whileStopped(work: () => Promise<void>): Promise<void>;
  close(): Promise<void>;
}

export function createReaders({ readers }: Host, files: ReaderFiles, traits: TraitTable): Readers {
  let shared = false;
  let stopped = false;

  function share(): void {
    shared = true;
    if (!stopped) void readers?.shareReads({ files, traits });
  }

  return {
    share,
    async whileStopped(work) {
      stopped = true;
      try {
        if (shared) await readers?.shareReads(null);
        await work();
      } finally {
        stopped = false;
        if (shared) share();
      }
    },
    async close() {
      if (!shared) return;
      shared = false;
      await readers?.shareReads(null);
    },
  };
}
