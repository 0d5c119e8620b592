import { without, type Dialect } from '../../kit/faults.ts';
import type { LoggedRequest } from '../../kit/intercept.ts';
import { asList } from '../model.ts';

const isSearch = ({ path }: LoggedRequest): boolean => /\/(search|responses)$/.test(path);

export const DIALECT: Dialect = {
  isWrite: (request) => request.method !== 'GET' && !isSearch(request),
  listing: {
    matches: (request) =>
      /^\/records\/[^/]+\/search$|\/responses$/.test(request.path) ||
      (request.method === 'GET' && request.path.endsWith('/scheduled-activity')),
    unordered: ({ query }) => [without(query, /^ordering$/)],
    unfiltered: ({ query, body }) => [
      without(query, /_date$/),
      body ? { ...body, query: [] } : undefined,
    ],
    firstPage: ({ query }) => [{ ...query, page: '1' }],
    shortened: (body, { query }, share) => {
      const rows = asList(body.results);
      const count = Math.floor(Number(body.count) * share);
      const before = body.next
        ? (Number(query.page ?? 1) - 1) * rows.length
        : Number(body.count) - rows.length;
      const results = rows.slice(0, Math.max(0, count - before));
      return { ...body, count, results, next: before + rows.length < count ? body.next : null };
    },
    withNext: (body, next) => ({ ...body, next }),
  },
};
