import { without, type Dialect } from '../kit/faults.ts';

interface Page {
  readonly data: readonly unknown[];
  readonly page: number;
  readonly size: number;
  readonly totalCount: number;
}

export const LISTING: Dialect['listing'] = {
  matches: ({ method, path }) => method === 'GET' && path.endsWith('/records'),
  // No order can be asked for, so there is none to ignore.
  unordered: ({ query }) => [query],
  unfiltered: ({ query }) => [without(query, /_/)],
  firstPage: ({ query }) => [{ ...query, page: '0' }],
  shortened: (body, _request, share) => {
    const { data, page, size, totalCount: all } = body.data as Page;
    const totalCount = Math.ceil(all * share);
    const left = Math.max(0, totalCount - page * size);
    return { ...body, data: { data: data.slice(0, left), page, size, totalCount } };
  },
  withNext: (body) => ({
    ...body,
    data: { ...(body.data as Page), totalCount: Number.MAX_SAFE_INTEGER },
  }),
};
