import { randomUUID } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { formatSize, safeFileName } from '../../../domain/documents.ts';
import { invalidInput, SatchelError, systemCode } from '../../../domain/errors.ts';
import { currentId } from '../../../store/journal/aliases.ts';
import { insertEntry } from '../../../store/journal/outbox.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import { refreshOverlay } from '../../../store/overlay.ts';
import { knownNamesakeIds } from '../../../sync/outbox/same-file.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { announceWork } from '../records/saving.ts';
import { explainFileError } from '../../profile/vault/private-files.ts';
import { checkFiling, type Filing } from './filing.ts';

export interface Attached {
  readonly entryId: string;
  readonly name: string;
  readonly warnings: readonly string[];
}

/** Why this record takes no files, or null. */
export function reasonNotToAttach({
  collection,
  title,
  locked,
  pending,
}: StoredRecord): string | null {
  if (!collection.documents)
    return `${collection.title} have no place for files on their platform.`;
  if (collection.documents.filing?.places.length === 0) {
    return `The platform offers your account no place to file documents for “${title}”.`;
  }
  return locked || pending?.op === 'delete' ? `“${title}” cannot be changed from Satchel.` : null;
}

async function readWithin(path: string, maxBytes: number, platform: string): Promise<Buffer> {
  const check = (size: number): void => {
    if (size === 0) throw invalidInput(`${basename(path)} is empty.`);
    if (size <= maxBytes) return;
    throw new SatchelError(
      'too-large',
      `${basename(path)} is ${formatSize(size)}, and the limit for ${platform} is ${formatSize(maxBytes)}.`,
    );
  };
  try {
    const facts = await stat(path);
    if (!facts.isFile()) throw invalidInput(`${path} is not a file.`);
    check(facts.size);
    const bytes = await readFile(path);
    // It may still have been growing.
    check(bytes.length);
    return bytes;
  } catch (error) {
    const isMissing = systemCode(error) === 'ENOENT';
    throw isMissing ? invalidInput(`There is no file at ${path}.`) : explainFileError(error, path);
  }
}

/** When this resolves, the file and its outbox entry are on disk. */
export async function attach(
  context: EngineContext,
  record: StoredRecord,
  path: string,
  wanted: Filing,
): Promise<Attached> {
  const { store, clock } = context;
  const { connectionId, id: collectionId, documents } = record.collection;
  const reason = reasonNotToAttach(record);
  if (reason !== null || !documents) throw new SatchelError('unsupported', reason ?? '');
  const [id, name] = [randomUUID(), safeFileName(basename(path))];
  const filing = checkFiling(documents, name, wanted);
  const bytes = await readWithin(
    path,
    documents.maxBytes,
    connectionAt(context, connectionId).name,
  );
  await store.files.write([connectionId, 'unsent', id], bytes, clock.now());
  const entry = store.journal.transaction(() =>
    insertEntry(store.journal, {
      id,
      connectionId,
      collectionId,
      recordId: currentId(store.journal, record.id),
      op: 'attach',
      state: 'pending',
      title: record.title,
      changes: {},
      base: {},
      file: { name, size: bytes.length, ...filing, uploadedAs: null },
      twins: knownNamesakeIds(
        store,
        { connectionId, collectionId, recordId: record.id },
        { name, size: bytes.length, title: filing.title },
      ),
      createdAt: clock.now(),
    }),
  );
  refreshOverlay(store, [entry]);
  announceWork(context, connectionId);
  return { entryId: id, name, warnings: documents.caveat ? [documents.caveat] : [] };
}
