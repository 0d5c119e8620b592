import { z } from 'zod';
import { RemoteError } from '../../domain/errors.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { reasonIn } from '../http/reasons.ts';
import { refusal, type JsonObject } from '../wire-values.ts';

const PAGE_SIZE = 100;

const rowShape = z.looseObject({ id: z.string().min(1) });
export type Row = z.output<typeof rowShape>;

const listShape = z.union([
  z.array(rowShape).transform((data) => ({ data, filteredRecordsCount: null })),
  z.object({ data: z.array(rowShape), filteredRecordsCount: z.int().min(0).nullish() }),
]);

const resultShape = z.union([
  z.object({
    successful: z.boolean(),
    id: z.string().nullish(),
    data: z.object({ id: z.string().nullish() }).nullish(),
    warnings: z.array(z.unknown()).nullish(),
  }),
  // Older servers answer with the record itself.
  z.object({ id: z.string(), successful: z.undefined().optional() }).transform(({ id }) => ({
    id,
    successful: true,
    data: null,
    warnings: null,
  })),
]);

export interface App {
  readonly workspace: string;
  readonly alias: string;
}

export interface Query {
  /** Null looks across all workspaces. */
  readonly app: App | null;
  readonly of?: 'list' | 'history';
  readonly rlx?: string;
  readonly sort?: string;
  readonly skip?: number;
  readonly limit?: number;
}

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
export function condition(field: string, operator: '=' | '>=', value: string): string {
  if (/^\w+$/.test(field) && /^[\w.:-]+$/.test(value)) return `${field}${operator}"${value}"`;
  throw refusal(`Comind.work cannot be searched for "${value}".`);
}

export async function readRows(http: HttpClient, query: Query): Promise<Rows> {
  const { app, of = 'list', rlx, sort, skip = 0, limit = PAGE_SIZE } = query;
  const scope = app ? path`/w/${app.workspace}/a/${app.alias}` : '';
  const { body, serverTime } = await http.read(
    {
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
        listOfFields: 'ALL',
        loadRichTexts: true,
        skipAncestors: true,
      },
    },
    listShape,
  );
  const total = body.filteredRecordsCount ?? null;
  const end = skip + body.data.length;
  const isLast = body.data.length === 0 || end >= (total ?? Infinity);
  return { rows: body.data, total, next: isLast ? null : end, serverTime };
}

export async function readAllRows(http: HttpClient, query: Query): Promise<Row[]> {
  const pages = new Map<string, readonly Row[]>();
  for (let skip: number | null = 0; skip !== null;) {
    const { rows, next }: Rows = await readRows(http, { ...query, skip });
    const mark = JSON.stringify(rows);
    if (pages.has(mark))
      throw new RemoteError('bad-reply', 'Comind.work sent the same page twice. Try again later.');
    pages.set(mark, rows);
    skip = next;
  }
  return [...pages.values()].flat();
}

/** Sends one operation, since a batch may not be atomic. Gives the record's id if the reply has it. */
export async function perform(http: HttpClient, operation: JsonObject): Promise<string | null> {
  const request = { method: 'POST', path: '/tickets/multi', body: [operation] } as const;
  const [result] = await http.write(request, z.tuple([resultShape]));
  if (result.successful) return result.data?.id ?? result.id ?? null;
  throw refusal(`Comind.work refused this. ${reasonIn(result.warnings) || 'It gave no reason.'}`);
}

/** Marks HTML, which would otherwise be read as Markdown. */
export const HTML_MARK = '<!-- html -->';
