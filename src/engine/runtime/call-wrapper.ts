import { SatchelError } from '../../domain/errors.ts';
import { DamagedFileError } from '../../store/sqlite/database.ts';
import type { EngineContext } from './context.ts';
import type { CallWrapper } from './handlers.ts';
import type { MirrorCare } from './mirror-care.ts';
import type { Traits } from './traits.ts';

const MAY_HAVE_SAVED =
  'The copy of your records was damaged and is being pulled again. Check the Outbox before you repeat this.';
const JOURNAL_DAMAGED =
  'The file that holds your unsent work is damaged. Start Satchel again to be offered its backup.';

/** Queries only read, so the engine's thread writes what they need, in short steps. */
export interface QueryUpkeep {
  /** Brings the typed columns up to date with the schema. */
  catchUp(): Promise<void>;
  /** Starts building the indexes that the view or report in `input` would use. */
  indexFor(input: unknown): void;
  /** Resolves when every index asked for so far is built. */
  settled(): Promise<void>;
}

/** Every engine call goes through this: it mends a damaged mirror, keeps indexes and notes failures. */
export function createCallWrapper(
  { store, supportLog }: EngineContext,
  care: MirrorCare,
  upkeep: QueryUpkeep,
): CallWrapper {
  async function withIndexes(input: unknown, run: () => Promise<unknown>): Promise<unknown> {
    await upkeep.catchUp();
    const output = await run();
    upkeep.indexFor(input);
    return output;
  }

  /** Runs it again on a new mirror if the old one was damaged, unless that could save work twice. */
  async function onSoundMirror({ syncs }: Traits, run: () => Promise<unknown>): Promise<unknown> {
    const mending = care.mend();
    if (mending) await mending;
    const before = { renewals: care.renewals(), writes: store.journal.writes() };
    try {
      const output = await run();
      if (!syncs) return output;
      // A sync puts damage in its status instead of throwing.
      await care.mend();
      if (care.renewals() === before.renewals) return output;
    } catch (error) {
      if (!(error instanceof DamagedFileError) || error.path === store.journal.path) throw error;
      const mayHaveSaved = !syncs && store.journal.writes() !== before.writes;
      await care.mend();
      if (mayHaveSaved) throw new SatchelError('damaged-file', MAY_HAVE_SAVED, { cause: error });
    }
    return run();
  }

  return async (traits, input, run) => {
    try {
      return await onSoundMirror(traits, traits.needsIndexes ? () => withIndexes(input, run) : run);
    } catch (error) {
      supportLog.failure('call-failed', error);
      if (!(error instanceof DamagedFileError) || error.path !== store.journal.path) throw error;
      throw new SatchelError('damaged-journal', JOURNAL_DAMAGED, { cause: error });
    }
  };
}
