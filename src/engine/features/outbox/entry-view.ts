import { fieldById, isLoggedCollection, titleOf } from '../../../domain/collections.ts';
import { wholeOf } from '../../../domain/exclusion.ts';
import { owedEvent } from '../../../domain/documents.ts';
import type { Field } from '../../../domain/fields.ts';
import { heldAs } from '../../../domain/logged-activities/holding.ts';
import { changesBetween } from '../../../domain/merge.ts';
import { kindOf } from '../../../domain/outbox-kinds.ts';
import { needsUser, type Entry } from '../../../domain/outbox.ts';
import { pickValues, refsOf } from '../../../domain/values.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import { obstacleOf } from '../../../sync/outbox/dependencies.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { findRecord } from '../../runtime/lookups.ts';
import type { Presenter } from '../records/presenter.ts';
import type { EntryFieldView, EntryView } from './views.ts';

const VERBS = {
  activity: { create: 'Schedule', update: 'Change', delete: 'Cancel' },
  record: { create: 'Create', update: 'Edit', delete: 'Delete' },
} as const;

/** The first record that an activity is linked to. The activity itself may be gone by now. */
function linkedName(
  context: ReadContext,
  present: Presenter,
  collection: StoredCollection,
  entry: Entry,
): string | undefined {
  const record = findRecord(context, { ...entry, id: entry.recordId });
  const values = { ...entry.base, ...record?.values, ...entry.changes };
  const links = pickValues(values, collection.event?.links ?? []);
  const [stored] = Object.values(links).flatMap(refsOf);
  const [current] = Object.values(present.labelled(collection, links)).flatMap(refsOf);
  return (current?.missing ? stored : current)?.label;
}

function fileSummary({ file, title, finishedAt }: Entry): string {
  const name = file?.name ?? 'a file';
  if (!file?.event) return `Attach ${name} to ${title}`;
  return owedEvent(file) && finishedAt === null
    ? `Fire “${file.event.label}” for ${name}, uploaded to ${title}`
    : `Attach ${name} to ${title}, then fire “${file.event.label}”`;
}

/** What was typed along with a file. */
function fileFields({ file }: Entry): EntryFieldView[] {
  const titled =
    file?.title && file.title !== file.name ? [{ name: 'Title', value: file.title }] : [];
  return [...titled, ...(file?.indexValues ?? [])].map(({ name, value }, index) => ({
    field: { id: String(index), name, label: name, type: 'text' },
    mine: value,
    base: null,
  }));
}

function summaryOf(context: ReadContext, present: Presenter, entry: Entry): string {
  const collection = present.catalog.find(entry.connectionId, entry.collectionId);
  const [target] = refsOf(entry.changes[collection?.actsOn ?? '']);
  const kind = kindOf(entry, collection);
  switch (kind) {
    case 'attach':
      return fileSummary(entry);
    case 'logged-activity':
      return [`Log ${entry.title}`, target?.label].filter(Boolean).join(' · ');
    case 'create':
    case 'update':
    case 'delete': {
      if (collection?.historyOf && target?.label) return `${entry.title} · ${target.label}`;
      if (collection?.event?.kind !== 'scheduled') return `${VERBS.record[kind]} ${entry.title}`;
      const linked = linkedName(context, present, collection, entry);
      return [`${VERBS.activity[kind]} ${entry.title}`, linked].filter(Boolean).join(' · ');
    }
  }
}

function fieldsOf(
  present: Presenter,
  collection: StoredCollection,
  entry: Entry,
): EntryFieldView[] {
  const [mine, base, theirs] = [entry.changes, entry.base, entry.theirs].map((values) =>
    present.labelled(collection, values),
  );
  const removed = (id: string): Field => ({
    id,
    name: id,
    label: 'A removed field',
    type: 'unknown',
  });
  return Object.keys(entry.changes).map((id) => ({
    field: fieldById(collection, id) ?? removed(id),
    mine: mine?.[id] ?? null,
    base: base?.[id] ?? null,
    ...(entry.state === 'rejected' && entry.refused.includes(id) && { isRefused: true }),
    ...(id in entry.theirs && { theirs: theirs?.[id] ?? null }),
  }));
}

export function entryView(context: ReadContext, present: Presenter, entry: Entry): EntryView {
  const { id, op, state, error, connectionId, collectionId, finishedAt } = entry;
  const address = { connectionId, collectionId, id: entry.recordId };
  const collection = present.catalog.find(connectionId, collectionId);
  const record = findRecord(context, address);
  const isOpen = finishedAt === null && entry.discardedAt === null;
  const obstacle = isOpen ? obstacleOf(context.store, entry) : null;
  const candidates = !collection
    ? entry.candidates && []
    : entry.candidates?.map((candidate) => ({
        id: candidate.id,
        title: titleOf(collection, candidate.values),
        differences: present.changes(
          collection,
          changesBetween(collection, entry.changes, candidate.values).filter(
            ({ fieldId }) => fieldId in entry.changes,
          ),
        ),
      }));
  return {
    id,
    op,
    state,
    error,
    needsUser: isOpen && needsUser(entry),
    offer: isOpen && state === 'rejected' ? (entry.offer?.label ?? null) : null,
    sendingIsOff:
      state === 'held' &&
      isLoggedCollection(collection) &&
      heldAs(collection, entry.changes) !== null,
    offersOtherDelivery:
      isOpen &&
      needsUser(entry) &&
      collection?.logForm !== undefined &&
      (state === 'held' ||
        entry.serverFaults > 0 ||
        collection.logForm.asRecord?.misfit !== undefined),
    summary: summaryOf(context, present, entry),
    connectionName: present.connectionName(connectionId),
    record: address,
    recordExists: record !== null,
    event: record && present.event(record),
    fields: [
      ...(collection ? fieldsOf(present, wholeOf(collection), entry) : []),
      ...fileFields(entry),
    ],
    waitingFor: obstacle?.kind === 'waiting' ? summaryOf(context, present, obstacle.on) : null,
    candidates: candidates ?? null,
    createdAt: new Date(entry.createdAt).toISOString(),
    finishedAt: finishedAt === null ? null : new Date(finishedAt).toISOString(),
    discarded: finishedAt === null && entry.discardedAt !== null,
  };
}
