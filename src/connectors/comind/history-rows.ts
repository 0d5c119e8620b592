import { concernsOneCollection, isUnavailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { either } from './either.ts';
import {
  anyOf,
  condition,
  readAllRows,
  readFiltered,
  readPages,
  readRows,
  type App,
  type AppQuery,
  type Row,
  type Rows,
} from './rows.ts';
import { checkStillVisible } from './workspaces.ts';

// The vendor documents one history for the whole tenant. A client also finds one under each app,
// which is far cheaper to read, so that is tried first.

/** Any other trouble with history is left for its own pull to report, so the app still syncs. */
export async function keepsHistory(http: HttpClient, app: App): Promise<boolean> {
  const probe = (scope: App | null): Promise<Rows> =>
    readRows(http, { app: scope, of: 'history', limit: 1 });
  try {
    await either(probe(app), () => probe(null));
  } catch (error) {
    if (isUnavailable(error)) return false;
    if (!concernsOneCollection(error)) throw error;
  }
  return true;
}

/** A version need not name its app, so the app is asked which of these records it has. */
async function belongingTo(http: HttpClient, app: App, versions: readonly Row[]): Promise<Row[]> {
  if (versions.length === 0) return [];
  const rlx = anyOf('id', [...new Set(versions.map(({ id }) => id))]);
  const records = (await readFiltered(http, { app, rlx })) ?? (await readAllRows(http, { app }));
  const ids = new Set(records.map(({ id }) => id));
  return versions.filter(({ id }) => ids.has(id));
}

/** The next page of the tenant's history that has any of the app's versions. */
async function readFromTenant(http: HttpClient, { app, ...query }: AppQuery): Promise<Rows> {
  let own: Rows = { rows: [], total: null, next: null, serverTime: undefined };
  for await (const page of readPages(http, { ...query, app: null, of: 'history' })) {
    own = { ...page, rows: await belongingTo(http, app, page.rows), total: null };
    if (own.rows.length > 0) break;
  }
  return own;
}

export function readHistory(http: HttpClient, query: AppQuery): Promise<Rows> {
  return either(readRows(http, { ...query, of: 'history' }), () => readFromTenant(http, query));
}

export async function readHistoryOf(http: HttpClient, app: App, recordId: string): Promise<Row[]> {
  const rlx = condition('id', '=', recordId);
  const read = (scope: App | null): Promise<Row[]> =>
    readAllRows(http, { app: scope, of: 'history', rlx, sort: 'version_timestamp asc' });
  const rows = await either(read(app), () => read(null));
  if (rows.length === 0) await checkStillVisible(http, app);
  return rows.filter(({ id }) => id === recordId);
}
