import { listConnections } from '../../store/journal/connections.ts';
import type { EngineContext } from './context.ts';
import type { Readers } from './readers/readers.ts';

export interface MirrorCare {
  /** Replaces the mirror if it is stale. Null when there is nothing to wait for. */
  mend(): Promise<void> | null;
  /** How many times it has been replaced. */
  renewals(): number;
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

  return { mend, renewals: () => renewals };
}
