import { fieldById, type Collection } from '../domain/collections.ts';
import type { Entry } from '../domain/outbox.ts';
import { plainText } from '../domain/plain-text.ts';
import type { MaybeValue } from '../domain/values.ts';
import { openEntries } from '../store/journal/outbox.ts';
import type { ReadContext } from './context.ts';
import { entryView } from './entry-view.ts';
import { presenterFor, type Presenter } from './presenter.ts';

/** Each value is there twice: as text to read, and as stored, so that nothing is left out. */
function fieldsOf(collection: Collection | undefined, entry: Entry): object[] {
  return Object.entries(entry.changes).map(([fieldId, value]) => {
    const field = collection && fieldById(collection, fieldId);
    const text = (shown: MaybeValue): string => plainText(field, shown);
    return {
      field: field?.label ?? 'A removed field',
      mine: text(value),
      ...(fieldId in entry.base && { before: text(entry.base[fieldId]) }),
      ...(fieldId in entry.theirs && { theirs: text(entry.theirs[fieldId]) }),
      stored: { fieldId, value },
    };
  });
}

function exported(context: ReadContext, present: Presenter, entry: Entry): object {
  const view = entryView(context, present, entry);
  const collection = present.catalog.find(entry.connectionId, entry.collectionId);
  return {
    summary: view.summary,
    connection: view.connectionName,
    collection: collection?.title ?? entry.collectionId,
    action: entry.op,
    state: entry.state,
    reason: entry.error,
    waitingFor: view.waitingFor,
    savedAt: view.createdAt,
    id: entry.id,
    recordId: entry.recordId,
    fields: fieldsOf(collection, entry),
  };
}

export function unsentAsJson(context: ReadContext): string {
  const present = presenterFor(context);
  const unsent = openEntries(context.store.journal).map((entry) =>
    exported(context, present, entry),
  );
  const exportedAt = new Date(context.clock.now()).toISOString();
  return `${JSON.stringify({ exportedAt, unsent }, null, 2)}\n`;
}
