import { randomUUID } from 'node:crypto';
import { COMMENT_ACTION, fieldById, type Collection } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import { isRespelling } from '../../domain/merge.ts';
import { refsOf, sameValue, type Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import { beforeSending } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { filledValues, isBlank, refusal, toInstant, toText } from '../wire-values.ts';
import { appOf, condition, HTML_MARK, perform, readAllRows, readRows, type Row } from './api.ts';
import { humanise } from './fields.ts';
import { VERSION } from './history-collection.ts';
import { readChanged } from './records.ts';
import { decodeRow } from './values.ts';
import { checkStillVisible } from './workspaces.ts';

/** A version's id starts with its record's, since history can be searched only by that. */
const SEPARATOR = '~';

function idIn(values: Values, fieldId: string): string | undefined {
  return refsOf(values[fieldId])[0]?.id;
}

function toVersion(collection: Collection, row: Row): RemoteRecord {
  const at = toInstant(row.version_timestamp);
  if (!at) throw new RemoteError('bad-reply', 'Comind.work sent history without its time.');
  const fields = collection.fields.filter(
    ({ id, name }) => !id.startsWith('version.') && name in row,
  );
  const comment = toText(toText(row.comment)?.replace(HTML_MARK, ''));
  const transition = toText(row.transition) ?? 'edit';
  // A comment is written as an edit, and a server may log it as either.
  const action = comment && transition === 'edit' ? COMMENT_ACTION : transition;
  const author = toText(row.version_account_id__resolved);
  const authorId = toText(row.version_account_id) ?? author;
  const cleared = fields.filter(({ name }) => isBlank(row[name])).map(({ id }) => ({ id }));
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
  const { rows, total, next, serverTime } = await readChanged(http, collection, request);
  const versions = rows.map((row) => toVersion(collection, row));
  return { rows: versions, total, next: next === null ? null : String(next), serverTime };
}

export async function readHistoryOf(
  http: HttpClient,
  collection: Collection,
  recordId: string,
): Promise<Row[]> {
  const app = appOf(collection.id);
  const rlx = condition('id', '=', recordId);
  const rows = await readAllRows(http, { app, of: 'history', rlx, sort: 'version_timestamp asc' });
  if (rows.length === 0) await checkStillVisible(http, app);
  return rows.filter(({ id }) => id === recordId);
}

async function versionsOf(
  http: HttpClient,
  collection: Collection,
  recordId = '',
): Promise<RemoteRecord[]> {
  return (await readHistoryOf(http, collection, recordId)).map((row) => toVersion(collection, row));
}

export async function readVersion(
  http: HttpClient,
  collection: Collection,
  id: string,
): Promise<RemoteRecord | null> {
  const versions = await versionsOf(http, collection, id.split(SEPARATOR)[0]);
  return versions.find((version) => version.id === id) ?? null;
}

/** The record's versions that sending `sent` may have made. */
async function lookalikes(
  http: HttpClient,
  collection: Collection,
  sent: Values,
): Promise<RemoteRecord[]> {
  const [me] = refsOf(sent[VERSION.by]);
  const isComment = idIn(sent, VERSION.action) === COMMENT_ACTION;
  const mine = sent[VERSION.comment];
  return (await versionsOf(http, collection, idIn(sent, VERSION.record)))
    .map((version) =>
      // Some servers give only the author's name.
      me && idIn(version.values, VERSION.by) === me.label
        ? { ...version, values: { ...version.values, [VERSION.by]: [me] } }
        : version,
    )
    .filter(({ values }) => {
      if (!isComment) return sameValue(values[VERSION.action], sent[VERSION.action]);
      const theirs = values[VERSION.comment];
      const isByMe = sameValue(values[VERSION.by], sent[VERSION.by]);
      return theirs !== undefined && (isByMe || theirs === mine || isRespelling(mine, theirs));
    });
}

/** Comments on a record or runs one of its actions. The reply does not name the new version. */
export async function createVersion(
  http: HttpClient,
  collection: Collection,
  values: Values,
): Promise<string> {
  const [id, action] = [idIn(values, VERSION.record), idIn(values, VERSION.action)];
  if (!id || !action) throw refusal('This needs a record and an action.');
  const comment = toText(values[VERSION.comment]);
  const before = await lookalikes(http, collection, values).catch(beforeSending);
  await perform(http, {
    id,
    transition: action === COMMENT_ACTION ? 'edit' : action,
    comment: comment && HTML_MARK + comment,
  });
  // It was accepted, so nothing may fail from here on. The next pull brings what is missed.
  const after = await lookalikes(http, collection, values).catch(() => []);
  const made = after.findLast((version) => !before.some((old) => old.id === version.id));
  return made?.id ?? [id, randomUUID()].join(SEPARATOR);
}

/** Null for an action that has never left a version: finding none then proves nothing. */
export async function findVersions(
  http: HttpClient,
  collection: Collection,
  values: Values,
  thorough: boolean,
): Promise<RemoteRecord[] | null> {
  const found = await lookalikes(http, collection, values);
  const action = idIn(values, VERSION.action) ?? '';
  if (!thorough || action === COMMENT_ACTION || found.length > 0) return found;
  const rlx = condition('transition', '=', action);
  const { rows } = await readRows(http, {
    app: appOf(collection.id),
    of: 'history',
    rlx,
    limit: 1,
  });
  return rows.some((row) => row.transition === action) ? found : null;
}
