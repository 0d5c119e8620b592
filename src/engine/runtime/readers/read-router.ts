import { SECOND, type Clock } from '../../../domain/clock.ts';
import type { Result } from '../../../domain/errors.ts';
import type { Lane, TraitTable } from '../traits.ts';
import type { ReaderFiles } from './messages.ts';
import { createReader, type Reader } from './reader.ts';

type Call = (method: string, input: unknown) => Promise<Result<unknown>>;

interface RoutedEngine {
  readonly call: Call;
  /** Does the upkeep for a query that a thread answers. */
  prepare(input: unknown): Promise<unknown>;
}

/** A screen asks for several things at once, and a starting thread would slow them all. */
const WARM_UP_AFTER_MS = SECOND;

const INTERRUPTED: Result<never> = {
  ok: false,
  error: { code: 'internal', message: 'That was interrupted before it finished. Try it again.' },
};

/** Lets reader threads answer queries while the engine is open. */
export interface SharedReads {
  readonly files: ReaderFiles;
  readonly traits: TraitTable;
}

export interface ReadRouter {
  readonly call: Call;
  /** Null stops the threads, and resolves when the files are closed. */
  readonly share: (reads: SharedReads | null) => Promise<void>;
  /** Resolves once quick calls no longer go to the engine. */
  warmUp(): Promise<void>;
}

/**
 * Sends each call to its lane's thread, or else to the engine. It runs in the caller's process,
 * because an engine that is writing a page cannot even pass a call on. A read that fails is repeated
 * on the engine, which can mend a mirror and never sees a save half done.
 */
export function createReadRouter(
  entry: string | URL,
  clock: Clock,
  engine: RoutedEngine,
): ReadRouter {
  let readers: Readonly<Record<Lane, Reader>> | null = null;
  let traits: TraitTable | undefined;
  let released: Promise<unknown> = Promise.resolve();
  const warmUp = async (): Promise<void> => readers?.quick.start();
  let warmingUp: Promise<void> | null = null;

  async function warmUpSoon(): Promise<void> {
    await clock.sleep(WARM_UP_AFTER_MS);
    warmingUp = null;
    await warmUp();
  }

  const quick: Call = async (method, input) => {
    if (!readers?.quick.isReady()) {
      // The first result does not wait for a thread to start.
      const result = await engine.call(method, input);
      warmingUp ??= warmUpSoon();
      return result;
    }
    const answer = await readers.quick.call(method, input);
    return typeof answer === 'object' && answer.ok ? answer : engine.call(method, input);
  };

  const slow: Call = async (method, input) => {
    let answer = await readers?.slow.call(method, input);
    if (answer === 'not-run') {
      await engine.prepare(input);
      answer = await readers?.slow.call(method, input);
    }
    // Not repeated on the engine: if it ran the thread out of memory, it would do the same there.
    if (answer === 'interrupted') return INTERRUPTED;
    if (typeof answer !== 'object' || !answer.ok) return engine.call(method, input);
    void engine.prepare(input);
    return answer;
  };

  return {
    warmUp,
    call(method, input) {
      const lane = traits?.get(method)?.lane;
      return (lane ? { quick, slow }[lane] : engine.call)(method, input);
    },
    async share(reads) {
      released = Promise.all([released, readers?.quick.stop(), readers?.slow.stop()]);
      traits = reads?.traits;
      readers = reads && {
        quick: createReader(entry, reads.files, clock),
        slow: createReader(entry, reads.files, clock),
      };
      await released;
    },
  };
}
