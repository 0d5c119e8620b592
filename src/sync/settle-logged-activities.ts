import { whoseRecord } from '../domain/logged-activities/as-record.ts';
import { holdingLogged, holdsLogged } from '../domain/logged-activities/delivered.ts';
import { canHoldLogged, deliveredFields } from '../domain/logged-activities/delivery-mapping.ts';
import { isLoggedCollection } from '../domain/collections.ts';
import type { DeliveredFields } from '../domain/logged-activities/form.ts';
import { checksum, isNamedFor, MARK_WORD, splitMark } from '../domain/logged-activities/mark.ts';
import { plainText } from '../domain/plain-text.ts';
import { isProse } from '../domain/query/operators.ts';
import { savedSchema } from '../store/journal/connections.ts';
import { openEntries } from '../store/journal/outbox.ts';
import type { StoredCollection } from '../store/mirror/catalog.ts';
import type { StoredRecord } from '../store/mirror/records.ts';
import { storeSchema } from '../store/store.ts';
import type { SyncContext } from './context.ts';
import { confirmDelivered, holdingWord } from './outbox/delivered.ts';
import { matchHeld } from './outbox/held.ts';

/** After a pull: what the mirror now says about logged activities. It makes no request. */
export function settleLoggedActivities(context: SyncContext): void {
  const { store, connection, clock } = context;
  const hasArrivals = confirmPulledDeliveries(context);
  if (matchHeld(store, connection.id, clock.now()) || hasArrivals) context.changed('outbox');
}

/** The fields to read, if this is a delivered record. A mark pasted elsewhere is not in the name. */
function fieldsShownBy(
  collections: readonly StoredCollection[],
  { collection, title, values }: StoredRecord,
): DeliveredFields | null {
  const marked = collection.fields.find((field) => {
    const { mark } = splitMark(plainText(field, values[field.id]));
    return mark?.at && isNamedFor(mark, title);
  });
  if (!marked) return null;
  // A wrong guess at the date or the person would be worse than the mark's own.
  const guess = deliveredFields(collections, collection, {});
  const isMarker =
    guess.notes !== marked.id && !splitMark(plainText(marked, values[marked.id])).rest;
  const prose = collection.fields.find((field) => field !== marked && isProse(field));
  return {
    ...(isMarker ? { marker: marked.id, notes: guess.notes ?? prose?.id } : { notes: marked.id }),
    links: [],
    answers: guess.answers,
  };
}

/**
 * A laptop that only pulls may have no mapping, and must count its colleagues' records too. True
 * when it has found a collection of them, whose definition has then changed.
 */
export function noticeDeliveredRecords(context: SyncContext): boolean {
  const { store, connection } = context;
  const stored = store.catalog().of(connection.id);
  if (!stored.some(isLoggedCollection)) return false;
  const others = stored.filter((each) => canHoldLogged(each) && !each.holdsLogged);
  const found = new Map(
    holdingWord(store, MARK_WORD, others).flatMap((record) => {
      const fields = fieldsShownBy(stored, record);
      return fields ? [[record.collection.id, fields] as const] : [];
    }),
  );
  const schema = found.size > 0 && savedSchema(store.journal, connection.id);
  if (!schema) return false;
  const collections = schema.collections.map((collection) => {
    const fields = !collection.holdsLogged && found.get(collection.id);
    return fields ? holdingLogged(schema.collections, collection, fields) : collection;
  });
  storeSchema(store, connection.id, { ...schema, collections });
  return true;
}

/** An entry whose record the pull has brought would otherwise count beside it. */
function confirmPulledDeliveries(context: SyncContext): boolean {
  const { store, connection } = context;
  const holders = store.catalog().of(connection.id).filter(holdsLogged);
  if (holders.length === 0) return false;
  let hasAny = false;
  for (const entry of openEntries(store.journal, { connectionId: connection.id })) {
    const from = store.catalog().find(connection.id, entry.collectionId);
    if (!isLoggedCollection(from) || entry.state === 'sending') continue;
    for (const record of holdingWord(store, checksum(entry.id), holders)) {
      const to = record.collection;
      if (!holdsLogged(to) || whoseRecord({ from, to, entry }, record.values) !== 'mine') continue;
      confirmDelivered(context, { from, to, entry }, record);
      hasAny = true;
      break;
    }
  }
  return hasAny;
}
