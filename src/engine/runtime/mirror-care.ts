import { SatchelError } from '../../domain/errors.ts';
import { listConnections } from '../../store/journal/connections.ts';
import { DamagedFileError } from '../../store/sqlite/database.ts';
import type { EngineContext } from './context.ts';
import type { Readers } from './readers/readers.ts';

type Method = (input: never) => Promise<unknown>;

export interface MirrorCare {
  /** Replaces the mirror if it is stale. Null when there is nothing to wait for. */
  mend(): Promise<void> | null;
  /** The same API, whose calls survive a mirror that turns out to be damaged. */
  around<Api extends Readonly<Record<string, Method>>>(api: Api): Api;
}

export function careForMirror(context: EngineContext, readers: Readers): MirrorCare {
  const { store, runner, scheduler, closing, supportLog } = context;
  let mending: Promise<void> | null = null;
  let renewals = 0;

  function renew(): void {
    if (closing.aborted) return;
    store.renewMirror();
    renewals += 1;
    supportLog.note({ event: 'mirror-renewed' });
    context.announce('connections', 'records', 'outbox', 'status');
    for (const { id } of listConnections(store.journal)) scheduler.pullSoon(id);
  }

  function mend(): Promise<void> | null {
    if (!mending && !closing.aborted && store.mirrorIsStale()) {
      // No sync may carry its cursor from the old mirror into the new one.
      mending = readers
        .whileStopped(() => runner.whileStopped(renew))
        .finally(() => (mending = null));
    }
    return mending;
  }

  async function attempt(name: string, method: Method, input: never): Promise<unknown> {
    const waiting = mend();
    if (waiting) await waiting;
    const before = { renewals, writes: store.journal.writes() };
    try {
      const output = await method(input);
      if (name !== 'sync') return output;
      await mend();
      if (renewals === before.renewals) return output;
    } catch (error) {
      if (!(error instanceof DamagedFileError) || error.path === store.journal.path) throw error;
      const mayHaveSaved = name !== 'sync' && store.journal.writes() !== before.writes;
      await mend();
      if (mayHaveSaved) {
        const message =
          'The copy of your records was damaged and is being pulled again. Check the Outbox before you repeat this.';
        throw new SatchelError('damaged-file', message, { cause: error });
      }
    }
    return method(input);
  }

  function explained(error: unknown): unknown {
    if (!(error instanceof DamagedFileError) || error.path !== store.journal.path) return error;
    const message =
      'The file that holds your unsent work is damaged. Start Satchel again to be offered its backup.';
    return new SatchelError('damaged-journal', message, { cause: error });
  }

  return {
    mend,
    around<Api extends Readonly<Record<string, Method>>>(api: Api): Api {
      const methods = Object.entries(api).map(([name, method]) => [
        name,
        (input: never) =>
          attempt(name, method, input).catch((error: unknown) => {
            supportLog.failure('call-failed', error);
            throw explained(error);
          }),
      ]);
      return Object.fromEntries(methods) as Api;
    },
  };
}
