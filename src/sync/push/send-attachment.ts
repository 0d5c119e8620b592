import type { DocumentOwner, Documents } from '../../connectors/documents.ts';
import type { Collection } from '../../domain/collections.ts';
import { isMirrored } from '../../domain/connections.ts';
import type { Attachment } from '../../domain/documents.ts';
import type { Entry } from '../../domain/outbox.ts';
import { noteDocuments } from '../../store/journal/documents.ts';
import { entryById } from '../../store/journal/outbox.ts';
import { storeRemote } from '../../store/overlay.ts';
import type { SyncContext } from '../context.ts';
import { finished, moveEntry } from '../outbox/entries.ts';
import { reasonNotToSend, reject, write, type Attempt } from './attempt.ts';

const ASK =
  'The reply was lost and Satchel cannot tell whether this file arrived. Check on the platform.';
const CUT_OFF =
  'The upload was not confirmed, so the file is not on the record. Satchel sends it again only if you say so.';

interface Upload extends Attempt {
  readonly documents: Documents;
  readonly owner: DocumentOwner;
  readonly file: Attachment;
}

export async function sendAttachment(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { documents } = context.connector;
  const { file } = entry;
  if (file && documents && entry.state === 'unknown' && file.uploadedAs === null) {
    return askAboutUpload(context, documents, entry);
  }
  if (!file || !documents || !collection.documents) {
    return reject(attempt, `${collection.title} no longer take files.`);
  }
  const record = await context.connector.read(collection, entry.recordId);
  if (!record) return reject(attempt, 'Its record was deleted, or you can no longer see it.');
  const upload = { ...attempt, documents, file, owner: { collection, record } };
  if (file.uploadedAs === null) return sendBytes(upload);

  const isLinked = await documents.isLinked?.(upload.owner, file.uploadedAs);
  if (isLinked) return finish(upload);
  if (entry.state === 'pending' || isLinked === false) return link(upload, file.uploadedAs);
  moveEntry(context.store, entry, { candidates: [], error: ASK });
}

/** No platform can say whether an upload landed, and a second one would be a second file. */
function askAboutUpload({ store }: SyncContext, documents: Documents, entry: Entry): void {
  moveEntry(store, entry, { candidates: [], error: 'link' in documents ? CUT_OFF : ASK });
}

async function sendBytes(upload: Upload): Promise<void> {
  const { context, entry, documents, owner, file } = upload;
  const { store } = context;
  const content = await store.files.read([entry.connectionId, 'unsent', entry.id]);
  if (!content)
    return reject(
      upload,
      'Its copy on this computer is missing or damaged. Attach the file again.',
    );
  const result = await write(upload, {}, () => documents.upload(owner, file, content)).catch(
    (error: unknown) => {
      const failed = entryById(store.journal, entry.id);
      if (failed?.state === 'unknown') askAboutUpload(context, documents, failed);
      throw error;
    },
  );
  if (!result) return;
  const { sent, reply: uploadedAs } = result;
  if (uploadedAs === null || !documents.link) {
    return finish({ ...upload, entry: sent, file: { ...file, uploadedAs } });
  }
  // From here on the bytes are not sent again. The next push ties the file to its record.
  moveEntry(store, sent, { state: 'pending', error: null, file: { ...file, uploadedAs } });
}

async function link(upload: Upload, uploadedAs: string): Promise<void> {
  const { context, entry, documents, owner, file } = upload;
  const reason = await reasonNotToSend(upload, {});
  if (reason) reject(upload, reason);
  else {
    const result = await write(upload, {}, async () => documents.link?.(owner, file, uploadedAs));
    if (result) return finish({ ...upload, entry: result.sent });
  }
  // The platform may have forgotten the upload, so a retry after a refusal starts over.
  const refused = entryById(context.store.journal, entry.id);
  if (refused?.state === 'rejected') {
    moveEntry(context.store, refused, { file: { ...file, uploadedAs: null } });
  }
}

async function finish({
  context,
  collection,
  entry,
  documents,
  owner,
  file,
}: Upload): Promise<void> {
  const { store, connector, clock } = context;
  if (!moveEntry(store, entry, finished(clock.now()))) return;
  await store.files.remove([entry.connectionId, 'unsent', entry.id]);
  const listing = collection.documents?.listing;
  if (listing === 'fields') {
    const record = await connector.read(collection, entry.recordId);
    if (record) storeRemote(store, collection, [record], null);
  } else if (listing === 'asked' && documents.list) {
    const listed = await documents.list(owner);
    noteDocuments(store.journal, entry, () => ({ listed, listedAt: clock.now() }));
  } else if (!(await mirrorDocument(context, collection, file))) {
    const sent = { id: file.uploadedAs ?? entry.id, name: file.name, size: file.size };
    noteDocuments(store.journal, entry, ({ listed }) => ({ listed: [...listed, sent] }));
  }
}

/** Reads the record that a file became, so that it is listed at once. False if it cannot be. */
async function mirrorDocument(
  { store, connection, connector }: SyncContext,
  { documents }: Collection,
  { uploadedAs }: Attachment,
): Promise<boolean> {
  const held = store.catalog().find(connection.id, documents?.heldIn?.collectionId ?? '');
  if (!held || !isMirrored(connection, held) || uploadedAs === null) return false;
  const record = await connector.read(held, uploadedAs);
  if (record) storeRemote(store, held, [record], null);
  return record !== null;
}

/**
 * Removes the files of entries that were sent or forgotten. A new file with no entry stays, since
 * another process may be about to save one for it.
 */
export async function sweepAttachments(
  { store, connection }: SyncContext,
  savedBefore: number,
): Promise<void> {
  for (const { id, savedAt } of await store.files.list(connection.id, 'unsent')) {
    const entry = entryById(store.journal, id);
    if (entry ? entry.state === 'done' : savedAt < savedBefore) {
      await store.files.remove([connection.id, 'unsent', id]);
    }
  }
}
