import { titleOf } from '../../domain/collections.ts';
import type { Entry } from '../../domain/outbox.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { spaced } from '../../domain/tidying.ts';
import { applyChanges, isEmpty, type Values } from '../../domain/values.ts';
import { isClaimed } from '../../store/journal/aliases.ts';
import { entriesAwaitingLookup, openEntries } from '../../store/journal/outbox.ts';
import { keysByMark, likenessOf, mirroredLookalikes } from '../../store/mirror/lookalikes.ts';
import { recordsByKey } from '../../store/mirror/records.ts';
import type { Store } from '../../store/store.ts';
import { cannotLook, type Attempt } from './attempt.ts';
import type { Creation, Proof } from './creation.ts';
import { dropsMarker, fateByProof, lookUp, type Fate } from './lost-reply.ts';
import { oncePerPush } from './push-memory.ts';
import { LISTING_BUDGET, unpulledRecords } from './survey.ts';

// A copy of this profile has the same unsent work, and may have sent it. So a create is looked for
// before it leaves, even for the first time.

/** From this many creates in a collection, one listing for all is tried before a search for each. */
const BATCH = 5;
const REQUESTS_PER_SEARCH = 2;
/** Requests for a listing that only backs up a search. */
const BACKUP_BUDGET = 3;
const MAX_OFFERED = 5;

type Found = readonly RemoteRecord[] | null;

type Sighting =
  | Exclude<Fate, { readonly kind: 'absent' }>
  /** `twins` are the lookalikes that are not this entry. Null when nobody could look. */
  | { readonly kind: 'absent'; readonly twins: readonly string[] | null };

export async function lookFirst<A extends Attempt>(
  attempt: A,
  creation: Creation<A>,
): Promise<Sighting> {
  if (creation.proof) return lookForProof(attempt, creation, creation.proof);
  const { context, collection, entry } = attempt;
  const drafts = [entry.changes, entry.firstDraft].filter((draft) => draft !== null);
  const sought = drafts.map((draft) => applyChanges({}, draft));
  const found = await search(attempt, sought);
  const all = new Map(
    [...mirrored(attempt, sought), ...(found ?? [])].map((each) => [each.id, each]),
  );
  const known = new Set(entry.twins);
  const marker = collection.markerField;
  const record = marker && [...all.values()].find(({ values }) => values[marker] === entry.id);
  if (record) return { kind: 'arrived', record };
  if (marker && !dropsMarker(attempt)) return { kind: 'absent', twins: [...known] };

  const unclaimed = [...all.values()].filter(
    ({ id, values }) =>
      !known.has(id) &&
      isEmpty(values[marker ?? '']) &&
      !isClaimed(context.store.journal, entry.connectionId, id),
  );
  const fits = (draft: Entry, values: Values): boolean =>
    creation.isMine({ ...attempt, entry: draft }, values);
  let candidates = unclaimed.filter(
    ({ values }) =>
      drafts.some((changes) => fits({ ...entry, changes }, values)) ||
      isNamesake(attempt, sought, values),
  );
  // Each of my own creates with a lost reply accounts for one of them.
  for (const lost of candidates.length > 0 ? lostCreates(attempt) : []) {
    const its = candidates.find(
      ({ id, values }) => !lost.twins?.includes(id) && fits(lost, values),
    );
    candidates = candidates.filter((each) => each !== its);
  }
  if (candidates.length > 0)
    return { kind: 'unsure', candidates: candidates.slice(0, MAX_OFFERED) };
  return { kind: 'absent', twins: found && [...known, ...unclaimed.map(({ id }) => id)] };
}

/** The copy's record may have been edited, before it left or since, so its name is reason to ask. */
function isNamesake({ collection }: Attempt, sought: readonly Values[], values: Values): boolean {
  // An activity's title is its type, which says little.
  if (collection.event) return false;
  const title = spaced(titleOf(collection, values));
  return sought.some((draft) => spaced(titleOf(collection, draft)) === title);
}

/**
 * The record may have been renamed, or sent by a copy of this profile under another name. So what
 * is new since the last pull is read too.
 */
async function lookForProof<A extends Attempt>(
  attempt: A,
  creation: Creation<A>,
  proof: Proof<A>,
): Promise<Sighting> {
  const { context, collection, entry } = attempt;
  const searched = await lookUp(attempt, false, proof.sought(attempt)).catch(cannotLook);
  const unpulled = await oncePerPush(context, ['unpulled', collection.id], () =>
    unpulledRecords(attempt, BACKUP_BUDGET).catch(cannotLook),
  );
  const found = [...proof.mirrored(attempt), ...(unpulled ?? []), ...(searched ?? [])];
  const fate = fateByProof(attempt, creation, proof, found);
  return fate.kind === 'absent' ? { ...fate, twins: entry.twins } : fate;
}

function lostCreates({ context, entry }: Attempt): Entry[] {
  return entriesAwaitingLookup(context.store.journal, entry).filter(({ op }) => op === 'create');
}

async function search(attempt: Attempt, sought: readonly Values[]): Promise<Found> {
  const { context, collection, entry } = attempt;
  // A comment, an action or a logged activity is found through its own record.
  if (collection.actsOn ?? collection.logForm) return searchEach(attempt, sought.slice(0, 1));
  const { connectionId, collectionId } = entry;
  const creates = oncePerPush(
    context,
    ['creates', collectionId],
    () =>
      openEntries(context.store.journal, { connectionId, collectionId }).filter(
        ({ op, state }) => op === 'create' && state === 'pending',
      ).length,
  );
  const budget = creates * REQUESTS_PER_SEARCH;
  const { markerField } = collection;
  return (
    (creates >= BATCH ? await listed(attempt, sought, budget) : null) ??
    (markerField && dropsMarker(attempt)
      ? null
      : await searchEach(attempt, markerField ? sought.slice(0, 1) : sought)) ??
    (await listed(attempt, sought, Math.max(budget, LISTING_BUDGET)))
  );
}

async function searchEach(attempt: Attempt, sought: readonly Values[]): Promise<Found> {
  const all: RemoteRecord[] = [];
  const distinct = new Map(sought.toReversed().map((values) => [keyOf(attempt, values), values]));
  for (const changes of distinct.values()) {
    const entry = { ...attempt.entry, changes };
    const found = await lookUp({ ...attempt, entry }, false).catch((error: unknown) => {
      // A server's error may pass, so the entry goes without the search only at its second try.
      if (entry.error === null) throw error;
      return cannotLook(error);
    });
    if (!found) return null;
    all.push(...found);
  }
  return all;
}

function keyOf({ collection }: Attempt, values: Values): string {
  return JSON.stringify(likenessOf(collection, values));
}

/** Looks in one listing of what is new since the last pull, which the whole push shares. */
async function listed(attempt: Attempt, sought: readonly Values[], budget: number): Promise<Found> {
  const { context, collection, entry } = attempt;
  const index = await oncePerPush(context, ['listing', collection.id, budget], async () => {
    const records = await unpulledRecords(attempt, budget).catch(cannotLook);
    const byKey = new Map<string, RemoteRecord[]>();
    for (const record of records ?? []) {
      const mark = record.values[collection.markerField ?? ''];
      const key = typeof mark === 'string' ? mark : keyOf(attempt, record.values);
      if (!byKey.get(key)?.push(record)) byKey.set(key, [record]);
    }
    return records && byKey;
  });
  const keys = [entry.id, ...sought.map((values) => keyOf(attempt, values))];
  const marked = markedInMirror(attempt);
  if (marked.length > 0) return marked;
  return index && keys.flatMap((key) => index.get(key) ?? []);
}

/** The listing leaves out what was pulled already, which may have been moved or completed since. */
function markedInMirror({ context, collection, entry }: Attempt): RemoteRecord[] {
  const { store } = context;
  const keys = oncePerPush(context, ['marks', collection.id], () =>
    keysByMark(store.mirror, collection),
  );
  const key = keys.get(entry.id);
  return key === undefined ? [] : recordsAt(store, [key]);
}

function recordsAt(store: Store, keys: readonly number[]): RemoteRecord[] {
  return recordsByKey(store.mirror, store.catalog(), keys).map(({ id, values }) => ({
    id,
    values,
  }));
}

/** A pull may have brought it while this entry was waiting. */
function mirrored(attempt: Attempt, sought: readonly Values[]): RemoteRecord[] {
  const { context, collection, entry } = attempt;
  const { store } = context;
  return sought.flatMap((values) =>
    oncePerPush(context, ['mirrored', collection.id, keyOf(attempt, values)], () => {
      const keys = mirroredLookalikes(store.mirror, collection, values)
        .filter(({ id }) => !isClaimed(store.journal, entry.connectionId, id))
        .map(({ key }) => key);
      return recordsAt(store, keys);
    }),
  );
}
