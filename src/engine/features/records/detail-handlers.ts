import PQueue from 'p-queue';
import { z } from 'zod';
import { SatchelError } from '../../../domain/errors.ts';
import { owedById } from '../../../store/mirror/owed-details.ts';
import { readDetails } from '../../../sync/pull/details.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { collectionAt, connectionAddress, recordAddress } from '../../runtime/lookups.ts';
import { connectNow } from '../connections/online.ts';

const opened = connectionAddress.extend({
  records: z.array(recordAddress.omit({ connectionId: true })),
});

/** One call at a time, so that paging through timelines reads nothing twice and floods no server. */
const turns = new WeakMap<EngineContext['store'], PQueue>();

async function readOpened(
  context: EngineContext,
  { connectionId, records }: z.output<typeof opened>,
): Promise<void> {
  const { store, clock, closing } = context;
  closing.throwIfAborted();
  const owed = records.flatMap(({ collectionId, id }) => {
    const { key } = collectionAt(context, { connectionId, collectionId });
    return owedById(store.mirror, key, id) ?? [];
  });
  if (owed.length === 0) return;
  try {
    const connector = await connectNow(context, connectionId, 'Reading details');
    await readDetails({ store, clock, connector, signal: closing }, owed);
  } catch (error) {
    // With no network the details are still to be fetched, and the next sync reports whatever is wrong.
    if (!(error instanceof SatchelError)) throw error;
  }
  context.announce('records', 'status');
}

export const detailHandlers = {
  /** Fetches the details of opened records ahead of their turn in the sync. */
  readDetails: handler({ window: true }, opened, (context: EngineContext, input): Promise<void> => {
    const queue = turns.get(context.store) ?? new PQueue({ concurrency: 1 });
    turns.set(context.store, queue);
    return queue.add(() => readOpened(context, input));
  }),
};
