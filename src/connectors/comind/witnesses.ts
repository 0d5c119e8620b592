import type { HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
import type { Witnesses } from '../http/whose-answer.ts';
import { rowsRequest } from './rows.ts';
import { namedAliases, WORKSPACES } from './workspaces.ts';

/** Every route that can prove an account. `apiPath` is for a client of the whole site. */
export function witnessesOf(workspaces: string | undefined, apiPath = ''): Witnesses<HttpRequest> {
  const requests: HttpRequest[] = [
    rowsRequest({ app: WORKSPACES, limit: 1 }),
    { path: '/common' },
    { path: '/apialpha.ashx/common' },
    rowsRequest({ app: null, limit: 1 }),
    ...namedAliases(workspaces)
      .slice(0, 1)
      .flatMap((alias) => ['', '!WORKSPACE'].map((end) => path`/projects/${alias}` + end))
      .map((route) => ({ path: route })),
  ];
  const prefix = apiPath.replace(/\/+$/, '');
  return { account: requests.map((request) => ({ ...request, path: prefix + request.path })) };
}
