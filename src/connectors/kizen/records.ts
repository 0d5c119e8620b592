import type { ZodType } from 'zod';
import { SECOND } from '../../domain/clock.ts';
import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import type { Changes, Value, Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import { afterWriting, hasCode, isUnavailable, orElse } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
import { refusal, toText } from '../wire-values.ts';
import { offering, RESTORE, takeOver } from './archived-clash.ts';
import { encodeField, refsFor, writableField } from './encode.ts';
import { idOfField } from './fields.ts';
import { CONTACTS } from './objects.ts';
import { pageAt, readPage, type KizenPage } from './paging.ts';
import { mapRows, recordRow } from './record-rows.ts';
import { acknowledgement, anyRow, type Resource } from './resource.ts';

/** How long Kizen's own client waits for a page of whole rows. */
const WHOLE_ROWS_WAIT_MS = 30 * SECOND;

const SET_BY_MOVE = ['percentage_chance_to_close', 'actual_close_date'];

interface Entry {
  readonly field: Field;
  readonly value: Value | null;
}

/** Always addressed by UUIDs: api names fail on contact writes and on a stage move. */
export function objectRecords(http: HttpClient, collection: Collection): Resource {
  const route = path`/records/${collection.id}`;
  const routeOf = (id: string): string => route + path`/${id}`;
  const identifier = collection.name === CONTACTS ? 'email' : 'name';
  const identifierId = idOfField(collection.fields, identifier) ?? '';

  /** A server may refuse to sort by `updated`. The pull checks the order that it gets. */
  async function search<T>(
    filters: readonly object[],
    row: ZodType<T>,
    page: number,
    { size, thin }: { readonly size: number; readonly thin?: boolean },
  ): Promise<KizenPage<T>> {
    const request = {
      method: 'POST',
      path: `${route}/search`,
      body: { and: true, query: filters, ...(thin && { field_names: ['updated'] }) },
      ...(!thin && { waitMs: WHOLE_ROWS_WAIT_MS }),
    } as const;
    const ask = (more = {}): Promise<KizenPage<T>> =>
      readPage(http, { ...request, query: { ...more, page_size: size } }, row, page);
    if (!collection.incremental) return ask();
    return (await orElse(ask({ ordering: 'updated' }), ['refused'], null)) ?? ask();
  }

  async function list(request: PageRequest): Promise<Page> {
    const { since, thin } = request;
    const page = pageAt(request);
    const filters = since === null ? [] : [updatedSince(since)];
    const { rows, total, hasMore, serverTime } = await search(filters, recordRow, page.number, {
      size: page.size,
      thin,
    });
    const { records, schemaChanged } = await mapRows(http, collection, rows);
    const next = hasMore ? page.next(rows.length) : null;
    return { rows: records, total, next, serverTime, schemaChanged };
  }

  async function count(): Promise<number | null> {
    return (await search([], anyRow, 1, { size: 1, thin: collection.listsThin })).total;
  }

  async function read(id: string): Promise<RemoteRecord | null> {
    const request = { path: routeOf(id), query: { all_fields: true } };
    const reply = await orElse(http.read(request, recordRow), ['not-found'], null);
    return reply && ((await mapRows(http, collection, [reply.body])).records[0] ?? null);
  }

  async function create(values: Values, accepted?: string | null): Promise<string> {
    const entries = entriesOf(collection, { ...startingStage(collection), ...values });
    const content = fieldsBody(entries, accepted ? { unarchive: accepted } : {});
    const write = http.write({ method: 'POST', path: `${route}/add`, ...content }, anyRow);
    return (await write.catch((error: unknown) => offering(RESTORE, error))).id;
  }

  function update({ id }: RemoteRecord, changes: Changes, accepted?: string | null): Promise<void> {
    const write = patch(id, changes, accepted ? { archived_conflict: accepted } : {});
    if (!(identifierId in changes)) return write;
    return write.catch((error: unknown) => offering(takeOver(identifier), error));
  }

  async function patch(id: string, changes: Changes, options: object): Promise<void> {
    const entries = entriesOf(collection, changes);
    const plain = entries.filter((entry) => !isStage(entry));
    // All are built before any is sent, so a value that cannot be sent stops the whole change.
    const patches = (some: readonly Entry[]): HttpRequest[] =>
      some.length ? [{ path: routeOf(id), ...fieldsBody(some, options) }] : [];
    const moves = entries
      .filter(isStage)
      .map((stage) => ({ path: `${routeOf(id)}/move`, ...moveBody(stage) }));
    const fields = patches(plain);
    const setByMove = patches(plain.filter(({ field }) => SET_BY_MOVE.includes(field.name)));
    try {
      // Some fields exist only after the move, and those that it sets must not undo the user's.
      await patchInTurn([...moves, ...fields]);
    } catch (error) {
      const isMoveRefused = moves.length > 0 && hasCode(error, 'refused') && error.surelyNotApplied;
      if (!isMoveRefused || fields.length === 0) throw error;
      // The stage may demand one of these fields before the move.
      await patchInTurn([...fields, ...moves, ...setByMove]);
    }
  }

  async function patchInTurn(requests: readonly HttpRequest[]): Promise<void> {
    for (const [index, request] of requests.entries()) {
      const write = http.write({ method: 'PATCH', ...request }, acknowledgement);
      await (index > 0 ? write.catch(afterWriting) : write);
    }
  }

  async function findCandidates(values: Values): Promise<RemoteRecord[] | null> {
    const key = toText(values[identifierId]);
    if (!key) return null;
    try {
      for (const spelling of spellingsOf(key, identifier === 'email')) {
        const request = { path: `${route}/lookup`, query: { identifier: spelling } };
        const match = await orElse(http.read(request, anyRow), ['not-found'], null);
        const record = match && (await read(match.body.id));
        if (record) return [record];
      }
      return [];
    } catch (error) {
      if (isUnavailable(error)) return null;
      throw error;
    }
  }

  async function archive(id: string): Promise<void> {
    await http.write({ method: 'DELETE', path: routeOf(id) }, acknowledgement);
  }

  return { list, count, read, create, update, delete: archive, findCandidates };
}

/** The lookup is exact, and Kizen may have tidied what it stored. */
function spellingsOf(key: string, isEmail: boolean): Set<string> {
  const spaced = [key, key.trim(), key.trim().replace(/\s+/g, ' ')];
  const composed = [...spaced, ...spaced.map((each) => each.normalize('NFC'))];
  return new Set(isEmail ? [...composed, ...composed.map((each) => each.toLowerCase())] : composed);
}

function updatedSince(since: number): object {
  const value = new Date(since).toISOString();
  return {
    and: true,
    filters: [{ type: 'fields', subtype: 'non_custom', field: 'updated', condition: '>=', value }],
  };
}

function entriesOf(collection: Collection, changes: Changes): Entry[] {
  return Object.entries(changes).map(([fieldId, value]) => ({
    field: writableField(collection, fieldId),
    value,
  }));
}

/** A deal cannot be made without a stage, so one whose move is still to come starts in the first. */
function startingStage({ fields }: Collection): Values {
  const stage = fields.find((field) => field.setAfterCreate && field.required);
  const first = stage?.options?.[0];
  return stage && first ? { [stage.id]: [first] } : {};
}

function isStage({ field }: Entry): boolean {
  return field.setAfterCreate === true;
}

/** Kizen reports a write's errors by the position of the entry, so that is how they are labelled. */
function fieldsBody(
  entries: readonly Entry[],
  options: object,
): Pick<HttpRequest, 'body' | 'labels'> {
  const fields = entries.map(({ field, value }) => ({
    id: field.id,
    value: encodeField(field, value),
  }));
  const labels = entries.flatMap(({ field }, index): [string, string][] => [
    [`fields.${index}`, field.label],
    [field.name, field.label],
    [field.id, field.label],
  ]);
  return { body: { fields, ...options }, labels: Object.fromEntries(labels) };
}

function moveBody({ field, value }: Entry): Pick<HttpRequest, 'body' | 'labels'> {
  const [stage] = refsFor(field, value);
  if (!stage) throw refusal(`${field.label} cannot be empty in Kizen. Choose one.`);
  return { body: { stage_id: stage.id }, labels: { stage_id: field.label } };
}
