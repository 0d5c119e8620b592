import { SECOND, type Clock } from '../../../domain/clock.ts';
import type { Result } from '../../../domain/errors.ts';
import type { EngineApi } from '../../api.ts';
import type { Lane } from '../handlers.ts';
import type { ReaderFiles } from './messages.ts';
import { createReader, type Reader } from './reader.ts';

type Call = (method: string, input: unknown) => Promise<Result<unknown>>;

const PREPARE: keyof EngineApi = 'prepareQuery';

/** A screen asks for several things at once, and a starting thread would slow them all. */
const WARM_UP_AFTER_MS = SECOND;

const INTERRUPTED: Result<never> = {
  ok: false,
  error: { code: 'internal', message: 'That was interrupted before it finished. Try it again.' },
};

/** An open engine's leave to answer some of its calls without it. */
export interface SharedReads {
  readonly files: ReaderFiles;
  readonly lanes: readonly (readonly [method: string, lane: Lane | undefined])[];
}

export interface ReadRouter {
  readonly call: Call;
  /** Null takes the leave back, and resolves when the files are closed. */
  readonly share: (reads: SharedReads | null) => Promise<void>;
  /** Resolves once quick calls no longer go to the engine. */
  warmUp(): Promise<void>;
}

/**
 * It stands on the caller's side of the engine: while the engine's thread writes a page, it could
 * not even pass a call on. The engine has the last word on a call that fails, since it can mend a
 * mirror and never sees a save half done.
 */
export function createReadRouter(entry: string | URL, clock: Clock, askEngine: Call): ReadRouter {
  let readers: Readonly<Record<Lane, Reader>> | null = null;
  let lanes = new Map<string, Lane | undefined>();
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
      const result = await askEngine(method, input);
      warmingUp ??= warmUpSoon();
      return result;
    }
    const answer = await readers.quick.call(method, input);
    return typeof answer === 'object' && answer.ok ? answer : askEngine(method, input);
  };

  const slow: Call = async (method, input) => {
    let answer = await readers?.slow.call(method, input);
    if (answer === 'not-run') {
      await askEngine(PREPARE, input);
      answer = await readers?.slow.call(method, input);
    }
    // What ended the thread, such as running out of memory, would end the engine too.
    if (answer === 'interrupted') return INTERRUPTED;
    if (typeof answer !== 'object' || !answer.ok) return askEngine(method, input);
    void askEngine(PREPARE, input);
    return answer;
  };

  return {
    warmUp,
    call(method, input) {
      const lane = lanes.get(method);
      return (lane ? { quick, slow }[lane] : askEngine)(method, input);
    },
    async share(reads) {
      released = Promise.all([released, readers?.quick.stop(), readers?.slow.stop()]);
      lanes = new Map(reads?.lanes);
      readers = reads && {
        quick: createReader(entry, reads.files, clock),
        slow: createReader(entry, reads.files, clock),
      };
      await released;
    },
  };
}
