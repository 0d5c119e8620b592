import type { Collection } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import { MAX_LISTED_ROWS } from '../../domain/limits.ts';
import { refsOf, type Changes, type Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import { afterWriting, orElse } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { halvingSlowPages, numberedPage, type Paging } from '../page-size.ts';
import { recordDecoder } from './decode.ts';
import { encodeChanges } from './encode.ts';
import { MAPPINGS, writeMappings } from './mappings.ts';
import { createdReply, pageReply, recordReply, writtenReply } from './replies.ts';

/** The most that Teambridge allows. */
export const PAGE_SIZE = 50;
/** This many pages running with nothing new mean that the server ignores paging. */
const MAX_STALE_PAGES = 3;

export type Filter = Readonly<Record<string, string>>;

type Window = Pick<PageRequest, 'window'>;

/** A full timestamp, because the zone of a bare date is not published. */
function dateFilter({ event }: Collection, { window }: Window): Filter {
  return event && window !== undefined
    ? { [`${event.at}_gte`]: new Date(window).toISOString() }
    : {};
}

interface RecordPage extends Page {
  readonly rows: readonly RemoteRecord[];
}

export interface Records {
  list(paging: Paging & Window, filter?: Filter): Promise<RecordPage>;
  all(filter?: Filter): Promise<RemoteRecord[]>;
  read(id: string): Promise<RemoteRecord | null>;
  create(values: Values): Promise<string>;
  update(id: string, changes: Changes): Promise<void>;
}

export function openRecords(http: HttpClient, collection: Collection, zone: string): Records {
  const base = path`/v1/collections/${collection.id}/records`;
  const fieldIds = collection.fields.map(({ id }) => id);
  const toRecord = recordDecoder(collection, zone);

  async function list(paging: Paging & Window, filter: Filter = {}): Promise<RecordPage> {
    const page = numberedPage(PAGE_SIZE, paging);
    const query = {
      page: page.number,
      size: page.size,
      enriched: true,
      ...filter,
      ...dateFilter(collection, paging),
    };
    const { body, serverTime } = await http.read(
      { path: base, query, rows: query.size },
      pageReply,
    );
    const [size, total] = [body.size ?? page.size, body.totalCount ?? null];
    const hasMore =
      total === null
        ? body.data.length >= size
        : body.data.length > 0 && (page.number + 1) * size < total;
    return {
      rows: body.data.map(toRecord),
      total,
      next: hasMore ? page.next(body.data.length) : null,
      serverTime,
      schemaChanged: body.data.some(({ data }) =>
        Object.keys(data).some((id) => !fieldIds.includes(id)),
      ),
    };
  }

  async function all(filter?: Filter): Promise<RemoteRecord[]> {
    const found = new Map<string, RemoteRecord>();
    const readPage = halvingSlowPages(http);
    let token: string | null = null;
    for (let stale = 0; stale < MAX_STALE_PAGES && found.size <= MAX_LISTED_ROWS;) {
      const { rows, next }: RecordPage = await readPage((halvings) =>
        list({ token, halvings }, filter),
      );
      stale = rows.every(({ id }) => found.has(id)) ? stale + 1 : 0;
      for (const row of rows) found.set(row.id, row);
      if (next === null) return [...found.values()];
      token = next;
    }
    throw new RemoteError(
      'too-large',
      `The listing of ${collection.title} did not end, so it was stopped.`,
    );
  }

  async function read(id: string): Promise<RemoteRecord | null> {
    const request = { path: base + path`/${id}`, query: { enriched: true } };
    try {
      return toRecord((await http.read(request, recordReply(id, fieldIds))).body);
    } catch (error) {
      if (!(error instanceof RemoteError) || error.status !== 404) throw error;
      // A 404 has no known body, and a missing collection gives one too.
      await http.read({ path: base, query: { page: 0, size: 1 } }, pageReply);
      return null;
    }
  }

  return {
    list,
    all,
    read,
    create: async (values) => {
      const body = { data: encodeChanges(collection, values, zone) };
      return http.write({ method: 'POST', path: base, body }, createdReply);
    },
    update: async (id, changes) => {
      const data = encodeChanges(collection, changes, zone);
      const hasFields = Object.keys(data).length > 0;
      if (hasFields) {
        await http.write(
          { method: 'PUT', path: base + path`/${id}`, body: { data } },
          writtenReply,
        );
      }
      if (!(MAPPINGS.id in changes)) return;
      const write = writeMappings(http, id, refsOf(changes[MAPPINGS.id]));
      await (hasFields ? write.catch(afterWriting) : write);
    },
  };
}

/** A new record may not be filterable yet, so a thorough search also reads the whole collection. */
export async function findMarked(
  records: Records,
  markerField: string,
  mark: string,
  thorough: boolean,
): Promise<RemoteRecord[]> {
  const filtered = await orElse(records.all({ [`${markerField}_is`]: mark }), ['refused'], []);
  // A filter that Teambridge does not understand returns everything.
  const marked = filtered.filter(({ values }) => values[markerField] === mark);
  if (marked.length > 0 || !thorough) return marked;
  return (await records.all()).filter(({ values }) => (values[markerField] ?? mark) === mark);
}
