import { fieldById } from '../domain/collections.ts';
import { checkEdit } from '../domain/edits.ts';
import { invalidInput, SatchelError } from '../domain/errors.ts';
import { applyChanges, mapRefs, refsOf, type Changes, type Values } from '../domain/values.ts';
import { currentId } from '../store/journal/aliases.ts';
import type { StoredCollection } from '../store/mirror/catalog.ts';
import type { StoredRecord } from '../store/mirror/records.ts';
import { enqueue, type Work } from '../sync/outbox/enqueue.ts';
import type { EngineContext, ReadContext } from './context.ts';
import { connectionAt } from './lookups.ts';
import { presenterFor } from './presenter.ts';
import type { Saved } from './views.ts';

export function announceWork(context: EngineContext, connectionId: string): void {
  context.announce('outbox', 'records', 'status', 'connections');
  context.scheduler.pushSoon(connectionId);
}

/** Stores labels with the work, so that it still reads well if a linked record goes. */
export function withCheckedRefs(
  context: ReadContext,
  collection: StoredCollection,
  before: Values,
  changes: Changes,
): Changes {
  const current = mapRefs(changes, (ref) => ({
    ...ref,
    id: currentId(context.store.journal, ref.id),
  }));
  return mapRefs(
    presenterFor(context).labelled(collection, current),
    ({ missing, ...ref }, fieldId) => {
      const field = fieldById(collection, fieldId);
      const kept = refsOf(before[fieldId]).find(({ id }) => id === ref.id);
      if (kept || !field) return kept ?? ref;
      if (missing) throw invalidInput(`${field.label}: the record to link is not on this laptop.`);
      if (field.type === 'link' && field.target && ref.collection !== field.target) {
        throw invalidInput(
          `${field.label} cannot link to “${ref.label}”, which is another kind of record.`,
        );
      }
      return ref;
    },
  );
}

export function save(context: EngineContext, work: Work, warnings: readonly string[] = []): Saved {
  const entry = enqueue(context.store, work, context.clock.now());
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
    pending: { op: entry.op, state: entry.state },
  };
  return { entryId: entry.id, record, warnings };
}

export function saveNew(
  context: EngineContext,
  collection: StoredCollection,
  values: Changes,
): Saved {
  if (!collection.can.create) {
    throw new SatchelError('unsupported', `${collection.title} cannot be created from Satchel.`);
  }
  const wanted = withCheckedRefs(context, collection, {}, values);
  const { changes, warnings } = checkEdit(collection, null, wanted, context.clock.zone());
  return save(context, { op: 'create', collection, record: null, changes }, warnings);
}

/** `seen` is what the form showed, where a pull may have changed the record behind it since. */
export function saveEdit(
  context: EngineContext,
  record: StoredRecord,
  edit: Changes,
  seen: Changes = {},
): Saved {
  const { collection } = record;
  const present = presenterFor(context);
  if (!present.record(record).canEdit) {
    throw new SatchelError('unsupported', `“${record.title}” cannot be changed from Satchel.`);
  }
  const values = applyChanges(record.values, seen);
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
