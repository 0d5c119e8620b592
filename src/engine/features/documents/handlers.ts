import { z } from 'zod';
import { SatchelError } from '../../../domain/errors.ts';
import { isLocalId } from '../../../domain/outbox.ts';
import { noteDocuments } from '../../../store/journal/documents.ts';
import { keptAt } from '../../../store/kept-documents.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { attach } from './attaching.ts';
import { filingSchema } from './filing.ts';
import { documentsOf, ownerOf, type DocumentView } from './listing.ts';
import { saveChosenFile } from '../../runtime/chosen-files.ts';
import { handler } from '../../runtime/handlers.ts';
import { findRecord, recordAddress, recordAt } from '../../runtime/lookups.ts';
import { connectNow } from '../connections/online.ts';

const documentAddress = recordAddress.extend({ documentId: z.string() });

function documentAt(context: ReadContext, record: StoredRecord, documentId: string): DocumentView {
  const document = documentsOf(context, record).documents.find(({ id }) => id === documentId);
  if (!document) throw new SatchelError('not-found', 'That document is no longer on this record.');
  return document;
}

async function download(
  context: EngineContext,
  { collection }: StoredRecord,
  { id, name, where }: DocumentView,
): Promise<Uint8Array> {
  const { documents } = await connectNow(context, collection.connectionId, `Fetching “${name}”`);
  if (documents?.download && (where === 'remote' || where === 'kept'))
    return documents.download(id);
  throw new SatchelError('unsupported', `“${name}” cannot be fetched from the platform.`);
}

async function contentOf(
  context: EngineContext,
  record: StoredRecord,
  document: DocumentView,
): Promise<Uint8Array> {
  const { id, name, where } = document;
  if (where !== 'kept' && where !== 'unsent') return download(context, record, document);
  const copy = await context.store.files.read(
    where === 'kept' ? keptAt(ownerOf(record), id) : [record.collection.connectionId, 'unsent', id],
  );
  if (copy) return new Uint8Array(await copy.arrayBuffer());
  const advice = where === 'kept' ? 'Stop keeping it, then keep it again.' : 'Attach it again.';
  throw new SatchelError(
    'not-found',
    `This computer's copy of “${name}” is missing or damaged. ${advice}`,
  );
}

export const documentHandlers = {
  attachFile: handler(
    { window: true, file: { kind: 'open', title: 'Attach a file' } },
    recordAddress.extend({ path: z.string(), ...filingSchema.shape }),
    (context: EngineContext, { path, connectionId, collectionId, id, ...filing }) =>
      attach(context, recordAt(context, { connectionId, collectionId, id }), path, filing),
  ),

  /** What is known here, with no request. */
  getDocuments: handler({ window: true }, recordAddress, (context: ReadContext, address) =>
    documentsOf(context, recordAt(context, address)),
  ),

  /** Asks the platform for the record's documents, where it has to be asked, and remembers them. */
  refreshDocuments: handler(
    { window: true },
    recordAddress,
    async (context: EngineContext, address): Promise<void> => {
      const record = recordAt(context, address);
      const { collection } = record;
      if (collection.documents?.listing !== 'asked' || isLocalId(record.id)) return;
      const { documents } = await connectNow(context, address.connectionId, 'Listing documents');
      const listed = (await documents?.list?.({ collection, record })) ?? [];
      const listedAt = context.clock.now();
      noteDocuments(context.store.journal, ownerOf(record), () => ({ listed, listedAt }));
      context.announce('records');
    },
  ),

  keepDocument: handler(
    { window: true },
    documentAddress,
    async (context: EngineContext, { documentId, ...address }): Promise<void> => {
      const { store, clock } = context;
      const record = recordAt(context, address);
      const document = documentAt(context, record, documentId);
      const bytes = await download(context, record, document);
      await store.files.write(keptAt(ownerOf(record), documentId), bytes, clock.now());
      const copy = { id: documentId, name: document.name, size: bytes.length };
      noteDocuments(store.journal, ownerOf(record), ({ kept }) => ({
        kept: [...kept.filter(({ id }) => id !== documentId), copy],
      }));
      context.announce('records');
    },
  ),

  stopKeepingDocument: handler(
    { window: true },
    documentAddress,
    async (context: EngineContext, { documentId, ...address }): Promise<void> => {
      // The record may have left since it was shown.
      const record = findRecord(context, address);
      const owner = record ? ownerOf(record) : { ...address, recordId: address.id };
      await context.store.files.remove(keptAt(owner, documentId));
      noteDocuments(context.store.journal, owner, ({ kept }) => ({
        kept: kept.filter(({ id }) => id !== documentId),
      }));
      context.announce('records');
    },
  ),

  /** Writes a copy that is not encrypted. One that is not on this computer is fetched. */
  saveDocument: handler(
    { window: true, file: { kind: 'save', title: 'Save a copy' } },
    documentAddress.extend({ path: z.string() }),
    async (context: EngineContext, { documentId, path, ...address }): Promise<void> => {
      const record = recordAt(context, address);
      await saveChosenFile(
        path,
        await contentOf(context, record, documentAt(context, record, documentId)),
      );
    },
  ),
};
