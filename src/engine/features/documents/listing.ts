import {
  safeFileName,
  type DocumentSupport,
  type RemoteDocument,
} from '../../../domain/documents.ts';
import type { Pending } from '../../../domain/outbox.ts';
import { refsOf } from '../../../domain/values.ts';
import { knownDocuments, type Owner } from '../../../store/journal/documents.ts';
import { openEntries } from '../../../store/journal/outbox.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { reasonNotToAttach } from './attaching.ts';

export interface DocumentView extends RemoteDocument {
  /**
   * `unsent`: in the outbox, under this id. `kept`: it has a copy here. `remote`: it can be fetched.
   * `sent`: it went from here to a platform that gives no files back.
   */
  readonly where: 'unsent' | 'kept' | 'remote' | 'sent';
  readonly pending: Pending | null;
}

export interface DocumentsView {
  /** Null where the record's collection has no documents. */
  readonly support: DocumentSupport | null;
  readonly canAttach: boolean;
  readonly documents: readonly DocumentView[];
  /** When the platform last listed them, where it has to be asked. */
  readonly listedAt: string | null;
}

export function ownerOf({ collection, id }: StoredRecord): Owner {
  return { connectionId: collection.connectionId, collectionId: collection.id, recordId: id };
}

function inFields({ collection, values }: StoredRecord): RemoteDocument[] {
  return collection.fields
    .filter(({ type, hidden }) => type === 'file' && !hidden)
    .flatMap((field) =>
      refsOf(values[field.id]).map(({ id, label }) => ({
        id,
        name: label ?? field.label,
        size: null,
      })),
    );
}

export function documentsOf({ store }: ReadContext, record: StoredRecord): DocumentsView {
  const support = record.collection.documents ?? null;
  const { listed, listedAt, kept } = knownDocuments(store.journal, ownerOf(record));
  const unsent = openEntries(store.journal, ownerOf(record)).flatMap(
    ({ id, op, state, file }): DocumentView[] =>
      file
        ? [{ id, name: file.name, size: file.size, where: 'unsent', pending: { op, state } }]
        : [],
  );
  const onPlatform = support?.listing === 'fields' ? inFields(record) : listed;
  const views = new Map<string, DocumentView>();
  const add = (documents: readonly RemoteDocument[], where: DocumentView['where']): void => {
    for (const { id, name, size } of documents)
      views.set(id, { id, name: safeFileName(name), size, where, pending: null });
  };
  add(onPlatform, support?.listing === 'none' ? 'sent' : 'remote');
  add(kept, 'kept');
  return {
    support,
    canAttach: reasonNotToAttach(record) === null,
    documents: [...unsent, ...views.values()],
    listedAt: listedAt === null ? null : new Date(listedAt).toISOString(),
  };
}
