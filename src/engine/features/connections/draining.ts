import { setImmediate as breathe } from 'node:timers/promises';
import { SatchelError } from '../../../domain/errors.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import { countOnServer, resetPull } from '../../../store/mirror/pull-states.ts';
import { removeSome } from '../../../store/mirror/record-writer.ts';
import type { EngineContext } from '../../runtime/context.ts';

const STEP = 500;

/**
 * Deletes most records of collections that are about to be dropped, in steps, so that the engine
 * goes on answering. If it is cut short they are still mirrored, and the next sync refills them.
 */
export async function drain(
  { store, closing }: EngineContext,
  collections: readonly StoredCollection[],
): Promise<void> {
  const step = (key: number): boolean =>
    store.mirror.transaction(() => {
      if (countOnServer(store.mirror, key) <= STEP) return false;
      resetPull(store.mirror, key);
      return removeSome(store.mirror, key, STEP);
    });
  for (const { key } of collections) {
    while (step(key)) {
      await breathe();
      if (closing.aborted) throw new SatchelError('busy', 'Satchel closed before that was done.');
    }
  }
}
