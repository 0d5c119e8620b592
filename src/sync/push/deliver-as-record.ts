import { SatchelError } from '../../domain/errors.ts';
import {
  asEntered,
  asRecord,
  recordNames,
  whoseRecord,
} from '../../domain/logged-activities/as-record.ts';
import { holdsLogged } from '../../domain/logged-activities/delivered.ts';
import { nameField } from '../../domain/logged-activities/delivery-mapping.ts';
import { checksum } from '../../domain/logged-activities/mark.ts';
import type { Values } from '../../domain/values.ts';
import {
  confirmDelivered,
  holdingWord,
  oweMissingTexts,
  type StoredDelivery,
} from '../outbox/delivered.ts';
import { moveEntry } from '../outbox/entries.ts';
import { reject, type Attempt } from './attempt.ts';
import type { Creation } from './creation.ts';
import { lookUp } from './lost-reply.ts';
import { mayLog, type LoggedActivityAttempt } from './may-log.ts';
import { sendCreate } from './send-create.ts';

/** Its `collection` is the one that gets the record. The entry lies in `from`. */
interface DeliveryAttempt extends Attempt, StoredDelivery {
  readonly from: LoggedActivityAttempt['collection'];
}

const AS_RECORD: Creation<DeliveryAttempt> = {
  prepare,
  request: ({ context, to, entry }, values) =>
    context.connector.create(to, values, entry.acceptedOffer),
  isMine(attempt, values) {
    const whose = whoseRecord(attempt, values);
    // Under its name and with the mark edited away, it is the one that this laptop has just sent.
    return whose === 'mine' || (whose === 'other' && attempt.entry.state !== 'pending');
  },
  confirm: (attempt, record) => confirmDelivered(attempt.context, attempt, record),
  oweIgnored: (attempt, created) => oweMissingTexts(attempt.context, attempt, created),
  proof: {
    sought: (attempt) => namesTried(attempt).map((name) => named(attempt, name)),
    mirrored: ({ context, to, entry }) => holdingWord(context.store, checksum(entry.id), [to]),
    isFromEntry: (attempt, values) =>
      whoseRecord(attempt, values) !== 'other' ||
      namesTried(attempt).some((name) => name === values[nameField(attempt.to)?.id ?? '']),
    asEntered,
    question:
      'It was delivered already, but not as it stands here. Sending it again makes a second record.',
  },
  resendsUnasked: true,
  question:
    'The reply was lost and Satchel cannot look for the record. Check on the platform whether it arrived.',
};

export async function deliverAsRecord(attempt: LoggedActivityAttempt): Promise<void> {
  const { context, collection: from, entry } = attempt;
  const { store } = context;
  const isNew = entry.state === 'pending';
  const { collectionId, misfit = '' } = from.logForm.asRecord ?? {};
  const to = store
    .catalog()
    .find(entry.connectionId, (isNew ? collectionId : entry.deliveredTo) ?? '');
  if (holdsLogged(to) && to.unreadable?.code !== 'not-found') {
    await sendCreate({ context, collection: to, entry, from, to }, AS_RECORD);
  } else if (isNew) {
    reject(
      attempt,
      `The delivery mapping no longer fits. ${misfit} Mend it in the connection’s settings, then retry.`,
    );
  } else moveEntry(store, entry, { candidates: [], error: AS_RECORD.question });
}

function named({ to }: DeliveryAttempt, name: string): Values {
  return { [nameField(to)?.id ?? '']: name };
}

/** The name follows the first link, which a correction can change. */
function namesTried(attempt: DeliveryAttempt): string[] {
  const { firstDraft, changes, twins } = attempt.entry;
  const [name, beside] = recordNames(attempt);
  const [first] = recordNames({
    ...attempt,
    entry: { ...attempt.entry, changes: firstDraft ?? changes },
  });
  return [...new Set([name, first, ...(twins?.length ? [beside] : [])])];
}

async function prepare(attempt: DeliveryAttempt): Promise<Values | null> {
  const { context, from, to, entry } = attempt;
  // If the way of delivery has changed since a lost request, the next sync takes it the new way.
  if (from.logForm.asRecord?.collectionId !== to.id) return null;
  if (!(await mayLog({ context, collection: from, entry }))) return null;
  const [name, beside] = recordNames(attempt);
  // The user may have said that the record under its name is another.
  const namesakes = entry.twins?.length ? await lookUp(attempt, false, [named(attempt, name)]) : [];
  const isTaken = namesakes?.some(({ id }) => entry.twins?.includes(id));
  try {
    return asRecord(attempt, isTaken ? beside : name, context.clock.zone());
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
    reject(attempt, error.message);
    return null;
  }
}
