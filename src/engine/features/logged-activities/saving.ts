import { MINUTE } from '../../../domain/clock.ts';
import {
  fieldById,
  isLoggedCollection,
  type LoggedCollection,
} from '../../../domain/collections.ts';
import { checkEdit } from '../../../domain/edits.ts';
import { invalidInput, SatchelError } from '../../../domain/errors.ts';
import { excludedFieldsOf, withFieldsBack } from '../../../domain/exclusion.ts';
import type { LoggedActivityDraft } from '../../../domain/logged-activities/draft.ts';
import {
  linkedEdits,
  loggingProblems,
  loggedActivityValues,
  type LoggingContext,
} from '../../../domain/logged-activities/rules.ts';
import { isRewritable, type Entry } from '../../../domain/outbox.ts';
import { textToHtml } from '../../../domain/plain-text.ts';
import {
  applyChanges,
  pickValues,
  refsOf,
  type Changes,
  type Ref,
  type Value,
  type Values,
} from '../../../domain/values.ts';
import { entryById, moveToBack } from '../../../store/journal/outbox.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import { doubted, isRestoredDraft } from '../../../store/recovery/doubts.ts';
import { rewrite } from '../../../sync/outbox/decisions.ts';
import { moveEntry } from '../../../sync/outbox/entries.ts';
import { enqueueLoggedActivity } from '../../../sync/outbox/logged-activities.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { collectionAt, connectionAt, findRecord } from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';
import { endingDraft } from '../drafts/ending.ts';
import { announceWork, FROM_BACKUP, saveEdit, withCheckedRefs } from '../records/saving.ts';
import { isUnmirrored } from '../activities/unmirrored-links.ts';

/** Allows for a time that was rounded up. */
const AHEAD_MS = 5 * MINUTE;

const ALONE = 'Its scheduled activity is no longer open, so it is logged on its own.';

type Logged = StoredCollection & LoggedCollection;

export function singularsOf({ store }: ReadContext, connectionId: string): Record<string, string> {
  const collections = store.catalog().of(connectionId);
  return Object.fromEntries(collections.map(({ id, singular }) => [id, singular]));
}

/** A record that a draft names may have been deleted, or sent and renamed, since. */
function linkedRecord(
  context: ReadContext,
  { connectionId }: LoggedActivityDraft,
  ref: Ref,
): StoredRecord {
  const address = { connectionId, collectionId: ref.collection ?? '', id: ref.id };
  const record = findRecord(context, address);
  if (record) return record;
  throw invalidInput(`“${ref.label ?? 'A linked record'}” is not on this computer. Unlink it.`);
}

function replacedEntry({ store }: ReadContext, { replaces }: LoggedActivityDraft): Entry | null {
  if (replaces === null) return null;
  const entry = entryById(store.journal, replaces);
  if (entry && isRewritable(entry) && entry.discardedAt === null) return entry;
  throw new SatchelError(
    'busy',
    'That logged activity was sent or discarded, so it cannot be changed.',
  );
}

/** The scheduled activity to complete, unless it is gone or done: this one then stands alone. */
function activityToComplete(
  context: ReadContext,
  collection: Logged,
  { connectionId, completes }: LoggedActivityDraft,
  replaced: Entry | null,
): Ref | null {
  if (!completes) return null;
  const field = fieldById(collection, collection.logForm.completes);
  const address = { connectionId, collectionId: field?.target ?? '', id: completes.id };
  const record = findRecord(context, address);
  const event = record && presenterFor(context).event(record);
  if (!event) return null;
  if (event.typeId !== collection.event.types?.[0]?.id) {
    throw invalidInput(`“${event.title}” cannot be completed as ${collection.title}.`);
  }
  const isOwn = refsOf(replaced?.changes[field?.id ?? '']).some(({ id }) => id === event.id);
  return isOwn || event.completion === 'log' ? { id: event.id } : null;
}

function systemValues(
  context: ReadContext,
  collection: Logged,
  draft: LoggedActivityDraft,
  activity: Ref | null,
): Changes {
  const { event, logForm } = collection;
  const me = connectionAt(context, draft.connectionId).account.user;
  const isHtml = fieldById(collection, event.note)?.type === 'html';
  const parts = [
    [event.type, event.types?.map(({ id }) => ({ id }))],
    [event.at, draft.at],
    [event.assignee, me && [{ id: me.id, label: me.name }]],
    [event.note, isHtml ? textToHtml(draft.note) : draft.note],
    [event.links[0], draft.links],
    [logForm.completes, activity && [activity]],
  ] as const;
  const given = Object.fromEntries(
    parts.flatMap(([id, value]) => (id && value ? [[id, value]] : [])),
  );
  const { changes } = checkEdit(collection, null, given, context.clock.zone());
  const at = changes[event.at];
  if (typeof at !== 'string') throw invalidInput('Say when it took place.');
  if (Date.parse(at) > context.clock.now() + AHEAD_MS) {
    throw invalidInput('That time is still to come. Say when it took place, or schedule it.');
  }
  return changes;
}

function queue(
  context: EngineContext,
  collection: Logged,
  draft: LoggedActivityDraft,
  values: Values,
): Entry {
  const { store, clock } = context;
  const replaced = replacedEntry(context, draft);
  if (!replaced) {
    const entry = enqueueLoggedActivity(store, collection, { id: draft.id, values }, clock.now());
    if (!isRestoredDraft(store.journal, draft.id)) return entry;
    return moveEntry(store, entry, doubted(entry)) ?? entry;
  }
  if (replaced.collectionId !== collection.id)
    throw invalidInput("A logged activity's type cannot change.");
  // Behind the edits to linked records that this correction has just made.
  const moved = moveToBack(store.journal, replaced);
  // The form did not show the answers to excluded fields, so they stand.
  const unseen = excludedFieldsOf(collection).map(({ id }) => id);
  const changes = applyChanges({}, { ...pickValues(replaced.changes, unseen), ...values });
  rewrite(store, moved, { title: replaced.title, changes, base: {} });
  return entryById(store.journal, moved.id) ?? moved;
}

/** One commit holds the linked records' edits and the logged activity, and ends the draft. */
export function saveLoggedActivity(
  context: EngineContext,
  draft: LoggedActivityDraft,
): { readonly entry: Entry; readonly warnings: readonly string[] } {
  const { connectionId, collectionId } = draft;
  const { journal } = context.store;
  const earlier = entryById(journal, draft.id);
  if (earlier) return { entry: earlier, warnings: [] };
  if (collectionId === null) throw invalidInput('Choose a type for this activity.');
  // A draft may have been begun before one of its fields was excluded.
  const answered = Object.keys(draft.entered).map((slot) => slot.replace(/^.*\//, ''));
  const collection = withFieldsBack(
    collectionAt(context, { connectionId, collectionId }),
    answered,
  );
  if (!isLoggedCollection(collection)) throw invalidInput(`${collection.title} cannot be logged.`);

  const unmirrored = draft.links.filter(
    (ref) => ref.collection && isUnmirrored(context, connectionId, ref),
  );
  const form: LoggingContext = {
    collection,
    records: Object.fromEntries(
      draft.links
        .filter((ref) => !unmirrored.includes(ref))
        .map((ref) => [ref.id, linkedRecord(context, draft, ref).values]),
    ),
    singulars: singularsOf(context, connectionId),
    zone: context.clock.zone(),
    personId: connectionAt(context, connectionId).account.user?.id ?? null,
  };
  const problems = loggingProblems(form, draft);
  if (problems.length > 0) throw invalidInput(problems.map(({ message }) => message).join(' '));
  const activity = activityToComplete(context, collection, draft, replacedEntry(context, draft));
  const filled = applyChanges({}, loggedActivityValues(form, draft));
  // A linked record's values are its own, or are checked when the record is edited below.
  const linkedIds = collection.logForm.fields.filter(({ linked }) => linked).map(({ id }) => id);
  const trusted = Object.fromEntries<Value>([
    ...Object.entries(filled).filter(([id]) => linkedIds.includes(id)),
    ...collection.event.links.map((id) => [id, unmirrored] as const),
  ]);
  const wanted = { ...systemValues(context, collection, draft, activity), ...filled };
  const values = applyChanges({}, withCheckedRefs(context, collection, trusted, wanted));
  const entry = endingDraft(context, draft.id, () => {
    for (const { record, changes, seen } of linkedEdits(form, draft)) {
      const linked = linkedRecord(context, draft, record);
      const owner = withFieldsBack(linked.collection, Object.keys(changes));
      saveEdit(context, { ...linked, collection: owner }, changes, seen);
    }
    return queue(context, collection, draft, values);
  });
  announceWork(context, connectionId);
  const warnings = [
    ...(isRestoredDraft(journal, entry.id) ? [FROM_BACKUP] : []),
    ...(draft.completes && !activity ? [ALONE] : []),
  ];
  return { entry, warnings };
}
