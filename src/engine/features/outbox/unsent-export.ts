import { join, parse } from 'node:path';
import { fieldById, type Collection } from '../../../domain/collections.ts';
import { safeFileName } from '../../../domain/documents.ts';
import { wholeOf } from '../../../domain/exclusion.ts';
import type { Entry } from '../../../domain/outbox.ts';
import { plainText } from '../../../domain/plain-text.ts';
import type { MaybeValue } from '../../../domain/values.ts';
import { openEntries } from '../../../store/journal/outbox.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { entryView } from './entry-view.ts';
import { saveChosenFile } from '../../runtime/chosen-files.ts';
import { exportedDrafts } from '../drafts/exporting.ts';
import { presenterFor, type Presenter } from '../records/presenter.ts';
import { makePrivateFolder } from '../../profile/vault/private-files.ts';

/** Where each entry's file was copied to, from the export's own folder. */
type Copies = ReadonlyMap<string, string>;

/** Each value is there twice: as text to read, and as stored, so that nothing is left out. */
function fieldsOf(collection: Collection | undefined, entry: Entry): object[] {
  return Object.entries(entry.changes).map(([fieldId, value]) => {
    const field = collection && fieldById(wholeOf(collection), fieldId);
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

/** The entry's number keeps two files of one name apart. */
function copyName({ seq, file }: Entry): string {
  return `${seq} ${safeFileName(file?.name ?? '')}`;
}

function exported(context: ReadContext, present: Presenter, entry: Entry, copies: Copies): object {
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
    ...(entry.file && {
      file: {
        name: entry.file.name,
        size: entry.file.size,
        place: entry.file.place?.label ?? null,
        ...(entry.file.title !== null && { title: entry.file.title }),
        ...(entry.file.indexValues.length > 0 && { indexValues: entry.file.indexValues }),
        ...(entry.file.event && { event: entry.file.event.label }),
        copy: copies.get(entry.id) ?? null,
      },
    }),
  };
}

export function unsentAsJson(context: ReadContext, copies: Copies = new Map()): string {
  const present = presenterFor(context);
  const unsent = openEntries(context.store.journal).map((entry) =>
    exported(context, present, entry, copies),
  );
  const exportedAt = new Date(context.clock.now()).toISOString();
  return `${JSON.stringify({ exportedAt, unsent, ...exportedDrafts(context, present) }, null, 2)}\n`;
}

/** Writes the JSON, and the unsent files into a folder beside it. */
export async function saveUnsentWork(context: EngineContext, path: string): Promise<void> {
  const { dir, name } = parse(path);
  const folder = `${name} files`;
  const copies = new Map<string, string>();
  // First without the copies, so that a bad path or a disk too full for them loses the least.
  await saveChosenFile(path, unsentAsJson(context));
  for (const entry of openEntries(context.store.journal).filter(({ file }) => file)) {
    const content = await context.store.files.read([entry.connectionId, 'unsent', entry.id]);
    if (!content) continue;
    await makePrivateFolder(join(dir, folder));
    const copy = `${folder}/${copyName(entry)}`;
    await saveChosenFile(join(dir, copy), new Uint8Array(await content.arrayBuffer()));
    copies.set(entry.id, copy);
  }
  if (copies.size > 0) await saveChosenFile(path, unsentAsJson(context, copies));
}
