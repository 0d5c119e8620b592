import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { RemoteError } from '../../domain/errors.ts';
import { concernsOneCollection, hasCode, orElse } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
import { isShortId } from '../ids.ts';
import type { Paging } from '../page-size.ts';
import { isBlank } from '../wire-values.ts';
import { readPage, type WirePage } from './paging.ts';
import type { QueryValue, TypeSettings } from './settings.ts';

export interface WireObject {
  readonly id: string;
  readonly type: string | undefined;
  /** By field name. */
  readonly cells: ReadonlyMap<string, unknown>;
}

export const wireObject = z
  .object({
    id: z.string().min(1),
    type: z.string().nullish(),
    indexValues: z.array(z.object({ name: z.string(), value: z.unknown().optional() })),
  })
  .transform(({ id, type, indexValues }): WireObject => {
    const cells = new Map<string, unknown>();
    for (const { name, value } of indexValues) {
      // A name that comes twice holds several values.
      cells.set(name, isBlank(cells.get(name)) ? value : [cells.get(name), value].flat());
    }
    return { id, type: type ?? undefined, cells };
  });

export function searchRequest(type: string, criteria: readonly QueryValue[]): HttpRequest {
  return { method: 'POST', path: path`/object/${type}/search`, body: criteria };
}

/** One page of everything that the type holds. Its failures name the setting to look at. */
export async function listObjects(
  http: HttpClient,
  { name, criteria }: TypeSettings,
  paging: Paging = { token: null },
): Promise<WirePage<WireObject>> {
  try {
    return await readPage(http, searchRequest(name, criteria), wireObject, paging);
  } catch (error) {
    if (!(error instanceof RemoteError) || paging.token !== null) throw error;
    const facts = { status: error.status, surelyNotApplied: true, cause: error };
    if (error.status === 404) {
      const message = `QAction has no object type called "${name}". Check its spelling and capitals.`;
      throw new RemoteError('not-found', message, facts);
    }
    if (error.code !== 'refused') throw error;
    const advice = `To list ${name}, check its name and the standing criterion (criteria).`;
    throw new RemoteError('refused', `${error.message} ${advice}`, facts);
  }
}

export async function readObject(
  http: HttpClient,
  type: TypeSettings,
  id: string,
): Promise<WireObject | null> {
  try {
    return (await http.read({ path: path`/object/${type.name}/${id}` }, wireObject)).body;
  } catch (error) {
    if (hasCode(error, 'not-found')) return null;
    if (!hasCode(error, 'wrong-address') || error.status !== 404) throw error;
    // A 404 with no JSON may be a gateway's. It is QAction's own if a search still works.
    await listObjects(http, type);
    return null;
  }
}

/** The type that has an object with this id. An object's own number, kept in `fieldName`, links to nothing. */
export async function typeHolding(
  http: HttpClient,
  types: readonly TypeSettings[],
  id: string,
  fieldName: string,
): Promise<string | undefined> {
  for (const type of types) {
    const read = readObject(http, type, id);
    const found = await orElse(read, ['forbidden', 'refused', 'not-found', 'server-error'], null);
    if (!found || (found.type ?? type.name) !== type.name) continue;
    return isShortId(id) && found.cells.get(fieldName) === id ? undefined : type.name;
  }
  return undefined;
}

/**
 * Whether the server refuses every kind of search by this field, as it may for one that the type
 * lacks. A server may also ignore such a field, so false proves nothing.
 */
export async function refusesField(http: HttpClient, type: string, name: string): Promise<boolean> {
  const criteria: readonly QueryValue[] = [
    { name, value: randomUUID() },
    { name, value: { from: '2100-01-01' }, type: 'DATE_RANGE' },
    { name, value: true },
  ];
  for (const criterion of criteria) {
    try {
      await readPage(http, searchRequest(type, [criterion]), wireObject);
      return false;
    } catch (error) {
      if (!concernsOneCollection(error)) throw error;
      if (error.code !== 'refused') return false;
    }
  }
  return true;
}
