import { z, type ZodType } from 'zod';
import type { Collection } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { Page, PageRequest } from '../connector.ts';
import { hasCode, isMissing } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { halvingSlowPages, numberedPage, type NumberedPage, type Paging } from '../page-size.ts';

/** Kizen's maximum, which takes the fewest requests. The pull halves a page that times out. */
export const PAGE_SIZE = 1000;
/** Twenty million rows. */
const MAX_PAGES = 20_000;

export interface KizenPage<T> {
  readonly rows: readonly T[];
  readonly total: number | null;
  readonly hasMore: boolean;
  readonly serverTime: number | undefined;
}

/** The reply's `next` link says only whether more follows; without one, the count does. It is never called. */
export async function readPage<T>(
  http: HttpClient,
  request: HttpRequest,
  row: ZodType<T>,
  page: number,
): Promise<KizenPage<T>> {
  if (page > MAX_PAGES) throw endless();
  const envelope = z.object({
    count: z.number().nullish(),
    next: z.string().nullish(),
    results: z.array(row),
  });
  const query = { page, page_size: PAGE_SIZE, ...request.query };
  const { body, serverTime } = await http
    .read({ ...request, query, rows: Number(query.page_size) }, envelope)
    .catch((error: unknown) => {
      throw page > 1 && hasCode(error, 'not-found') ? listingShifted(error.status) : error;
    });
  if (body.next && !body.results.length) throw endless();
  const { results: rows, count, next } = body;
  const isFull = rows.length >= query.page_size;
  const hasMore = next === undefined ? isFull && page * rows.length < (count ?? 0) : !!next;
  return { rows, total: count ?? null, hasMore, serverTime };
}

/** A whole listing, or an error if rows slipped between its pages. */
export async function readAllPages<T extends { readonly id: string }>(
  http: HttpClient,
  request: HttpRequest,
  row: ZodType<T>,
): Promise<T[]> {
  const found = new Map<string, T>();
  let expected = 0;
  let sizeBefore = PAGE_SIZE;
  const readHalving = halvingSlowPages(http);
  for (let token: string | null = null; ;) {
    const place: Paging = { token };
    const { rows, total, hasMore, next, size } = await readHalving(async (halvings) => {
      const { number, size, next } = pageAt({ ...place, halvings });
      const sized = { ...request, query: { page_size: size, ...request.query } };
      return { ...(await readPage(http, sized, row, number)), next, size };
    });
    token = next(rows.length);
    const before = found.size;
    for (const item of rows) found.set(item.id, item);
    expected = Math.max(expected, total ?? 0);
    if (!hasMore) break;
    // A page that was just halved may begin with rows that were read already.
    if (found.size === before && size === sizeBefore) throw endless();
    sizeBefore = size;
  }
  if (found.size < expected) throw listingShifted();
  return [...found.values()];
}

/** A short list that Kizen sends bare or in an envelope. */
export async function readList<T extends { readonly id: string }>(
  http: HttpClient,
  request: HttpRequest,
  row: ZodType<T>,
): Promise<T[]> {
  const envelope = z.object({ next: z.string().nullish(), results: z.array(row) });
  const { body } = await http.read(request, z.union([z.array(row), envelope]));
  if (Array.isArray(body)) return body;
  return body.next ? readAllPages(http, request, row) : body.results;
}

/**
 * Activities cannot be left out of the sync, so a list of them that is closed to this user must not
 * fail it for ever.
 */
export async function emptyIfClosed(
  { logForm, event }: Collection,
  { token }: PageRequest,
  page: Promise<Page>,
): Promise<Page> {
  // An account that shows no types may have no activities at all.
  const hasNoTypes = event?.kind === 'scheduled' && event.types?.length === 0;
  try {
    const listed = await page;
    return hasNoTypes && listed.rows.length === 0 ? { ...listed, access: 'unproven' } : listed;
  } catch (error) {
    const isClosed = isMissing(error) || hasCode(error, 'forbidden');
    if (!isClosed || !(logForm ?? hasNoTypes) || token !== null) throw error;
    return { rows: [], total: 0, next: null, access: 'refused' };
  }
}

export function pageAt(request: Paging): NumberedPage {
  return numberedPage(PAGE_SIZE, request, 1);
}

/** A `status` of 404 tells the pull that resuming at this page is no use. */
export function listingShifted(status?: number): RemoteError {
  return new RemoteError(
    'bad-reply',
    'A list in Kizen changed while Satchel was reading it. Sync again to read it afresh.',
    { status },
  );
}

function endless(): RemoteError {
  return new RemoteError(
    'too-large',
    'Kizen keeps offering more pages of a list that should have ended. Try again later.',
  );
}
