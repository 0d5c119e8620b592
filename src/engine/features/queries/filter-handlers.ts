import { z } from 'zod';
import { SatchelError } from '../../../domain/errors.ts';
import type { Condition } from '../../../domain/query/condition.ts';
import { parseRlx } from '../../../domain/query/rlx-parse.ts';
import { RlxError } from '../../../domain/query/rlx-tokens.ts';
import { pageKeys } from '../../../store/query/rows.ts';
import type { Query } from '../../../store/query/statement.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { collectionAddress } from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';
import { queryAt } from './queries.ts';
import { listSources } from './sources.ts';
import type { RecordSummary } from '../records/views.ts';

function parsedOrRefused(where: string, { source, scope }: Query): Condition | RlxError {
  try {
    return parseRlx(where, source, scope);
  } catch (error) {
    if (error instanceof RlxError) return error;
    throw error;
  }
}

export const filterHandlers = {
  /** Records that fit RLX and search text. Without `within`, in every collection where the RLX makes sense. */
  filterRecords: handler(
    { lane: 'slow', needsIndexes: true },
    z.object({
      where: z.string(),
      text: z.string().max(1000).default(''),
      within: collectionAddress.optional(),
      limit: z.int().min(1).default(50),
    }),
    (context: ReadContext, { where, text, within, limit }): RecordSummary[] => {
      const addresses = within
        ? [within]
        : listSources(context).filter(({ kind }) => kind === 'records');
      const refusals: RlxError[] = [];
      let keys: number[] = [];
      for (const { connectionId, collectionId } of addresses) {
        const query = queryAt(context, { connectionId, collectionId });
        const condition = parsedOrRefused(where, query);
        if (condition instanceof RlxError) refusals.push(condition);
        else if (keys.length < limit) {
          const view = { connectionId, collectionId, text, condition, sort: [], columns: [] };
          keys = keys.concat(pageKeys(query, view, 0, limit - keys.length));
        }
      }
      // The collection for which the filter parsed furthest is most likely the one that was meant.
      const [furthest] = refusals.toSorted((a, b) => b.start - a.start);
      if (furthest && refusals.length === addresses.length) {
        throw within
          ? furthest
          : new SatchelError(furthest.code, `No collection fits this filter. ${furthest.message}`);
      }
      const present = presenterFor(context);
      return present.load(keys).map(present.summary);
    },
  ),
};
