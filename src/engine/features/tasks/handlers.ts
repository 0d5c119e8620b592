import { z } from 'zod';
import type { Connector } from '../../../connectors/connector.ts';
import { RemoteError, SatchelError } from '../../../domain/errors.ts';
import { findByName } from '../../../domain/names.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import { removeRemote, storeRemote } from '../../../store/overlay.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAt, recordAddress, recordAt } from '../../runtime/lookups.ts';
import { connectNow } from '../connections/online.ts';

interface TaskActionOutcome {
  /** `unknown`: the request may or may not have been carried out. */
  readonly outcome: 'done' | 'unknown';
  readonly message: string;
}

/** Shows what the action did without waiting for a whole sync, which follows. */
async function relist(
  context: EngineContext,
  connector: Connector,
  { collection, id }: StoredRecord,
): Promise<void> {
  const { store } = context;
  try {
    const { rows, next, access } = await connector.list(collection, { since: null, token: null });
    storeRemote(
      store,
      collection,
      rows.filter((row) => 'values' in row),
      null,
    );
    const isGone =
      collection.transient && !access && next === null && rows.every((row) => row.id !== id);
    if (isGone) removeRemote(store, collection, [id]);
    context.announce('records');
  } catch {
    // The action's own outcome is what the user must hear. The sync reports this failure.
  }
  context.scheduler.pullSoon(collection.connectionId);
}

export const taskHandlers = {
  /** Runs one of a collection's `commands`, named by id or label: now, once, and never again unasked. */
  runTaskAction: handler(
    { window: true },
    recordAddress.extend({ action: z.string() }),
    async (context: EngineContext, { action, ...address }): Promise<TaskActionOutcome> => {
      const record = recordAt(context, address);
      const { id, label } = findByName(record.collection.commands ?? [], action, {
        kind: 'action',
        namesOf: (each) => [each.id, each.label],
      });
      const { name } = connectionAt(context, address.connectionId);
      const connector = await connectNow(context, address.connectionId, `“${label}”`);
      if (!connector.runTaskAction)
        throw new SatchelError('unsupported', `${name} takes no commands.`);
      try {
        await connector.runTaskAction(record, id);
        return {
          outcome: 'done',
          message: `${name} carried out “${label}” for “${record.title}”.`,
        };
      } catch (error) {
        if (!(error instanceof RemoteError)) throw error;
        if (error.surelyNotApplied)
          throw new SatchelError(error.code, `“${label}” was not done. ${error.message}`);
        return {
          outcome: 'unknown',
          message:
            `${name} did not confirm “${label}” for “${record.title}”, so it may or may not have ` +
            'happened. Satchel will not repeat it. Check there before you try again.',
        };
      } finally {
        await relist(context, connector, record);
      }
    },
  ),
};
