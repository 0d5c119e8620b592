import type { Clock } from '../../domain/clock.ts';
import type { Result } from '../../domain/errors.ts';
import type { ReaderFiles } from './messages.ts';
import { createReader, type Reader } from './reader.ts';

type Call = (method: string, input: unknown) => Promise<Result<unknown>>;

/** An open engine's leave to answer some of its calls without it. */
export interface QuickReads {
  readonly files: ReaderFiles;
  readonly methods: readonly string[];
}

export interface QuickLane {
  readonly call: Call;
  /** Null takes the leave back, and resolves when the files are closed. */
  readonly share: (reads: QuickReads | null) => Promise<void>;
  /** Resolves once quick calls no longer go to the engine. */
  warmUp(): Promise<void>;
}

/**
 * It stands on the caller's side of the engine: while the engine's thread writes a page, it could
 * not even pass a call on.
 */
export function createQuickLane(entry: string | URL, clock: Clock, askEngine: Call): QuickLane {
  let shared: { readonly reader: Reader; readonly methods: readonly string[] } | null = null;
  let released: Promise<unknown> = Promise.resolve();
  const warmUp = async (): Promise<void> => shared?.reader.start();
  return {
    warmUp,
    async call(method, input) {
      if (!shared?.methods.includes(method)) return askEngine(method, input);
      if (!shared.reader.isReady()) {
        // The first result does not wait for a thread to start, or compete with it.
        const result = await askEngine(method, input);
        void warmUp();
        return result;
      }
      const answer = await shared.reader.call(method, input);
      // The engine has the last word on a failure: it can mend a mirror, and sees no save half done.
      return typeof answer === 'object' && answer.ok ? answer : askEngine(method, input);
    },
    async share(reads) {
      released = Promise.all([released, shared?.reader.stop()]);
      shared = reads && { reader: createReader(entry, reads.files, clock), methods: reads.methods };
      await released;
    },
  };
}
