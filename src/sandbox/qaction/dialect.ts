import type { Dialect } from '../kit/faults.ts';

type Pagination = Readonly<Record<'pageNumber' | 'pageSize' | 'totalItems', number>>;

export const DIALECT = {
  isWrite: ({ method, path }) => method !== 'GET' && !/\/(search|query|login)$/.test(path),
  listing: {
    matches: ({ path }) => path.endsWith('/search'),
    // No order can be asked for, so there is none to ignore.
    unordered: ({ query }) => [query],
    unfiltered: ({ query }) => [query, []],
    firstPage: ({ query }) => [{ ...query, pageNumber: '0' }],
    shortened: (body, _request, share) => {
      const { pageNumber, pageSize, totalItems: all } = body.pagination as Pagination;
      const totalItems = Math.floor(all * share);
      const totalPages = Math.ceil(totalItems / pageSize);
      return {
        data: (body.data as unknown[]).slice(0, Math.max(0, totalItems - pageNumber * pageSize)),
        pagination: { pageNumber, pageSize, totalItems, totalPages },
      };
    },
    withNext: (body) => ({
      ...body,
      pagination: { ...(body.pagination as Pagination), totalPages: Number.MAX_SAFE_INTEGER },
    }),
  },
} satisfies Dialect;
