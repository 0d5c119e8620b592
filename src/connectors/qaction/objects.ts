import { z } from 'zod';
import { RemoteError } from '../../domain/errors.ts';
import { hasCode } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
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
  token: string | null,
): Promise<WirePage<WireObject>> {
  try {
    return await readPage(http, searchRequest(name, criteria), wireObject, token);
  } catch (error) {
    if (!(error instanceof RemoteError) || token !== null) throw error;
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
    await listObjects(http, type, null);
    return null;
  }
}
