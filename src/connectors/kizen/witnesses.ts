import type { HttpRequest } from '../http/client.ts';
import type { Witnesses } from '../http/whose-answer.ts';
import { SCHEDULED_ROUTE } from './scheduled-collection.ts';

const query = { page_size: 1 };

export const WITNESSES: Witnesses<HttpRequest> = {
  account: [{ path: '/auth/bootstrap' }],
  collectionOf({ path }) {
    if (path.startsWith(`${SCHEDULED_ROUTE}/`)) return { path: SCHEDULED_ROUTE, query };
    const [, object] = /^(\/records\/[^/]+)\/(?!search$)/.exec(path) ?? [];
    if (!object) return undefined;
    return { method: 'POST', path: `${object}/search`, query, body: { and: true, query: [] } };
  },
};
