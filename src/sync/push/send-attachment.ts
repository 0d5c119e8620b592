import type { Documents } from '../../connectors/documents.ts';
import { titleOf, type Collection } from '../../domain/collections.ts';
import { isMirrored } from '../../domain/connections.ts';
import {
  ID_UNKNOWN,
  owedEvent,
  type Attachment,
  type RemoteDocument,
} from '../../domain/documents.ts';
import { RemoteError } from '../../domain/errors.ts';
import { filesInFields } from '../../domain/field-files.ts';
import type { Entry } from '../../domain/outbox.ts';
import { refsOf } from '../../domain/values.ts';
import { heldDocuments } from '../../store/held-documents.ts';
import { noteDocuments } from '../../store/journal/documents.ts';
import { entryById, openEntries } from '../../store/journal/outbox.ts';
import { storeRemote } from '../../store/overlay.ts';
import type { SyncContext } from '../context.ts';
import { finished, moveEntry } from '../outbox/entries.ts';
import { namesakeIds, noteOwnUpload } from '../outbox/same-file.ts';
import { cannotLook, reasonNotToSend, reject, write, type Attempt } from './attempt.ts';
import { askAboutEvent, fireAfterUpload, type Upload } from './fire-after-upload.ts';
import { readOrGone } from './reread.ts';
import { LISTING_BUDGET, unpulledRecords } from './survey.ts';

const ASK =
  'The reply was lost and Satchel cannot tell whether this file arrived. Check on the platform.';
const CUT_OFF =
  'The upload was not confirmed, so the file is not on the record. Satchel sends it again only if you say so.';
const TOO_LARGE = 'Send it again from another network, or discard it and attach a smaller file.';
const NAMESAKE =
  'A file of this name has appeared on the record, perhaps sent from a copy of this profile. Is it this one?';

export async function sendAttachment(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { documents } = context.connector;
  const { file } = entry;
  const event = owedEvent(file);
  if (event && entry.state === 'unknown') return askAboutEvent(attempt, event);
  if (file && documents && entry.state === 'unknown' && file.uploadedAs === null) {
    return askAboutUpload(context, documents, entry);
  }
  if (!file || !documents || !collection.documents) {
    return reject(attempt, `${collection.title} no longer take files.`);
  }
  const record = await readOrGone(context, collection, entry.recordId);
  if (!record) return reject(attempt, 'Its record was deleted, or you can no longer see it.');
  const upload = { ...attempt, documents, file, owner: { collection, record } };
  if (file.uploadedAs === null)
    return (await asksAboutNamesake(upload)) ? undefined : sendBytes(upload);
  if (event) {
    const fired = await fireAfterUpload(upload, event);
    return fired ? finish({ ...upload, entry: fired }) : undefined;
  }

  const isLinked = await documents.isLinked?.(upload.owner, file.uploadedAs);
  if (isLinked) return finish(upload);
  if (entry.state === 'pending' || isLinked === false)
    return (await asksAboutNamesake(upload)) ? undefined : link(upload, file.uploadedAs);
  moveEntry(context.store, entry, { candidates: [], error: ASK });
}

/** No platform can say whether an upload landed, and a second one would be a second file. */
function askAboutUpload({ store }: SyncContext, documents: Documents, entry: Entry): void {
  moveEntry(store, entry, { candidates: [], error: 'link' in documents ? CUT_OFF : ASK });
}

/** A file of its name that has appeared since it was saved may have come from a copy of this profile. */
async function asksAboutNamesake(upload: Upload): Promise<boolean> {
  const { context, entry, file } = upload;
  const listed = await documentsNow(upload).catch(cannotLook);
  const twins = entry.twins ?? [];
  const fresh = [...new Set(namesakeIds(file, listed ?? []))].filter((id) => !twins.includes(id));
  // Each of my own uploads with a lost reply accounts for one of them.
  const lost = openEntries(context.store.journal, entry).filter(
    (other) => other.state === 'unknown' && other.sentAt !== null && other.file?.name === file.name,
  );
  if (fresh.length <= lost.length) return false;
  // They are noted at once, so that "send it again" does.
  moveEntry(context.store, entry, {
    state: 'unknown',
    candidates: [],
    error: NAMESAKE,
    twins: [...twins, ...fresh],
  });
  return true;
}

async function documentsNow(upload: Upload): Promise<readonly RemoteDocument[]> {
  const { context, collection, documents, owner } = upload;
  const { listing, heldIn } = collection.documents ?? {};
  if (listing === 'asked') return (await documents.list?.(owner)) ?? [];
  const held = heldIn && context.store.catalog().find(context.connection.id, heldIn.collectionId);
  if (!held || !isMirrored(context.connection, held))
    return filesInFields(collection, owner.record.values);
  const records = await unpulledRecords({ ...upload, collection: held }, LISTING_BUDGET);
  const unpulled = (records ?? [])
    .filter(({ values }) =>
      refsOf(values[heldIn.ownerField]).some(({ id }) => id === owner.record.id),
    )
    .map(({ id, values }) => ({ id, name: titleOf(held, values), size: null }));
  // A pull runs beside the uploads, and may have brought it first.
  return [...unpulled, ...heldDocuments(context.store, { collection, id: owner.record.id })];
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
      if (failed && error instanceof RemoteError && error.status === 413) {
        // Not the platform's refusal, but each new try would cost the whole upload.
        const reason = `${error.message} ${TOO_LARGE}`;
        moveEntry(store, failed, { state: 'unknown', candidates: [], error: reason });
      } else if (failed?.state === 'unknown') askAboutUpload(context, documents, failed);
      throw error;
    },
  );
  if (!result) return;
  const { sent, reply: uploadedAs } = result;
  if (file.event) {
    // The next push fires the event.
    const arrived = { ...file, uploadedAs: uploadedAs ?? ID_UNKNOWN };
    moveEntry(store, sent, { state: 'pending', error: null, serverFaults: 0, file: arrived });
    return noteArrival({ ...upload, file: arrived });
  }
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

async function finish(upload: Upload): Promise<void> {
  const { context, entry } = upload;
  const { store, clock } = context;
  if (!moveEntry(store, entry, finished(clock.now()))) return;
  await store.files.remove([entry.connectionId, 'unsent', entry.id]);
  await noteArrival(upload);
}

/** Lists the file among its record's documents. */
async function noteArrival({
  context,
  collection,
  entry,
  documents,
  owner,
  file,
}: Upload): Promise<void> {
  const { store, connector, clock } = context;
  const listing = collection.documents?.listing;
  if (listing === 'fields') {
    const record = await connector.read(collection, entry.recordId);
    if (record) storeRemote(store, collection, [record], null);
  } else if (listing === 'asked' && documents.list) {
    const listed = await documents.list(owner);
    noteDocuments(store.journal, entry, () => ({ listed, listedAt: clock.now() }));
  } else if (!(await mirrorDocument(context, collection, file))) {
    const knownId = file.uploadedAs === ID_UNKNOWN ? null : file.uploadedAs;
    const sent = { id: knownId ?? entry.id, name: file.name, size: file.size };
    noteDocuments(store.journal, entry, ({ listed }) => ({
      listed: [...listed.filter(({ id }) => id !== sent.id), sent],
    }));
  }
  noteOwnUpload(store, entry);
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
