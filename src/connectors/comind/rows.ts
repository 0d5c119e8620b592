import { z } from 'zod';
import { RemoteError } from '../../domain/errors.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import { hasCode } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
import { halvingSlowPages, pageSize } from '../page-size.ts';
import { fingerprintOf, refusal } from '../wire-values.ts';

export const PAGE_SIZE = 100;
/** No cap is published. A page that a server cuts short is followed by the rest. */
export const THIN_PAGE_SIZE = 1000;

/** The workspace whose records are the tenant's workspaces and users. */
export const META = 'METAMETA';

const rowShape = z.looseObject({ id: z.string().min(1) });
export type Row = z.output<typeof rowShape>;

const listShape = z.union([
  z.array(rowShape).transform((data) => ({ data, filteredRecordsCount: null })),
  z.object({ data: z.array(rowShape), filteredRecordsCount: z.int().min(0).nullish() }),
]);

export interface App {
  readonly workspace: string;
  readonly alias: string;
}

interface Query {
  /** Null looks across all workspaces. */
  readonly app: App | null;
  readonly of?: 'list' | 'history';
  readonly rlx?: string;
  readonly sort?: string;
  readonly skip?: number;
  readonly limit?: number;
  /** The only fields wanted. */
  readonly fields?: readonly string[];
}

export type AppQuery = Query & { readonly app: App };

export interface Rows {
  readonly rows: readonly Row[];
  readonly total: number | null;
  /** The next offset. A short page may be the server's cap, so it proves no end. */
  readonly next: number | null;
  readonly serverTime: number | undefined;
}

/** From a collection's id, which starts `WORKSPACE!APP`. */
export function appOf(collectionId: string): App {
  const [workspace = '', alias = ''] = collectionId.split('!');
  return { workspace, alias };
}

/** RLX has no known escaping, so only ids, aliases and timestamps go into a filter. */
function plain(word: string): string {
  if (/^[\w.:-]+$/.test(word)) return word;
  throw refusal(`Comind.work cannot be searched for "${word}".`);
}

export function condition(field: string, operator: '=' | '!=' | '>=', value: string): string {
  return `${plain(field)}${operator}"${plain(value)}"`;
}

export function anyOf(field: string, values: readonly string[]): string {
  return `${plain(field)} in "${values.map(plain).join()}":string[]`;
}

/** The rows of `app` that changed at or after `since`, oldest first. `token` is an offset. */
export function changesIn(app: App, stamp: string, request: PageRequest): AppQuery {
  const { since, token, thin } = request;
  return {
    app,
    rlx: since === null ? undefined : condition(stamp, '>=', new Date(since).toISOString()),
    sort: `${stamp} asc`,
    skip: Number(token ?? 0),
    limit: pageSize(thin ? THIN_PAGE_SIZE : PAGE_SIZE, request),
    fields: thin ? ['id', stamp] : undefined,
  };
}

export function toPage({ rows, next, ...rest }: Rows, toRecord: (row: Row) => RemoteRecord): Page {
  return {
    ...rest,
    rows: rows.map(toRecord),
    next: next === null ? null : String(next),
    // Comind.work leaves out what it forbids, with no error.
    ...(rows.length === 0 && { access: 'unproven' }),
  };
}

export function rowsRequest(query: Query): HttpRequest {
  const { app, of = 'list', rlx, sort, skip = 0, limit = PAGE_SIZE, fields } = query;
  const scope = app ? path`/w/${app.workspace}/a/${app.alias}` : '';
  return {
    rows: limit,
    method: 'POST',
    path: `${scope}/tickets/${of}`,
    query: { withTechnicalData: true },
    body: {
      rlx,
      // The vendor spells it both ways.
      sortBy: sort,
      sortby: sort,
      skipRecords: skip,
      limitRecords: limit,
      listOfFields: fields?.join() ?? 'ALL',
      loadRichTexts: !fields,
      skipAncestors: true,
    },
  };
}

export async function readRows(http: HttpClient, query: Query): Promise<Rows> {
  const { body, serverTime } = await http.read(rowsRequest(query), listShape);
  const total = body.filteredRecordsCount ?? null;
  const end = (query.skip ?? 0) + body.data.length;
  const isLast = body.data.length === 0 || end >= (total ?? Infinity);
  return { rows: body.data, total, next: isLast ? null : end, serverTime };
}

/** The page at the query's offset, made smaller if it takes too long. */
export function readPage(
  http: HttpClient,
  query: Query,
  readHalving = halvingSlowPages(http),
): Promise<Rows> {
  const usual = query.limit ?? PAGE_SIZE;
  return readHalving((halvings) =>
    readRows(http, { ...query, limit: pageSize(usual, { token: null, halvings }) }),
  );
}

/** Every page from the query's offset on. */
export async function* readPages(http: HttpClient, query: Query): AsyncGenerator<Rows> {
  const met = new Set<string>();
  const readHalving = halvingSlowPages(http);
  for (let skip: number | null = query.skip ?? 0; skip !== null;) {
    const page: Rows = await readPage(http, { ...query, skip }, readHalving);
    const mark = fingerprintOf(page.rows);
    if (met.has(mark))
      throw new RemoteError('bad-reply', 'Comind.work sent the same page twice. Try again later.');
    met.add(mark);
    yield page;
    skip = page.next;
  }
}

export async function readAllRows(http: HttpClient, query: Query): Promise<Row[]> {
  const all: Row[] = [];
  for await (const { rows } of readPages(http, query)) for (const row of rows) all.push(row);
  return all;
}

/** Null where the server cannot apply the filter. It answers such input with a 500. */
export async function readFiltered(http: HttpClient, query: Query): Promise<Row[] | null> {
  try {
    return await readAllRows(http, query);
  } catch (error) {
    const isBadInput = hasCode(error, 'server-error') && error.status === 500;
    if (isBadInput || hasCode(error, 'refused')) return null;
    throw error;
  }
}
