import { DAY, type Clock } from '../../domain/clock.ts';
import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Values } from '../../domain/values.ts';
import type { RemoteRecord } from '../connector.ts';
import type { HttpClient } from '../http/client.ts';
import { toText } from '../wire-values.ts';
import { toRecord } from './records.ts';
import { appOf, condition, readAllRows, readFiltered, type Row } from './rows.ts';
import { checkStillVisible } from './workspaces.ts';

/** How far back a lost create is looked for without trusting the filter on its marker. */
const RECENT_MS = 30 * DAY;

/** Filters on the marker. A thorough search that finds none reads records and compares them here. */
export async function findMarked(
  http: HttpClient,
  collection: Collection,
  values: Values,
  { thorough, clock }: { readonly thorough: boolean; readonly clock: Clock },
): Promise<RemoteRecord[] | null> {
  const field = fieldById(collection, collection.markerField);
  const marker = field && toText(values[field.id]);
  if (!marker) return null;
  const query = { app: appOf(collection.id), sort: 'creation_date asc' };
  const found = new Map<string, RemoteRecord>();
  const keep = (rows: readonly Row[] | null): void => {
    for (const row of rows ?? []) found.set(row.id, toRecord(collection, row));
  };
  const isFound = (): boolean => [...found.values()].some((one) => one.values[field.id] === marker);

  // No filter is known that looks inside JSON.
  const marked = field.wire?.json
    ? null
    : await readFiltered(http, { ...query, rlx: condition(field.name, '=', marker) });
  if (!marked && !thorough) return null;
  keep(marked);
  if (!thorough || isFound()) return [...found.values()];

  await checkStillVisible(http, query.app);
  const since = new Date(clock.now() - RECENT_MS).toISOString();
  const rlx = condition('creation_date', '>=', since);
  const recent = await readFiltered(http, { ...query, rlx });
  keep(recent);
  // With either filter out of use, only the whole app can show that the record is absent.
  if (!isFound() && !(marked && recent)) keep(await readAllRows(http, query));
  return [...found.values()];
}
