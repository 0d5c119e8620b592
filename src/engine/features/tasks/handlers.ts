import { z } from 'zod';
import type { Connector } from '../../../connectors/connector.ts';
import { beforeSending } from '../../../connectors/failures.ts';
import type { TaskAction } from '../../../domain/collections.ts';
import { RemoteError, SatchelError } from '../../../domain/errors.ts';
import { findByName } from '../../../domain/names.ts';
import { isLocalId } from '../../../domain/outbox.ts';
import type { TaskDetails } from '../../../domain/task-details.ts';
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

/** Shows what the action did to an inbox without waiting for a whole sync, which follows. */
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
    const isGone = !access && next === null && rows.every((row) => row.id !== id);
    if (isGone) removeRemote(store, collection, [id]);
    context.announce('records');
  } catch {
    // The action's own outcome is what the user must hear. The sync reports this failure.
  }
}

/** A task's own actions are known only to the platform. */
async function actionsOf(
  connector: Connector,
  { collection, id }: StoredRecord,
): Promise<readonly TaskAction[]> {
  const details = collection.hasTaskDetails ? await connector.readTask?.(id) : undefined;
  return details?.actions ?? collection.commands ?? [];
}

export const taskHandlers = {
  /** Asks the platform each time, and stores nothing. */
  readTask: handler(
    { window: true },
    recordAddress,
    async (context: EngineContext, address): Promise<TaskDetails> => {
      const { collection, id, title } = recordAt(context, address);
      if (collection.hasTaskDetails) {
        const connector = await connectNow(
          context,
          address.connectionId,
          'Reading a task’s details',
        );
        if (connector.readTask) return connector.readTask(id);
      }
      throw new SatchelError('unsupported', `“${title}” is not a task with details to read.`);
    },
  ),

  /** Runs a collection's command or a task's own, named by id or label: now, once, and never again unasked. */
  runTaskAction: handler(
    { window: true },
    recordAddress.extend({ action: z.string() }),
    async (context: EngineContext, { action, ...address }): Promise<TaskActionOutcome> => {
      const record = recordAt(context, address);
      if (isLocalId(record.id)) {
        throw new SatchelError(
          'unsupported',
          `“${record.title}” has not been sent yet. Sync, then try again.`,
        );
      }
      const usual = record.collection.commands?.find(({ id, label }) =>
        [id, label].includes(action),
      );
      let what = usual ? `“${usual.label}”` : 'That action';
      const { name } = connectionAt(context, address.connectionId);
      const connector = await connectNow(context, address.connectionId, what);
      if (!connector.runTaskAction)
        throw new SatchelError('unsupported', `${name} takes no commands.`);
      try {
        const { id, label } = findByName(
          await actionsOf(connector, record).catch(beforeSending),
          action,
          {
            kind: 'action',
            namesOf: (each) => [each.id, each.label],
          },
        );
        what = `“${label}”`;
        await connector.runTaskAction(record.collection, record, id);
        return {
          outcome: 'done',
          message: `${name} carried out ${what} for “${record.title}”.`,
        };
      } catch (error) {
        if (!(error instanceof RemoteError)) throw error;
        if (error.surelyNotApplied)
          throw new SatchelError(error.code, `${what} was not done. ${error.message}`);
        return {
          outcome: 'unknown',
          message:
            `${name} did not confirm ${what} for “${record.title}”, so it may or may not have ` +
            'happened. Satchel will not repeat it. Check there before you try again.',
        };
      } finally {
        if (record.collection.transient) await relist(context, connector, record);
        context.scheduler.pullSoon(address.connectionId);
      }
    },
  ),
};
