import { z } from 'zod';
import { conditionSchema } from '../../../domain/query/condition.ts';
import { parseRlx } from '../../../domain/query/rlx-parse.ts';
import { printRlx } from '../../../domain/query/rlx-print.ts';
import { RlxError } from '../../../domain/query/rlx-tokens.ts';
import { viewSchema } from '../../../domain/query/view.ts';
import { countRows, pageKeys } from '../../../store/query/rows.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { collectionAddress } from '../../runtime/lookups.ts';
import { columnsOf, queryAt, rowsOf } from './queries.ts';
import type { ParsedRlx, SourceView, ViewPage } from './views.ts';
import { listSources } from './sources.ts';

export const viewHandlers = {
  getViewPage: handler(
    { window: true, lane: 'slow', needsIndexes: true },
    z.object({
      view: viewSchema,
      offset: z.int().min(0).default(0),
      limit: z.int().min(1).max(1000).default(100),
    }),
    (context: ReadContext, { view, offset, limit }): ViewPage => {
      const query = queryAt(context, view);
      const keys = pageKeys(query, view, offset, limit);
      return { columns: columnsOf(query.source, view), rows: rowsOf(context, query.source, keys) };
    },
  ),

  /** Apart from the page, which need not wait for it. */
  countView: handler(
    { window: true, lane: 'slow', needsIndexes: true },
    z.object({ view: viewSchema }),
    (context: ReadContext, { view }): number => countRows(queryAt(context, view), view),
  ),
};

export const sourceHandlers = {
  /** All that can be listed, filtered and reported on, in every connection. */
  listSources: handler(
    { window: true, lane: 'quick' },
    z.void(),
    (context: ReadContext): SourceView[] => listSources(context),
  ),

  parseRlx: handler(
    { window: true, lane: 'quick' },
    collectionAddress.extend({ text: z.string() }),
    (context: ReadContext, { text, ...address }): ParsedRlx => {
      const query = queryAt(context, address);
      try {
        return { ok: true, condition: parseRlx(text, query.source, query.scope) };
      } catch (error) {
        if (!(error instanceof RlxError)) throw error;
        return { ok: false, message: error.message, start: error.start, end: error.end };
      }
    },
  ),

  printRlx: handler(
    { window: true, lane: 'quick' },
    collectionAddress.extend({ condition: conditionSchema }),
    (context: ReadContext, { condition, ...address }): string => {
      const query = queryAt(context, address);
      return printRlx(condition, query.source, query.scope);
    },
  ),
};
