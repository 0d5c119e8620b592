import type { Dialect } from '../kit/faults.ts';
import type { Cells } from './apps.ts';

export const DIALECT: Dialect = {
  isWrite: ({ path }) => path === '/tickets/multi' || path.startsWith('/upload-tus'),
  listing: {
    // The lists of users and workspaces are left alone, or no app could be reached.
    matches: ({ path }) => /\/tickets\/(list|history)$/.test(path) && !path.includes('/METAMETA/'),
    unordered: ({ query, body }) => [query, { ...(body as Cells), sortBy: null, sortby: null }],
    unfiltered: ({ query, body }) => [query, { ...(body as Cells), rlx: null }],
    firstPage: ({ query, body }) => [query, { ...(body as Cells), skipRecords: 0 }],
    shortened: (page, { body }, share) => {
      const count = Math.ceil(Number(page.filteredRecordsCount) * share);
      const left = Math.max(0, count - Number((body as Cells).skipRecords ?? 0));
      return { ...page, data: (page.data as Cells[]).slice(0, left), filteredRecordsCount: count };
    },
    withNext: (page) => ({ ...page, filteredRecordsCount: Number.MAX_SAFE_INTEGER }),
  },
};
