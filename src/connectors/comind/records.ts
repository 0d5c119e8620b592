import { DAY, type Clock } from '../../domain/clock.ts';
import { fieldById, type Collection } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import { refsOf, type Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import type { HttpClient } from '../http/client.ts';
import { isBlank, toInstant, toText } from '../wire-values.ts';
import { appOf, condition, perform, readAllRows, readRows, type Row, type Rows } from './api.ts';
import { OFFERED } from './fields.ts';
import { decodeRow, encodeChanges } from './values.ts';
import { checkStillVisible } from './workspaces.ts';

/** How far back a lost create is looked for without trusting the filter on its marker. */
const RECENT_MS = 30 * DAY;

/** One page of records or of versions, oldest change first. */
export function readChanged(
  http: HttpClient,
  collection: Collection,
  { since, token }: PageRequest,
): Promise<Rows> {
  const stamp = collection.historyOf ? 'version_timestamp' : 'update_date';
  return readRows(http, {
    app: appOf(collection.id),
    of: collection.historyOf ? 'history' : 'list',
    rlx: since === null ? undefined : condition(stamp, '>=', new Date(since).toISOString()),
    sort: `${stamp} asc`,
    skip: Number(token ?? 0),
  });
}

function toRecord(collection: Collection, row: Row): RemoteRecord {
  const updated = toInstant(row.update_date);
  const values = decodeRow(collection.fields, row);
  const offered = refsOf(values[OFFERED]);
  return {
    id: row.id,
    values,
    modifiedAt: updated === undefined ? undefined : Date.parse(updated),
    locked: offered.length > 0 && !offered.some(({ id }) => id === 'edit'),
  };
}

export async function listRecords(
  http: HttpClient,
  collection: Collection,
  request: PageRequest,
): Promise<Page> {
  const { rows, total, next, serverTime } = await readChanged(http, collection, request);
  const isNewField = ([name, value]: [string, unknown]): boolean =>
    /^c_(?!.*__)/.test(name) && !isBlank(value) && !fieldById(collection, name);
  return {
    rows: rows.map((row) => toRecord(collection, row)),
    total,
    next: next === null ? null : String(next),
    serverTime,
    schemaChanged: rows.some((row) => Object.entries(row).some(isNewField)),
  };
}

export async function readRecord(
  http: HttpClient,
  collection: Collection,
  id: string,
): Promise<RemoteRecord | null> {
  const app = appOf(collection.id);
  // The second look is across workspaces, in case the app's own list leaves out an archived record.
  for (const scope of [app, null]) {
    const { rows } = await readRows(http, { app: scope, rlx: condition('id', '=', id) });
    const row = rows.find((each) => each.id === id);
    if (row) {
      const isHere = row.project_alias === app.workspace && row.publishing_alias === app.alias;
      return scope || isHere ? toRecord(collection, row) : null;
    }
    if (rows.length > 0)
      throw new RemoteError(
        'bad-reply',
        'Comind.work answered with other records than the one asked for.',
      );
  }
  await checkStillVisible(http, app);
  return null;
}

export async function createRecord(
  http: HttpClient,
  collection: Collection,
  values: Values,
): Promise<string> {
  const { workspace, alias } = appOf(collection.id);
  const id = await perform(http, {
    ...encodeChanges(collection, values),
    transition: 'add',
    workspace_alias: workspace,
    app_alias: alias,
  });
  if (id) return id;
  throw new RemoteError('bad-reply', 'Comind.work accepted this but did not name the new record.');
}

export async function findMarked(
  http: HttpClient,
  collection: Collection,
  values: Values,
  { thorough, clock }: { readonly thorough: boolean; readonly clock: Clock },
): Promise<RemoteRecord[] | null> {
  const { markerField = '' } = collection;
  const marker = toText(values[markerField]);
  if (!marker) return null;
  const app = appOf(collection.id);
  const sort = 'creation_date asc';
  const rows = await readAllRows(http, { app, sort, rlx: condition(markerField, '=', marker) });
  if (thorough && !rows.some((row) => row[markerField] === marker)) {
    await checkStillVisible(http, app);
    const since = new Date(clock.now() - RECENT_MS).toISOString();
    rows.push(
      ...(await readAllRows(http, { app, sort, rlx: condition('creation_date', '>=', since) })),
    );
  }
  return [...new Map(rows.map((row) => [row.id, toRecord(collection, row)])).values()];
}
