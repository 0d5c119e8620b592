import type { RemoteRecord } from '../../domain/remote.ts';
import { holdsAll } from '../../domain/tidying.ts';
import { isEmpty, type Values } from '../../domain/values.ts';
import { isClaimed } from '../../store/journal/aliases.ts';
import { entriesInDoubt } from '../../store/journal/outbox.ts';
import { readSetting, writeSetting } from '../../store/journal/settings.ts';
import { isLasting, letWritesSettle, type Attempt } from './attempt.ts';
import { createValues } from './create-outcome.ts';
import type { Creation, Proof } from './creation.ts';
import { madeAndEditedSince } from './edited-since.ts';

export type Fate =
  | { readonly kind: 'arrived'; readonly record: RemoteRecord }
  | { readonly kind: 'absent' }
  | { readonly kind: 'unsure'; readonly candidates: readonly RemoteRecord[] };

/** Null when there is no way to look. */
export async function lookUp(
  attempt: Attempt,
  thorough: boolean,
  sought: readonly Values[] = [createValues(attempt.collection, attempt.entry)],
): Promise<readonly RemoteRecord[] | null> {
  const { context, collection } = attempt;
  try {
    const found: RemoteRecord[] = [];
    for (const values of sought) {
      const some = await context.connector.findCandidates(collection, values, { thorough });
      if (!some) return null;
      found.push(...some);
    }
    if (!thorough || collection.markerField) return found;
    const all = [...found, ...(await madeAndEditedSince(attempt))];
    return [...new Map(all.map((record) => [record.id, record])).values()];
  } catch (error) {
    if (isLasting(error)) return null;
    throw error;
  }
}

/** Finds out what became of a create whose reply never came. */
export async function fateOf<A extends Attempt>(attempt: A, creation: Creation<A>): Promise<Fate> {
  const sought = creation.proof?.sought(attempt);
  const quick = fateAmong(attempt, creation, await lookUp(attempt, false, sought));
  if (quick.kind === 'arrived') return quick;
  await letWritesSettle(attempt);
  // The slow search is worth its cost only where finding nothing settles the matter.
  const fate = fateAmong(attempt, creation, await lookUp(attempt, creation.resendsUnasked, sought));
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
  if (creation.proof) return fateByProof(attempt, creation, creation.proof, found);
  const sent = createValues(collection, entry);
  const fresh = found.filter(
    ({ id }) =>
      !entry.twins?.includes(id) && !isClaimed(context.store.journal, entry.connectionId, id),
  );
  const marker = collection.markerField;
  if (!marker) {
    const record =
      entry.twins &&
      fresh.find(
        ({ values }) => creation.isMine(attempt, values) && !fitsAnotherBetter(attempt, values),
      );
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
  return unmarked.length > 0 || dropsMarker(attempt)
    ? { kind: 'unsure', candidates: unmarked }
    : { kind: 'absent' };
}

export function fateByProof<A extends Attempt>(
  attempt: A,
  creation: Creation<A>,
  proof: Proof<A>,
  found: readonly RemoteRecord[],
): Fate {
  const candidates = [...new Map(found.map((record) => [record.id, record])).values()].filter(
    ({ id, values }) => !attempt.entry.twins?.includes(id) && proof.isFromEntry(attempt, values),
  );
  const record = candidates.find(({ values }) => creation.isMine(attempt, values));
  if (record) return { kind: 'arrived', record };
  return candidates.length > 0 ? { kind: 'unsure', candidates } : { kind: 'absent' };
}

/** Another create with a lost reply sent all that this one did, and more that the record holds. */
function fitsAnotherBetter({ context, collection, entry }: Attempt, values: Values): boolean {
  const sent = createValues(collection, entry);
  return entriesInDoubt(context.store.journal, entry)
    .filter(({ op }) => op === 'create')
    .map((other) => createValues(collection, other))
    .some((other) => holdsAll(collection, values, other) && !holdsAll(collection, sent, other));
}

export function dropsMarker(attempt: Attempt): boolean {
  const { context, entry } = attempt;
  return readSetting(context.store.journal, entry.connectionId, markerKey(attempt)) === true;
}

function markerKey({ collection }: Attempt): string {
  return `dropsMarker:${collection.id}:${collection.markerField}`;
}

/** Where a platform does not store the marker, finding none proves nothing. */
export function noteWhetherMarkerStuck(attempt: Attempt, created: RemoteRecord): void {
  const { context, collection, entry } = attempt;
  if (!collection.markerField) return;
  const dropped = created.values[collection.markerField] !== entry.id;
  if (dropped === dropsMarker(attempt)) return;
  writeSetting(context.store.journal, entry.connectionId, markerKey(attempt), dropped);
}
