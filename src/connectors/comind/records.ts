import { fieldById, type Collection } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import { refsOf, type Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import { ifAvailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { isBlank, toInstant } from '../wire-values.ts';
import { OFFERED } from './fields.ts';
import { noteLists, type Lists } from './lists.ts';
import { perform } from './operations.ts';
import { appOf, changesIn, condition, readRows, toPage, type Row } from './rows.ts';
import { decodeRow, encodeChanges } from './values.ts';
import { checkStillVisible } from './workspaces.ts';

export function toRecord(collection: Collection, row: Row): RemoteRecord {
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
  met: Map<string, Lists>,
): Promise<Page> {
  const listed = await readRows(http, changesIn(appOf(collection.id), 'update_date', request));
  noteLists(met, collection, listed.rows);
  const isNewField = ([name, value]: [string, unknown]): boolean =>
    /^c_(?!.*__)/.test(name) && !isBlank(value) && !fieldById(collection, name);
  return {
    ...toPage(listed, (row) => toRecord(collection, row)),
    schemaChanged: listed.rows.some((row) => Object.entries(row).some(isNewField)),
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
    const look = readRows(http, { app: scope, rlx: condition('id', '=', id) });
    const { rows } = await (scope ? look : ifAvailable(look, { rows: [] }));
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
