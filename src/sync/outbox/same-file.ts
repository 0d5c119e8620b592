import { safeFileName, type RemoteDocument } from '../../domain/documents.ts';
import { filesInFields } from '../../domain/field-files.ts';
import type { Entry } from '../../domain/outbox.ts';
import { heldDocuments } from '../../store/held-documents.ts';
import { knownDocuments, type Owner } from '../../store/journal/documents.ts';
import { openEntries, updateEntry } from '../../store/journal/outbox.ts';
import { recordById } from '../../store/mirror/records.ts';
import type { Store } from '../../store/store.ts';

// A copy of this profile may have sent a file already. An attachment's `twins` are the documents
// of its name that are known to be other files.

type Named = Omit<RemoteDocument, 'id'> & { readonly title?: string | null };

/** Not every platform gives a document's size, and one may list it by its title. */
export function namesakeIds(file: Named, documents: readonly RemoteDocument[]): string[] {
  return documents
    .filter(
      ({ name, size }) =>
        (safeFileName(name) === file.name || name === file.title) &&
        (size ?? file.size) === file.size,
    )
    .map(({ id }) => id);
}

/** Those that this computer already knows of. */
export function knownNamesakeIds(store: Store, owner: Owner, file: Named): string[] {
  const catalog = store.catalog();
  const collection = catalog.find(owner.connectionId, owner.collectionId);
  const record = collection && recordById(store.mirror, catalog, collection.key, owner.recordId);
  return namesakeIds(file, [
    ...(record ? filesInFields(record.collection, record.values) : []),
    ...(record ? heldDocuments(store, record) : []),
    ...knownDocuments(store.journal, owner).listed,
  ]);
}

/** A file sent from here is no reason to doubt the others that wait for the same record. */
export function noteOwnUpload(store: Store, sent: Entry): void {
  for (const other of openEntries(store.journal, sent)) {
    if (other.id === sent.id) continue;
    if (!other.file || other.state === 'sending') continue;
    const { name, title } = other.file;
    if (name !== sent.file?.name && (title === null || title !== sent.file?.title)) continue;
    const twins = [...(other.twins ?? []), ...knownNamesakeIds(store, other, other.file)];
    updateEntry(store.journal, other, { twins: [...new Set(twins)] });
  }
}
