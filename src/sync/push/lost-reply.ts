import type { Collection } from '../../domain/collections.ts';
import { isRespelling } from '../../domain/merge.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { isEmpty, sameValue, type Values } from '../../domain/values.ts';
import { isClaimed } from '../../store/journal/aliases.ts';
import { openEntries } from '../../store/journal/outbox.ts';
import { readSetting, writeSetting } from '../../store/journal/settings.ts';
import { isLasting, letWritesSettle, type Attempt } from './attempt.ts';
import { createValues } from './create-outcome.ts';
import type { Creation } from './creation.ts';
import { madeAndEditedSince } from './edited-since.ts';

export type Fate =
  | { readonly kind: 'arrived'; readonly record: RemoteRecord }
  | { readonly kind: 'absent' }
  | { readonly kind: 'unsure'; readonly candidates: readonly RemoteRecord[] };

/** Null when there is no way to look. */
async function lookUp(
  attempt: Attempt,
  thorough: boolean,
): Promise<readonly RemoteRecord[] | null> {
  const { context, collection, entry } = attempt;
  const values = createValues(collection, entry);
  try {
    const found = await context.connector.findCandidates(collection, values, { thorough });
    if (!found || !thorough || collection.markerField) return found;
    const all = [...found, ...(await madeAndEditedSince(attempt))];
    return [...new Map(all.map((record) => [record.id, record])).values()];
  } catch (error) {
    if (isLasting(error)) return null;
    throw error;
  }
}

/** Lookalikes that exist before a create leaves, so that none is later taken for it. */
export async function findTwins(attempt: Attempt): Promise<string[] | null> {
  if (attempt.collection.markerField) return [];
  return (await lookUp(attempt, false))?.map(({ id }) => id) ?? null;
}

/** Finds out what became of a create whose reply never came. */
export async function fateOf<A extends Attempt>(attempt: A, creation: Creation<A>): Promise<Fate> {
  const quick = fateAmong(attempt, creation, await lookUp(attempt, false));
  if (quick.kind === 'arrived') return quick;
  await letWritesSettle(attempt);
  // The slow search is worth its cost only where finding nothing settles the matter.
  const fate = fateAmong(attempt, creation, await lookUp(attempt, creation.resendsUnasked));
  const mustAsk = fate.kind === 'absent' && !creation.resendsUnasked;
  return mustAsk ? { kind: 'unsure', candidates: [] } : fate;
}

function fateAmong<A extends Attempt>(
  attempt: A,
  creation: Creation<A>,
  found: readonly RemoteRecord[] | null,
): Fate {
  const { context, collection, entry } = attempt;
  if (found === null) return { kind: 'unsure', candidates: [] };
  const sent = createValues(collection, entry);
  const fresh = found.filter(
    ({ id }) =>
      !entry.twins?.includes(id) && !isClaimed(context.store.journal, entry.connectionId, id),
  );
  const marker = collection.markerField;
  if (!marker) {
    const record = entry.twins && fresh.find(({ values }) => creation.isMine(attempt, values));
    if (record) return { kind: 'arrived', record };
    return fresh.length > 0 ? { kind: 'unsure', candidates: fresh } : { kind: 'absent' };
  }
  // A platform may ignore the filter and return everything, so each row is checked here.
  const record = found.find(({ values }) => values[marker] === entry.id);
  if (record) return { kind: 'arrived', record };
  const unmarked = fresh.filter(
    ({ values }) =>
      isEmpty(values[marker]) && holdsAll(collection, { ...values, [marker]: entry.id }, sent),
  );
  const dropsMarker = readSetting(context.store.journal, entry.connectionId, markerKey(attempt));
  return unmarked.length > 0 || dropsMarker
    ? { kind: 'unsure', candidates: unmarked }
    : { kind: 'absent' };
}

export function holdsAll({ fields }: Collection, values: Values, sent: Values): boolean {
  const mayBeIgnored = fields
    .filter(({ setAfterCreate, system }) => setAfterCreate || system)
    .map(({ id }) => id);
  return Object.entries(sent).every(
    ([id, value]) =>
      mayBeIgnored.includes(id) || sameValue(value, values[id]) || isRespelling(value, values[id]),
  );
}

/** One that holds all that was sent, and more, may have come from a fuller create than this one. */
export function isSurelyMine({ context, collection, entry }: Attempt, values: Values): boolean {
  const sent = createValues(collection, entry);
  if (!holdsAll(collection, values, sent)) return false;
  const { note, reminders, links = [] } = collection.event ?? {};
  const hasMore = [note, reminders, ...links].some(
    (id) => id !== undefined && !(id in sent) && !isEmpty(values[id]),
  );
  const { connectionId, collectionId } = entry;
  const fitsAnotherBetter = openEntries(context.store.journal, { connectionId, collectionId })
    .filter(({ op, state }) => op === 'create' && state === 'unknown')
    .map((other) => createValues(collection, other))
    .some((other) => holdsAll(collection, values, other) && !holdsAll(collection, sent, other));
  return !hasMore && !fitsAnotherBetter;
}

function markerKey({ collection }: Attempt): string {
  return `dropsMarker:${collection.id}:${collection.markerField}`;
}

/** Where a platform does not store the marker, finding none proves nothing. */
export function noteWhetherMarkerStuck(attempt: Attempt, created: RemoteRecord): void {
  const { context, collection, entry } = attempt;
  if (!collection.markerField) return;
  const dropped = created.values[collection.markerField] !== entry.id;
  writeSetting(context.store.journal, entry.connectionId, markerKey(attempt), dropped);
}
