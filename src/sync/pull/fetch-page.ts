import type { Page, PageRequest } from '../../connectors/connector.ts';
import { halvingSlowPages } from '../../connectors/page-size.ts';
import { DAY } from '../../domain/clock.ts';
import { pullStateOf, updatePullState } from '../../store/mirror/pull-states.ts';
import type { Limited } from './limit.ts';

/** After this the usual size is tried again, since the server may only have had a slow day. */
const SMALL_PAGES_LIFETIME_MS = DAY;

/** One page of a listing. The size that a slow page was halved to is remembered. */
export async function fetchPage(
  { context, collection }: Limited,
  request: PageRequest,
): Promise<Page> {
  const { store, connector, clock, signal } = context;
  const { smallPages } = pullStateOf(store.mirror, collection.key);
  const isRecent = smallPages && Math.abs(clock.now() - smallPages.at) < SMALL_PAGES_LIFETIME_MS;
  const readPage = halvingSlowPages({
    from: isRecent ? smallPages.halvings : 0,
    onHalve: (halvings) => {
      signal.throwIfAborted();
      updatePullState(store.mirror, collection.key, { smallPages: { halvings, at: clock.now() } });
    },
  });
  return readPage((halvings) => connector.list(collection, { ...request, halvings }));
}
