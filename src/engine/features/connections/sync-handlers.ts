import { z } from 'zod';
import { SatchelError } from '../../../domain/errors.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import { forgetRecords } from '../../../store/mirror/apply-schema.ts';
import { updatePullState } from '../../../store/mirror/pull-states.ts';
import { refreshWholeOverlay } from '../../../store/overlay.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { collectionAddress, collectionAt } from '../../runtime/lookups.ts';
import { drain } from './draining.ts';
import { statusOf } from './status.ts';
import type { Status } from './views.ts';
import { settingsOf } from '../settings/layers.ts';

export const syncHandlers = {
  getStatus: handler({ window: true }, z.void(), (context: EngineContext): Status =>
    statusOf(context),
  ),

  /**
   * Pushes and pulls now, and waits for the uploads that this begins. A failure is no error here:
   * the status that it gives names it.
   */
  sync: handler(
    { window: true, syncs: true },
    z
      .object({
        connectionId: z.string().optional(),
        full: z.boolean().default(false),
        /** False does only what a periodic sync would, without asking for the schema again. */
        requested: z.boolean().default(true),
      })
      .prefault({}),
    async (context: EngineContext, { connectionId, full, requested }): Promise<Status> => {
      if (settingsOf(context).workOffline) {
        throw new SatchelError(
          'working-offline',
          '“Work offline” is on. Turn it off in the app to sync.',
        );
      }
      const ids = listConnections(context.store.journal)
        .map(({ id }) => id)
        .filter((id) => (connectionId ?? id) === id);
      const problems = await Promise.all(
        ids.map(async (id) => {
          let outcome = await context.runner.sync(id, { pull: true, full, requested });
          if (!context.closing.aborted) context.scheduler.noteOutcome(id, outcome);
          let { problem } = outcome;
          while (outcome.upload) {
            outcome = await outcome.upload;
            problem ??= outcome.problem;
          }
          if (context.closing.aborted)
            throw new SatchelError('busy', 'Satchel closed during the sync.');
          return [id, problem] as const;
        }),
      );
      return statusOf(context, new Map(problems));
    },
  ),

  /** Answers a `mass-deletion` trouble. The next sync still reads each record before it goes. */
  approveDeletions: handler(
    { window: true },
    collectionAddress,
    async (context: EngineContext, address): Promise<void> => {
      const collection = collectionAt(context, address);
      const { key, auxiliary, unreadable } = collection;
      if (auxiliary && unreadable?.code === 'not-found') {
        // The platform no longer has the collection, so there is nothing to read.
        await drain(context, [collection]);
        forgetRecords(context.store.mirror, key);
        refreshWholeOverlay(context.store);
        return context.announce('records', 'connections', 'status');
      }
      updatePullState(context.store.mirror, key, { deletionsApproved: true, scannedAt: null });
      context.scheduler.pullSoon(address.connectionId);
    },
  ),
};
