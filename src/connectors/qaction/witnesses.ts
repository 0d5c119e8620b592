import type { HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
import type { Witnesses } from '../http/whose-answer.ts';
import { searchRequest } from './objects.ts';
import type { TypeSettings } from './settings.ts';

/** Logging in comes last: it always works, but it may end the token in use. */
export function witnessesOf(
  types: readonly TypeSettings[],
  login: HttpRequest,
): Witnesses<HttpRequest> {
  const search = ({ name, criteria }: TypeSettings): HttpRequest => ({
    ...searchRequest(name, criteria),
    query: { pageSize: 1, pageNumber: 0 },
  });
  return {
    account: [...types.map(search), login],
    collectionOf(request) {
      const type = types.find(({ name }) => request.path.startsWith(`${path`/object/${name}`}/`));
      const witness = type && search(type);
      return witness?.path === request.path ? undefined : witness;
    },
  };
}
