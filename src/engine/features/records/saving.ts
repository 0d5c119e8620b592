import { fieldById, titleOf } from '../../../domain/collections.ts';
import { checkEdit, isEditable } from '../../../domain/edits.ts';
import { invalidInput, SatchelError } from '../../../domain/errors.ts';
import { excludedFieldsOf, excludedMessage, withFieldsBack } from '../../../domain/exclusion.ts';
import type { Field } from '../../../domain/fields.ts';
import { KINDS } from '../../../domain/outbox-kinds.ts';
import { isRewritable, type Entry } from '../../../domain/outbox.ts';
import { defaultValues } from '../../../domain/packs/presets.ts';
import { parseReminder } from '../../../domain/activities/reminders.ts';
import {
  applyChanges,
  isEmpty,
  mapRefs,
  pickValues,
  refsOf,
  type Changes,
  type Ref,
  type Values,
} from '../../../domain/values.ts';
import { withCurrentIds } from '../../../store/journal/aliases.ts';
import { entryById, openEntries } from '../../../store/journal/outbox.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import { doubted, isRestoredDraft } from '../../../store/recovery/doubts.ts';
import { rewrite } from '../../../sync/outbox/decisions.ts';
import { enqueue, type Work } from '../../../sync/outbox/enqueue.ts';
import { moveEntry } from '../../../sync/outbox/entries.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { collectionAt, connectionAt, findRecord } from '../../runtime/lookups.ts';
import { presenterFor } from './presenter.ts';
import type { Saved } from './views.ts';

export const FROM_BACKUP =
  'This draft came from a backup and may have been sent already, so it waits for you in the Outbox.';
const SAVED_BEFORE = 'It had been saved already, and stays as it was then.';

export function announceWork(context: EngineContext, connectionId: string): void {
  context.announce('outbox', 'records', 'status', 'connections');
  context.scheduler.pushSoon(connectionId);
}

function isOnOffer(
  context: ReadContext,
  { connectionId, event }: StoredCollection,
  field: Field,
  { id }: Ref,
): boolean {
  if (field.id === event?.reminders) return parseReminder(id) !== null;
  if (field.offered) return field.offered.includes(id);
  if (field.type === 'choice') return field.options?.some((option) => option.id === id) ?? true;
  if (field.type !== 'person') return true;
  const { people } = context.store.catalog().teamOf(connectionId);
  return [...people, connectionAt(context, connectionId).account.user].some(
    (person) => person?.id === id,
  );
}

/** Stores labels with the work, so that it still reads well if a linked record goes. */
export function withCheckedRefs(
  context: ReadContext,
  collection: StoredCollection,
  before: Values,
  changes: Changes,
): Changes {
  return mapRefs(
    presenterFor(context).labelled(collection, withCurrentIds(context.store.journal, changes)),
    ({ missing, ...ref }, fieldId) => {
      const field = fieldById(collection, fieldId);
      const kept = refsOf(before[fieldId]).find(({ id }) => id === ref.id);
      if (kept || !field) return kept ?? ref;
      if (missing)
        throw invalidInput(`${field.label}: the record to link is not on this computer.`);
      if (!isOnOffer(context, collection, field, ref)) {
        const what = field.type === 'person' ? 'someone on the team' : 'one of its choices';
        throw invalidInput(`${field.label} takes ${what}.`);
      }
      if (field.type === 'link' && field.target && ref.collection !== field.target) {
        throw invalidInput(
          `${field.label} cannot link to “${ref.label}”, which is another kind of record.`,
        );
      }
      return ref;
    },
  );
}

/** Work that has a draft's id is queued only once. Gives the entry, and what to warn of. */
function queueOnce({ store, clock }: EngineContext, work: Work): [Entry, ...string[]] {
  const earlier = work.id && entryById(store.journal, work.id);
  if (earlier) return [earlier, SAVED_BEFORE];
  const entry = enqueue(store, work, clock.now());
  if (!work.id || !isRestoredDraft(store.journal, work.id)) return [entry];
  return [moveEntry(store, entry, doubted(entry)) ?? entry, FROM_BACKUP];
}

export function save(context: EngineContext, work: Work, warnings: readonly string[] = []): Saved {
  const [entry, ...doubts] = queueOnce(context, work);
  announceWork(context, entry.connectionId);
  // Built from the entry, not read back: once it is in the journal, nothing may report a failure.
  const { collection } = work;
  const connectionName = connectionAt(context, entry.connectionId).name;
  const record = {
    connectionId: entry.connectionId,
    collectionId: collection.id,
    id: entry.recordId,
    ref: `${connectionName}/${collection.name}/${entry.recordId}`,
    title: entry.title,
    connectionName,
    singular: collection.singular,
    pending: entry.discardedAt === null ? { op: entry.op, state: entry.state } : null,
  };
  return { entryId: entry.id, record, warnings: [...warnings, ...doubts] };
}

export function saveNew(
  context: EngineContext,
  collection: StoredCollection,
  values: Changes,
  draftId?: string,
): Saved {
  if (!collection.can.create) {
    const needed =
      collection.exclusion?.whole.can.create &&
      excludedFieldsOf(collection).find(({ required }) => required);
    if (needed)
      throw invalidInput(
        `A new record needs ${needed.label}. ${excludedMessage(collection.title, needed)}`,
      );
    throw new SatchelError('unsupported', `${collection.title} cannot be created from Satchel.`);
  }
  const [now, zone] = [context.clock.now(), context.clock.zone()];
  const me = connectionAt(context, collection.connectionId).account.user;
  const given = { ...defaultValues(collection, { me, now, zone }), ...values };
  const wanted = withCheckedRefs(context, collection, {}, given);
  const { changes, warnings } = checkEdit(collection, null, wanted, zone);
  return save(context, { id: draftId, op: 'create', collection, record: null, changes }, warnings);
}

/** `seen` is what the form showed, where a pull may have changed the record behind it since. */
export function saveEdit(
  context: EngineContext,
  record: StoredRecord,
  edit: Changes,
  seen?: Changes,
): Saved {
  const { collection } = record;
  const present = presenterFor(context);
  if (!present.record(record).canEdit) {
    throw new SatchelError('unsupported', `“${record.title}” cannot be changed from Satchel.`);
  }
  const shown = seen
    ? pickValues(withCurrentIds(context.store.journal, seen), Object.keys(edit))
    : {};
  const values = applyChanges(record.values, shown);
  const wanted = withCheckedRefs(context, collection, values, edit);
  const { changes, warnings } = checkEdit(collection, values, wanted, context.clock.zone());
  if (Object.keys(changes).length === 0)
    return { entryId: null, record: present.summary(record), warnings };
  return save(
    context,
    { op: 'update', collection, record: { id: record.id, values }, changes },
    warnings,
  );
}

/** Changes what an entry will send. It needs no record, since that may be gone from the platform. */
export function saveEntryEdit(
  context: EngineContext,
  entry: Entry,
  edit: Changes,
  draftId?: string,
): readonly string[] {
  const { whyNotEditable } = KINDS[entry.op];
  if (whyNotEditable) throw invalidInput(whyNotEditable);
  if (entry.state === 'conflict') throw invalidInput('Choose which value to keep first.');
  if (!isRewritable(entry)) {
    throw new SatchelError(
      'busy',
      'That change may have arrived already. Edit the record instead.',
    );
  }
  // A draft may have been typed before one of its fields was excluded.
  const typed = { ...entry.changes, ...(draftId !== undefined && edit) };
  const collection = withFieldsBack(collectionAt(context, entry), Object.keys(typed));
  const isCreate = entry.op === 'create';
  const record = findRecord(context, { ...entry, id: entry.recordId });
  const later = openEntries(context.store.journal, entry).filter(({ seq }) => seq > entry.seq);
  const beneathLater = later.reduceRight(
    (values, { base }) => applyChanges(values, base),
    record?.values ?? {},
  );
  const before = applyChanges(isCreate ? {} : beneathLater, entry.changes);

  const isWritable = (fieldId: string): boolean => {
    const field = fieldById(collection, fieldId);
    return field !== undefined && isEditable(field, isCreate ? null : before);
  };
  const isDropped = (id: string): boolean => id in edit && isEmpty(edit[id]) && !isWritable(id);
  const only = (values: Changes, keep: (fieldId: string) => boolean): Changes =>
    pickValues(values, Object.keys(values).filter(keep));
  const given = withCheckedRefs(
    context,
    collection,
    before,
    only(edit, (id) => !isDropped(id)),
  );
  const zone = context.clock.zone();
  const checked = isCreate
    ? checkEdit(collection, null, { ...only(before, isWritable), ...given }, zone)
    : checkEdit(collection, before, given, zone);
  const kept = only(entry.changes, (id) => !isDropped(id) && !(isCreate && isWritable(id)));
  const changes = { ...kept, ...checked.changes };
  const added = Object.keys(changes).filter((id) => !(id in entry.changes));
  rewrite(context.store, entry, {
    title: record || isCreate ? titleOf(collection, applyChanges(before, changes)) : entry.title,
    changes,
    base: isCreate ? {} : { ...entry.base, ...pickValues(before, added) },
  });
  announceWork(context, entry.connectionId);
  return checked.warnings;
}
