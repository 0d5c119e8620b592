import type { TaskAction } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { Option } from '../../domain/fields.ts';
import { hasCode } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';

/** A repeat may act again, so this is sent once, even if the token has just run out. */
export async function postOnce(http: HttpClient, request: HttpRequest): Promise<void> {
  await http.writeText({ ...request, method: 'POST', once: true }).catch((error: unknown) => {
    if (!hasCode(error, 'unauthorized')) throw error;
    const message = 'The QAction session ended just then. Try again.';
    throw new RemoteError('unauthorized', message, { surelyNotApplied: true });
  });
}

export function eventAction({ id, label }: Option): TaskAction {
  return { id: `event:${id}`, label: `Fire event: ${label}`, isFinal: true };
}

/** Each of `values` is a name and a value. One that lacks either is left out. */
export function eventRequest(
  event: string,
  ...values: readonly (readonly [string | undefined, string | undefined])[]
): HttpRequest {
  return {
    path: path`/workflow/fire-event/${event}/START`,
    body: values.flatMap(([name, value]) => (name && value ? [{ name, value }] : [])),
  };
}
