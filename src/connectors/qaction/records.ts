import { DAY } from '../../domain/clock.ts';
import type { Collection } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { Changes, Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord, Stub } from '../connector.ts';
import { orElse } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { tryJson } from '../http/reply-body.ts';
import { isUuid } from '../ids.ts';
import { filledValues, fingerprintOf, isObject, toText } from '../wire-values.ts';
import { listObjects, readObject, searchRequest, wireObject, type WireObject } from './objects.ts';
import { readAllPages, readPage, type WirePage } from './paging.ts';
import type { TypeSettings } from './settings.ts';
import { noteSurprises, type Sightings } from './sightings.ts';
import { decodeField, toIndexValues } from './values.ts';

/** Searches take whole days, in a zone that is not published. */
const LOOK_BACK = 2 * DAY;

interface Records {
  list(request: PageRequest): Promise<Page>;
  read(id: string): Promise<RemoteRecord | null>;
  create(values: Values): Promise<string>;
  update(id: string, changes: Changes): Promise<void>;
  delete(id: string): Promise<void>;
  findCandidates(values: Values, thorough: boolean): Promise<RemoteRecord[] | null>;
}

/** Text such as `o-101`, which may be an id or only a word of acknowledgement. */
const ID_LIKE = /^(?=.*\d)[\w-]+$/;

function toStub({ id, cells }: WireObject): Stub {
  return { id, fingerprint: fingerprintOf([...cells].sort(([a], [b]) => (a < b ? -1 : 1))) };
}

export function objectRecords(
  http: HttpClient,
  type: TypeSettings,
  collection: Collection,
  surprises: Sightings,
): Records {
  const fields = new Map(collection.fields.map((field) => [field.name, field]));
  const modified = collection.fields.find(({ system }) => system);
  const { markerField } = collection;

  function toRecord(object: WireObject): RemoteRecord {
    noteSurprises(surprises, fields, object);
    const decoded = collection.fields.map(
      (field) => [field.id, decodeField(field, object.cells.get(field.name))] as const,
    );
    const values = filledValues(Object.fromEntries(decoded));
    const stamp = modified && toText(values[modified.id]);
    return { id: object.id, values, ...(stamp && { modifiedAt: Date.parse(stamp) }) };
  }

  async function read(id: string): Promise<RemoteRecord | null> {
    const object = await readObject(http, type, id);
    return object && toRecord(object);
  }

  async function search({ since, ...paging }: PageRequest): Promise<WirePage<WireObject>> {
    if (since === null || !modified) return listObjects(http, type, paging);
    const from = new Date(since - LOOK_BACK).toISOString().slice(0, 10);
    const request = searchRequest(type.name, [
      ...type.criteria.filter(({ name }) => name !== modified.name),
      { name: modified.name, value: { from }, type: 'DATE_RANGE' },
    ]);
    // A server that cannot search by this field still lists everything.
    const page = await orElse(readPage(http, request, wireObject, paging), ['refused'], null);
    return page ?? listObjects(http, type, paging);
  }

  /** A row that does not show the marker may still hold it, so that row is read by id. */
  async function matching(name: string, value: unknown): Promise<RemoteRecord[]> {
    const request = searchRequest(type.name, [{ name, value }]);
    const { rows } = await readAllPages(http, request, wireObject);
    const showsMarkers = rows.some(({ cells }) => cells.has(markerField ?? ''));
    const records: (RemoteRecord | null)[] = [];
    for (const row of rows) records.push(showsMarkers ? toRecord(row) : await read(row.id));
    return records.filter((record) => record !== null);
  }

  async function findCandidates(values: Values, thorough: boolean): Promise<RemoteRecord[] | null> {
    if (!markerField) return null;
    const marked = await matching(markerField, values[markerField]);
    if (!thorough || marked.some((row) => row.values[markerField] === values[markerField])) {
      return marked;
    }
    // The marker may have been dropped or left unindexed, so look for the activity itself.
    const { links = [], type: title } = collection.event ?? {};
    const clue = [...links, title].find((id) => id !== undefined && id in values);
    const [cell] = clue ? toIndexValues(collection, { [clue]: values[clue] ?? null }) : [];
    return cell ? matching(cell.name, cell.value) : marked;
  }

  async function idIn(reply: string): Promise<string | undefined> {
    const body = tryJson(reply) ?? reply.trim();
    if (isObject(body)) return toText(body.id);
    if (typeof body !== 'string' || !ID_LIKE.test(body)) return undefined;
    if (isUuid(body)) return body;
    // The create was accepted, so a failure of this read must not pass for its refusal.
    const found = await readObject(http, type, body).catch(() => null);
    return found?.id === body ? body : undefined;
  }

  async function idByMarker(values: Values): Promise<string> {
    const lost = (cause?: unknown): RemoteError =>
      new RemoteError('bad-reply', 'QAction accepted this, but did not give its id.', { cause });
    const found = await findCandidates(values, false).catch((error: unknown) => {
      throw lost(error);
    });
    const mine = markerField && found?.find((r) => r.values[markerField] === values[markerField]);
    if (!mine) throw lost();
    return mine.id;
  }

  return {
    read,
    findCandidates,
    list: async (request) => {
      const page = await search(request);
      if (collection.recheckStubs) return { ...page, rows: page.rows.map(toStub) };
      return { ...page, rows: page.rows.map(toRecord), mayOmitFields: true };
    },
    create: async (values) => {
      const body = toIndexValues(collection, values);
      const reply = await http.writeText({
        method: 'POST',
        path: path`/object/${type.name}`,
        body,
      });
      return (await idIn(reply)) ?? idByMarker(values);
    },
    update: async (id, changes) => {
      const body = toIndexValues(collection, changes);
      await http.writeText({ method: 'PATCH', path: path`/object/${type.name}/${id}`, body });
    },
    delete: async (id) => {
      await http.writeText({ method: 'DELETE', path: path`/object/${type.name}/${id}` });
    },
  };
}
