import { MINUTE, SECOND } from '../../domain/clock.ts';
import { SatchelError } from '../../domain/errors.ts';
import { openEntries } from '../../store/journal/outbox.ts';
import type { EngineContext } from './context.ts';

const WATCH_MS = 2 * SECOND;

interface Chores {
  everyMinute(): void;
  onForeignWrite(): void;
}

/** Announces what nothing in this process causes: time passing, and another Satchel's writes. */
export async function watchSurroundings(context: EngineContext, chores: Chores): Promise<void> {
  const { store, clock, closing } = context;
  const minuteNow = (): number => Math.floor(clock.now() / MINUTE);
  let minute = minuteNow();
  let writes: string | undefined;
  let newestEntry = 0;
  while (!closing.aborted) {
    if (minute !== minuteNow()) {
      context.announce('time', 'status');
      chores.everyMinute();
    }
    minute = minuteNow();
    try {
      const before = writes;
      writes = store.foreignWrites();
      if (before !== undefined && before !== writes) {
        chores.onForeignWrite();
        context.announce('connections', 'records', 'outbox', 'status', 'settings');
        for (const { seq, connectionId } of openEntries(store.journal)) {
          if (seq > newestEntry) context.scheduler.pushSoon(connectionId);
          newestEntry = Math.max(newestEntry, seq);
        }
      }
    } catch (error) {
      // The next query or sync meets the same trouble with the file, and reports it.
      if (!(error instanceof SatchelError)) throw error;
    }
    await clock.sleep(WATCH_MS, closing);
  }
}
