import type { DocumentOwner, Documents } from '../../connectors/documents.ts';
import { eventQuestion, ID_UNKNOWN, type Attachment } from '../../domain/documents.ts';
import type { Option } from '../../domain/fields.ts';
import type { Entry } from '../../domain/outbox.ts';
import { entryById } from '../../store/journal/outbox.ts';
import { moveEntry } from '../outbox/entries.ts';
import { namesakeIds } from '../outbox/same-file.ts';
import { cannotLook, reasonNotToSend, reject, write, type Attempt } from './attempt.ts';

export interface Upload extends Attempt {
  readonly documents: Documents;
  readonly owner: DocumentOwner;
  readonly file: Attachment;
}

/** Nothing shows whether an event was fired, and a second one may start its workflow again. */
export function askAboutEvent({ context, entry }: Attempt, event: Option): void {
  moveEntry(context.store, entry, { candidates: [], error: eventQuestion(event) });
}

/** Where the upload gave no id, it is that of the only new document of the file's name. */
async function documentIdOf({ documents, owner, entry, file }: Upload): Promise<string | null> {
  if (file.uploadedAs !== ID_UNKNOWN) return file.uploadedAs;
  const listed = await documents.list?.(owner).catch(cannotLook);
  const fresh = namesakeIds(file, listed ?? []).filter((id) => !entry.twins?.includes(id));
  return fresh.length === 1 ? (fresh[0] ?? null) : null;
}

/** Gives the entry once the event is fired. Whatever goes wrong, the bytes are not sent again. */
export async function fireAfterUpload(upload: Upload, event: Option): Promise<Entry | null> {
  const { context, entry, documents, owner } = upload;
  const documentId = await documentIdOf(upload);
  const reason = await reasonNotToSend(upload, {});
  if (reason !== null || documentId === null) {
    reject(
      upload,
      reason ??
        `Satchel cannot tell which document the file became, so “${event.label}” was not fired. Fire it on the platform, then discard this.`,
    );
    return null;
  }
  try {
    const result = await write(upload, {}, async () =>
      documents.fire?.(owner, event.id, documentId),
    );
    return result?.sent ?? null;
  } catch (error) {
    const failed = entryById(context.store.journal, entry.id);
    if (failed?.state === 'unknown') askAboutEvent({ ...upload, entry: failed }, event);
    throw error;
  }
}
