import { refreshOverlay, storeRemote } from '../../store/overlay.ts';
import { adoptRemoteId } from '../outbox/entries.ts';
import { reasonNotToSend, reject, type Attempt } from './attempt.ts';
import { createOutcome, createValues } from './create-outcome.ts';
import type { Creation } from './creation.ts';
import { isSurelyMine } from './lost-reply.ts';
import { sendCreate } from './send-create.ts';

const RECORD: Creation = {
  async prepare(attempt) {
    const { collection, entry } = attempt;
    const reason = await reasonNotToSend(attempt, entry.changes);
    if (!reason) return createValues(collection, entry);
    reject(attempt, reason);
    return null;
  },
  request: ({ context, collection, entry }, values) =>
    context.connector.create(collection, values, entry.acceptedOffer),
  isMine: isSurelyMine,
  confirm({ context, collection, entry }, record) {
    const outcome = createOutcome(collection, entry, context.clock.now());
    const touched = adoptRemoteId(context.store, entry, record.id, outcome);
    storeRemote(context.store, collection, [record], null);
    refreshOverlay(context.store, touched);
  },
  resendsUnasked: true,
  question:
    'The reply was lost and Satchel cannot tell whether this arrived. Check on the platform.',
};

/** A new record, scheduled activity, comment or action. */
export function sendRecord(attempt: Attempt): Promise<void> {
  return sendCreate(attempt, RECORD);
}
