import { SECOND } from '../../domain/clock.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { isEmpty, sameValue, type Values } from '../../domain/values.ts';
import { isClaimed } from '../../store/journal/aliases.ts';
import { readSetting, writeSetting } from '../../store/journal/settings.ts';
import { unlessForbidden } from '../context.ts';
import type { Attempt } from './attempt.ts';
import { createValues } from './create-outcome.ts';

/** A write can take about two seconds to show in reads. */
const SETTLE_MS = 3 * SECOND;

export type Fate =
  | { readonly kind: 'arrived'; readonly record: RemoteRecord }
  | { readonly kind: 'absent' }
  | { readonly kind: 'unsure'; readonly candidates: readonly RemoteRecord[] };

function lookUp(
  { context, collection, entry }: Attempt,
  thorough: boolean,
): Promise<readonly RemoteRecord[] | null> {
  const values = createValues(collection, entry);
  return unlessForbidden(context.connector.findCandidates(collection, values, { thorough }), null);
}

/** Lookalikes that exist before a create leaves, so that none is later taken for it. */
export async function findTwins(attempt: Attempt): Promise<string[] | null> {
  if (attempt.collection.markerField) return [];
  return (await lookUp(attempt, false))?.map(({ id }) => id) ?? null;
}

/** Finds out what became of a create whose reply never came. */
export async function fateOf(attempt: Attempt): Promise<Fate> {
  const quick = fateAmong(attempt, await lookUp(attempt, false));
  if (quick.kind !== 'absent') return quick;
  await attempt.context.clock.sleep(SETTLE_MS, attempt.context.signal);
  attempt.context.signal.throwIfAborted();
  return fateAmong(attempt, await lookUp(attempt, true));
}

function fateAmong(attempt: Attempt, found: readonly RemoteRecord[] | null): Fate {
  const { context, collection, entry } = attempt;
  if (found === null) return { kind: 'unsure', candidates: [] };
  const sent = createValues(collection, entry);
  const fresh = found.filter(
    ({ id }) =>
      !entry.twins?.includes(id) && !isClaimed(context.store.journal, entry.connectionId, id),
  );
  const marker = collection.markerField;
  if (!marker) {
    const record = entry.twins && fresh.find(({ values }) => holdsAll(values, sent));
    if (record) return { kind: 'arrived', record };
    return fresh.length > 0 ? { kind: 'unsure', candidates: fresh } : { kind: 'absent' };
  }
  // A platform may ignore the filter and return everything, so each row is checked here.
  const record = found.find(({ values }) => values[marker] === entry.id);
  if (record) return { kind: 'arrived', record };
  const unmarked = fresh.filter(
    ({ values }) => isEmpty(values[marker]) && holdsAll({ ...values, [marker]: entry.id }, sent),
  );
  const dropsMarker = readSetting(context.store.journal, entry.connectionId, markerKey(attempt));
  return unmarked.length > 0 || dropsMarker
    ? { kind: 'unsure', candidates: unmarked }
    : { kind: 'absent' };
}

function holdsAll(values: Values, sent: Values): boolean {
  return Object.entries(sent).every(([fieldId, value]) => sameValue(values[fieldId], value));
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
