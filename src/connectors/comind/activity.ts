import type { Collection } from '../../domain/collections.ts';
import type { Activity } from '../connector.ts';
import { ifAvailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { toInstant, toText } from '../wire-values.ts';
import { condition, readRows, THIN_PAGE_SIZE } from './rows.ts';

interface Change {
  readonly recordId: string;
  /** `WORKSPACE!APP`, where the row says. */
  readonly app: string | undefined;
  readonly at: number;
}

interface Changes {
  readonly rows: readonly Change[];
  readonly serverTime: number;
}

const LISTINGS = {
  list: { stamp: 'update_date', more: ['project_alias', 'publishing_alias'] },
  history: { stamp: 'version_timestamp', more: [] },
} as const;

/**
 * Every change in the tenant, or null if they do not fit on one page. An edit between two pages
 * would hide a row, and its app would pass for unchanged.
 */
async function changesSince(
  http: HttpClient,
  of: keyof typeof LISTINGS,
  since: number,
): Promise<Changes | null> {
  const { stamp, more } = LISTINGS[of];
  const page = await readRows(http, {
    app: null,
    of,
    rlx: condition(stamp, '>=', new Date(since).toISOString()),
    sort: `${stamp} asc`,
    limit: THIN_PAGE_SIZE,
    fields: ['id', stamp, ...more],
  });
  const { next, serverTime } = page;
  if (next !== null || serverTime === undefined) return null;
  const rows = page.rows.map((row): Change => {
    const [workspace, alias] = [toText(row.project_alias), toText(row.publishing_alias)];
    const at = Date.parse(toInstant(row[stamp]) ?? '');
    return { recordId: row.id, app: workspace && alias && `${workspace}!${alias}`, at };
  });
  return rows.some(({ at }) => Number.isNaN(at)) ? null : { rows, serverTime };
}

/** Two requests without a workspace cover all apps: one for records, one for their history. */
export async function findActivity(
  http: HttpClient,
  collections: readonly Collection[],
  since: number,
): Promise<Activity | null> {
  const records = await ifAvailable(changesSince(http, 'list', since), null);
  if (!records) return null;
  const wantsHistory = collections.some(({ historyOf }) => historyOf);
  const versions = wantsHistory && (await ifAvailable(changesSince(http, 'history', since), null));
  const appOf = new Map(records.rows.map(({ recordId, app }) => [recordId, app]));
  const newest = new Map<string, number | null>();
  for (const { id, historyOf } of collections) {
    const changes = historyOf ? versions : records;
    if (!changes) continue;
    const own = historyOf ?? id;
    // A change whose app is not known may belong to any of them.
    const times = changes.rows
      .filter(({ recordId }) => (appOf.get(recordId) ?? own) === own)
      .map(({ at }) => at);
    newest.set(id, times.length > 0 ? Math.max(...times) : null);
  }
  return { newest, serverTime: records.serverTime };
}
