import { z, type ZodType } from 'zod';
import { RemoteError } from '../../domain/errors.ts';
import { isUnavailable } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { halvingSlowPages, numberedPage, type Paging } from '../page-size.ts';
import { fingerprintOf, isObject } from '../wire-values.ts';

export const PAGE_SIZE = 50;
/** A server may ignore the page size, so a reply has room for more. */
const MOST_ROWS = 1000;
/** For lists that are read whole: an inbox, or a value list. */
const MAX_PAGES = 400;

export interface WirePage<T> {
  readonly rows: readonly T[];
  readonly total: number | null;
  readonly next: string | null;
  readonly serverTime: number | undefined;
}

const count = z.int().min(0).nullish();
const pagination = z.object({ pageSize: count, totalItems: count, totalPages: count });

function pageCount({
  pageSize,
  totalItems,
  totalPages,
}: z.output<typeof pagination>): number | null {
  return totalPages ?? (pageSize && totalItems ? Math.ceil(totalItems / pageSize) : null);
}

function keyOf(row: unknown): unknown {
  return (isObject(row) && row.id) || row;
}

/** A token holds the page's number and a mark of the page before it. */
export async function readPage<T>(
  http: HttpClient,
  request: HttpRequest,
  row: ZodType<T>,
  { token, halvings }: Paging = { token: null },
): Promise<WirePage<T>> {
  const [place = null, markBefore] = token?.split(' ') ?? [];
  const page = numberedPage(PAGE_SIZE, { token: place, halvings });
  const { body, serverTime } = await http.read(
    { ...request, query: { pageSize: page.size, pageNumber: page.number }, rows: MOST_ROWS },
    z.union([z.array(row), z.object({ data: z.array(row), pagination: pagination.nullish() })]),
  );
  const rows = Array.isArray(body) ? body : body.data;
  const counts = (Array.isArray(body) ? null : body.pagination) ?? {};
  const pages = pageCount(counts);
  const mark = fingerprintOf(rows.map(keyOf).sort());
  // A server that gives no counts may ignore paging too, and send the same rows again.
  if (pages === null && mark === markBefore)
    return { rows: [], total: null, next: null, serverTime };
  const isLast = rows.length === 0 || page.number + 1 >= (pages ?? Infinity);
  const next = isLast ? null : `${page.next(rows.length)} ${mark}`;
  return { rows, total: counts.totalItems ?? null, next, serverTime };
}

export async function readAllPages<T>(
  http: HttpClient,
  request: HttpRequest,
  row: ZodType<T>,
): Promise<WirePage<T>> {
  // A page repeats rows when the order shifts, or after it was halved.
  const rows = new Map<unknown, T>();
  const readHalving = halvingSlowPages(http);
  let token: string | null = null;
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page: WirePage<T> = await readHalving((halvings) =>
      readPage(http, request, row, { token, halvings }),
    ).catch((error: unknown) => {
      // The first page answered, so this must not pass for a list that the server lacks.
      if (pages === 0 || !isUnavailable(error)) throw error;
      const message = 'QAction stopped answering partway through a list. Try again later.';
      throw new RemoteError('bad-reply', message, { cause: error });
    });
    for (const each of page.rows) rows.set(keyOf(each), each);
    if (page.next === null) return { ...page, rows: [...rows.values()] };
    token = page.next;
  }
  throw new RemoteError('too-large', `QAction's list did not end after ${rows.size} rows.`);
}
