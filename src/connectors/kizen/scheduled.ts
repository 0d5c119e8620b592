import type { Collection } from '../../domain/collections.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import { orElse } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
import { listingShifted, pageAt, readPage } from './paging.ts';
import { acknowledgement, anyRow, type Resource } from './resource.ts';
import { createBody, SCHEDULED_LABELS, updateBody } from './scheduled-body.ts';
import { findScheduled } from './scheduled-candidates.ts';
import { SCHEDULED_ROUTE } from './scheduled-collection.ts';
import { toListed, toScheduled } from './scheduled-rows.ts';

/** Kizen lists open and completed activities apart. One walk covers both, open ones first. */
interface Position {
  readonly completed: boolean;
  /** The token of a page in that list. */
  readonly page: string;
  /** The size of the list that is not being read, so that every page can give the sum. */
  readonly otherTotal?: number | null;
}

export function scheduledActivities(http: HttpClient, collection: Collection): Resource {
  const routeOf = (id: string): string => SCHEDULED_ROUTE + path`/${id}`;

  async function pageOf(position: Position, halvings: number | undefined): Promise<Page> {
    const { completed } = position;
    const page = pageAt({ token: position.page, halvings });
    const request = { path: SCHEDULED_ROUTE, query: { completed, page_size: page.size } };
    const { rows, total, hasMore, serverTime } = await readPage(http, request, anyRow, page.number);
    const otherTotal =
      hasMore && position.otherTotal === undefined ? await countCompleted() : position.otherTotal;
    const listed = rows.map((row) => toListed(row, completed));
    // The completed list begins on the open one's last page, which saves a request to count it.
    if (!completed && !hasMore) {
      const rest = await pageOf({ completed: true, page: '1', otherTotal: total }, halvings);
      return { ...rest, rows: [...listed, ...rest.rows], serverTime };
    }
    return {
      rows: listed,
      total: total === null || typeof otherTotal !== 'number' ? null : total + otherTotal,
      next: hasMore ? toToken({ completed, page: page.next(rows.length), otherTotal }) : null,
      serverTime,
    };
  }

  async function countCompleted(): Promise<number | null> {
    const request = { path: SCHEDULED_ROUTE, query: { completed: true, page_size: 1 } };
    return (await readPage(http, request, anyRow, 1)).total;
  }

  const list = async ({ token, halvings }: PageRequest): Promise<Page> =>
    pageOf(token === null ? { completed: false, page: '1' } : parseToken(token), halvings);

  async function read(id: string): Promise<RemoteRecord | null> {
    const shape = anyRow.refine((row) => 'due_datetime' in row);
    const reply = await orElse(http.read({ path: routeOf(id) }, shape), ['not-found'], null);
    return reply && toScheduled(reply.body);
  }

  const labelled = (request: HttpRequest): HttpRequest => ({
    ...request,
    labels: SCHEDULED_LABELS,
  });

  return {
    list,
    read,
    create: async (values) => {
      const body = createBody(collection, values);
      const request = labelled({ method: 'POST', path: SCHEDULED_ROUTE, body });
      return (await http.write(request, anyRow)).id;
    },
    update: async (current, changes) => {
      const body = updateBody(collection, current.values, changes);
      const request = labelled({ method: 'PATCH', path: routeOf(current.id), body });
      await http.write(request, acknowledgement);
    },
    delete: async (id) => {
      await http.write({ method: 'DELETE', path: routeOf(id) }, acknowledgement);
    },
    findCandidates: (values, thorough) => findScheduled(http, read, values, thorough),
  };
}

function toToken({ completed, page, otherTotal }: Position): string {
  return `${completed ? 'completed' : 'open'}:${page}:${otherTotal ?? ''}`;
}

function parseToken(token: string): Position {
  const [, list, page, otherTotal] = /^(open|completed):([\d/]+):(\d*)$/.exec(token) ?? [];
  if (!list || !page) throw listingShifted();
  return {
    completed: list === 'completed',
    page,
    otherTotal: otherTotal ? Number(otherTotal) : null,
  };
}
