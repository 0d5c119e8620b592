import { getLocalTimeZone } from '@internationalized/date';
import type { Collection } from '../../domain/collections.ts';
import type { Person } from '../../domain/connections.ts';
import type { RecordDraft } from '../../domain/drafts.ts';
import { defaultValues } from '../../domain/packs/presets.ts';
import { startingValues } from '../../domain/starting-values.ts';
import type { EntryView, RecordView } from '../../engine/index.ts';
import { keptOr } from '../drafts/open-form.ts';
import type { Opening } from '../drafts/use-draft.ts';

function fresh(start: Omit<RecordDraft, 'form' | 'id' | 'entered' | 'leftOut'>): RecordDraft {
  return { form: 'record', id: crypto.randomUUID(), entered: {}, leftOut: [], ...start };
}

export function newRecord(
  connectionId: string,
  collection: Collection,
  me?: Person | null,
): Opening {
  const initial = {
    ...startingValues(collection, me),
    ...defaultValues(collection, { me, now: Date.now(), zone: getLocalTimeZone() }),
  };
  const { id: collectionId, singular: title } = collection;
  const target = { connectionId, collectionId, recordId: null, entryId: null };
  return { draft: fresh({ ...target, title, isNew: true, initial }), isKept: false };
}

export function recordEdit(record: RecordView): Promise<Opening> {
  const { connectionId, collectionId, id: recordId, title, values: initial } = record;
  const target = { connectionId, collectionId, recordId, entryId: null };
  return keptOr(fresh({ ...target, title, isNew: false, initial }));
}

export function entryEdit({
  id: entryId,
  op,
  summary,
  record,
  fields,
}: EntryView): Promise<Opening> {
  const { connectionId, collectionId, id: recordId } = record;
  const initial = Object.fromEntries(fields.map(({ field, mine }) => [field.id, mine]));
  const target = { connectionId, collectionId, recordId, entryId };
  return keptOr(fresh({ ...target, title: summary, isNew: op === 'create', initial }));
}
