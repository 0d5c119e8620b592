import { COMMENT_ACTION, fieldById, type Collection } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import type { HttpClient } from '../http/client.ts';
import { filledValues, isBlank, toInstant, toText } from '../wire-values.ts';
import { humanise } from './captions.ts';
import { VERSION } from './history-collection.ts';
import { readHistory, readHistoryOf } from './history-rows.ts';
import { cellOf } from './lists.ts';
import { HTML_MARK } from './operations.ts';
import { appOf, changesIn, toPage, type Row } from './rows.ts';
import { decodeRow } from './values.ts';

/** A version's id starts with its record's, since history can be searched only by that. */
export const SEPARATOR = '~';

function toVersion(collection: Collection, row: Row): RemoteRecord {
  const at = toInstant(row.version_timestamp);
  if (!at) throw new RemoteError('bad-reply', 'Comind.work sent history without its time.');
  const fields = collection.fields.filter(
    (field) => !field.id.startsWith('version.') && cellOf(row, field) !== undefined,
  );
  const comment = toText(toText(row.comment)?.replace(HTML_MARK, ''));
  const transition = toText(row.transition) ?? 'edit';
  // A comment that is written as an edit may be logged as either.
  const action = comment && transition === 'edit' ? COMMENT_ACTION : transition;
  const author = toText(row.version_account_id__resolved);
  const authorId = toText(row.version_account_id) ?? author;
  const cleared = fields.filter((field) => isBlank(cellOf(row, field))).map(({ id }) => ({ id }));
  const key = typeof row.version_id === 'number' ? row.version_id : toText(row.version_id);
  const isKnown = fieldById(collection, VERSION.action)?.options?.some(({ id }) => id === action);
  return {
    id: [row.id, key ?? `${at}${transition}`].join(SEPARATOR),
    modifiedAt: Date.parse(at),
    values: filledValues({
      ...decodeRow(fields, row),
      [VERSION.record]: [{ id: row.id }],
      [VERSION.action]: [{ id: action, ...(!isKnown && { label: humanise(action) }) }],
      [VERSION.comment]: comment,
      [VERSION.at]: at,
      [VERSION.by]: authorId ? [{ id: authorId, label: author }] : undefined,
      [VERSION.cleared]: cleared.length > 0 ? cleared : undefined,
    }),
  };
}

export async function listVersions(
  http: HttpClient,
  collection: Collection,
  request: PageRequest,
): Promise<Page> {
  const query = changesIn(appOf(collection.id), 'version_timestamp', request);
  return toPage(await readHistory(http, query), (row) => toVersion(collection, row));
}

export async function versionsOf(
  http: HttpClient,
  collection: Collection,
  recordId = '',
): Promise<RemoteRecord[]> {
  const rows = await readHistoryOf(http, appOf(collection.id), recordId);
  return rows.map((row) => toVersion(collection, row));
}

export async function readVersion(
  http: HttpClient,
  collection: Collection,
  id: string,
): Promise<RemoteRecord | null> {
  const versions = await versionsOf(http, collection, id.split(SEPARATOR)[0]);
  return versions.find((version) => version.id === id) ?? null;
}
