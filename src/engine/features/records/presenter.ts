import { fieldById } from '../../../domain/collections.ts';
import { eventOf, statusOf } from '../../../domain/events.ts';
import type { Field } from '../../../domain/fields.ts';
import { canMarkDone } from '../../../domain/logged-activities/completion.ts';
import type { FieldChange } from '../../../domain/merge.ts';
import { isLocalId } from '../../../domain/outbox.ts';
import { plainText } from '../../../domain/plain-text.ts';
import { mapRefs, pickValues, refsOf, type Changes, type Ref } from '../../../domain/values.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import type { Catalog, StoredCollection } from '../../../store/mirror/catalog.ts';
import { linkTarget, recordsByKey, type StoredRecord } from '../../../store/mirror/records.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { eventPage } from './event-page.ts';
import type { EventView, FieldChangeView, RecordSummary, RecordView } from './views.ts';

/** Turns stored records into views, for the span of one call. */
export interface Presenter {
  readonly catalog: Catalog;
  load(keys: readonly number[]): StoredRecord[];
  connectionName(connectionId: string): string;
  /** Gives every ref its current label. */
  labelled<T extends Changes>(collection: StoredCollection, values: T): T;
  summary(record: StoredRecord): RecordSummary;
  record(record: StoredRecord): RecordView;
  event(record: StoredRecord): EventView | null;
  changes(collection: StoredCollection, changes: readonly FieldChange[]): FieldChangeView[];
}

export function presenterFor({ store, clock }: ReadContext): Presenter {
  const catalog = store.catalog();
  const names = new Map(listConnections(store.journal).map(({ id, name }) => [id, name]));
  const [now, zone] = [clock.now(), clock.zone()];
  const connectionName = (connectionId: string): string => names.get(connectionId) ?? '';

  const labelledRef = (connectionId: string, field: Field | undefined, ref: Ref): Ref => {
    if (field?.type === 'link') {
      const target = linkTarget(store.mirror, catalog, connectionId, ref.id);
      if (target) return { id: ref.id, label: target.title, collection: target.collection.id };
      return { ...ref, label: ref.label ?? 'A record that is not on this computer', missing: true };
    }
    const current =
      field?.type === 'person'
        ? catalog.teamOf(connectionId).people.find(({ id }) => id === ref.id)?.name
        : field?.options?.find(({ id }) => id === ref.id)?.label;
    return { id: ref.id, label: current ?? ref.label ?? 'Unknown' };
  };

  const labelled: Presenter['labelled'] = (collection, values) =>
    mapRefs(values, (ref, fieldId) =>
      labelledRef(collection.connectionId, fieldById(collection, fieldId), ref),
    );

  const summary = ({
    collection,
    id,
    title,
    pending,
    lacksDetails,
  }: StoredRecord): RecordSummary => ({
    connectionId: collection.connectionId,
    collectionId: collection.id,
    id,
    ref: `${connectionName(collection.connectionId)}/${collection.name}/${id}`,
    title,
    connectionName: connectionName(collection.connectionId),
    singular: collection.singular,
    pending,
    ...(lacksDetails && { lacksDetails }),
  });

  const canEdit = ({ collection, locked, pending }: StoredRecord): boolean =>
    collection.can.update && !locked && pending?.op !== 'delete';

  const completionOf = (record: StoredRecord, typeId?: string): EventView['completion'] => {
    const { collection, pending } = record;
    const hasForm = catalog
      .of(collection.connectionId)
      .some(({ logForm, event }) => logForm && event?.types?.some(({ id }) => id === typeId));
    if (hasForm && pending?.op !== 'delete') return 'log';
    return canEdit(record) && canMarkDone(collection) ? 'mark' : null;
  };

  const loggedValues = ({ collection, values }: StoredRecord): EventView['values'] =>
    (
      collection.logForm?.fields.map(({ id }) => id) ?? [
        ...new Set(Object.values(collection.holdsLogged?.answers ?? {})),
      ]
    ).flatMap((id) => {
      const field = fieldById(collection, id);
      const value = labelled(collection, pickValues(values, [id]))[id] ?? null;
      return field && value !== null && value !== false ? { field, value } : [];
    });

  const event = (record: StoredRecord): EventView | null => {
    const { collection } = record;
    const mapping = collection.event;
    const found = eventOf(collection, record.values);
    if (!found || !mapping) return null;
    const refs = (...fieldIds: (string | undefined)[]): Ref[] => {
      const present = fieldIds.filter((id) => id !== undefined);
      return Object.values(labelled(collection, pickValues(record.values, present))).flatMap(
        refsOf,
      );
    };
    const noteField = fieldById(collection, mapping.note);
    const note = noteField && record.values[noteField.id];
    const links = refs(...mapping.links);
    const isOpenActivity = found.kind === 'scheduled' && found.open && canEdit(record);
    return {
      ...summary(record),
      // A delivered record's own title repeats the record that it is linked to.
      ...(collection.holdsLogged && { title: refs(mapping.type)[0]?.label ?? record.title }),
      kind: found.kind,
      at: found.at,
      status: statusOf(found, now, zone),
      ...(found.archived && { archived: true }),
      typeId: refs(mapping.type)[0]?.id ?? null,
      note: plainText(noteField, note) || null,
      noteHtml: noteField?.type === 'html' && typeof note === 'string' ? note : null,
      assignee: refs(mapping.assignee)[0] ?? null,
      role: refs(mapping.role)[0] ?? null,
      reminders: refs(mapping.reminders),
      links,
      completion:
        found.kind === 'scheduled' && found.open
          ? completionOf(record, refs(mapping.type)[0]?.id)
          : null,
      values: loggedValues(record),
      webUrl: eventPage(record, links, (id) => catalog.find(collection.connectionId, id)),
      canEdit: isOpenActivity,
      canCancel: isOpenActivity && (collection.can.delete || isLocalId(record.id)),
    };
  };

  return {
    catalog,
    load: (keys) => recordsByKey(store.mirror, catalog, keys),
    connectionName,
    labelled,
    summary,
    event,
    record: (record) => ({
      ...summary(record),
      values: labelled(record.collection, record.values),
      canEdit: canEdit(record),
      webUrl: isLocalId(record.id)
        ? null
        : (record.collection.webUrl?.replace('{id}', encodeURIComponent(record.id)) ?? null),
    }),
    changes: (collection, changes) =>
      changes.flatMap(({ fieldId, before, after }) => {
        const field = fieldById(collection, fieldId);
        const shown = (value: FieldChange['before']): FieldChange['before'] =>
          labelled(collection, { [fieldId]: value })[fieldId] ?? null;
        return field ? [{ field, before: shown(before), after: shown(after) }] : [];
      }),
  };
}
