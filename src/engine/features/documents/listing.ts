import {
  ID_UNKNOWN,
  owedEvent,
  safeFileName,
  type DocumentSupport,
  type RemoteDocument,
} from '../../../domain/documents.ts';
import { filesInFields } from '../../../domain/field-files.ts';
import type { Pending } from '../../../domain/outbox.ts';
import { heldDocuments } from '../../../store/held-documents.ts';
import { knownDocuments, type Owner } from '../../../store/journal/documents.ts';
import { openEntries } from '../../../store/journal/outbox.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { reasonNotToAttach } from './attaching.ts';

export interface DocumentView extends RemoteDocument {
  /**
   * `unsent`: in the outbox, under this id. `kept`: it has a copy here. `remote`: it can be fetched.
   * `sent`: it went from here to a platform that gives no files back. `record`: it is a record
   * of the collection that `support.heldIn` names, under this id.
   */
  readonly where: 'unsent' | 'kept' | 'remote' | 'sent' | 'record';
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

export function documentsOf(context: ReadContext, record: StoredRecord): DocumentsView {
  const { store } = context;
  const support = record.collection.documents ?? null;
  const { listed, listedAt, kept } = knownDocuments(store.journal, ownerOf(record));
  const open = openEntries(store.journal, ownerOf(record));
  const unsent = open.flatMap(({ id, op, state, file }): DocumentView[] =>
    file ? [{ id, name: file.name, size: file.size, where: 'unsent', pending: { op, state } }] : [],
  );
  const onPlatform =
    support?.listing === 'fields' ? filesInFields(record.collection, record.values) : listed;
  const views = new Map<string, DocumentView>();
  const add = (documents: readonly RemoteDocument[], where: DocumentView['where']): void => {
    for (const { id, name, size } of documents)
      views.set(id, { id, name: safeFileName(name), size, where, pending: null });
  };
  const held = heldDocuments(store, record).map((each): DocumentView => ({
    ...each,
    where: 'record',
  }));
  // A file that was sent from here gives way to the record that it became.
  const unheld = onPlatform.filter(({ id, name }) =>
    held.every((each) => each.id !== id && each.name !== name),
  );
  add(unheld, support?.listing === 'none' || support?.listing === 'records' ? 'sent' : 'remote');
  add(kept, 'kept');
  // A file whose event is still to go shows once, as unsent.
  for (const { id, file } of open) {
    if (owedEvent(file))
      views.delete(file?.uploadedAs === ID_UNKNOWN ? id : (file?.uploadedAs ?? ''));
  }
  return {
    support,
    canAttach: reasonNotToAttach(record) === null,
    documents: [...unsent, ...held, ...views.values()],
    listedAt: listedAt === null ? null : new Date(listedAt).toISOString(),
  };
}
