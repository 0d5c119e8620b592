import type { Page, PageRequest } from '../../connectors/connector.ts';
import { DAY } from '../../domain/clock.ts';
import { RemoteError } from '../../domain/errors.ts';
import { pullStateOf, updatePullState } from '../../store/mirror/pull-states.ts';
import type { Limited } from './limit.ts';

/** This takes a page of 1,000 rows down to 31. */
const MAX_HALVINGS = 5;

/** After this the usual size is tried again, since the server may only have had a slow day. */
const SMALL_PAGES_LIFETIME_MS = DAY;

const GATEWAY_TIMEOUT = 504;

function tookTooLong(error: unknown): boolean {
  return (
    error instanceof RemoteError &&
    (error.code === 'timeout' ||
      (error.status === GATEWAY_TIMEOUT && error.retryAfterMs === undefined))
  );
}

/** One page of a listing. A page that takes too long is halved, and so are those that follow. */
export async function fetchPage(
  { context, collection }: Limited,
  request: PageRequest,
): Promise<Page> {
  const { store, connector, clock, signal } = context;
  const { smallPages } = pullStateOf(store.mirror, collection.key);
  const isRecent = smallPages && Math.abs(clock.now() - smallPages.at) < SMALL_PAGES_LIFETIME_MS;
  for (let halvings = isRecent ? smallPages.halvings : 0; ; halvings++) {
    try {
      return await connector.list(collection, { ...request, halvings });
    } catch (error) {
      if (!tookTooLong(error) || halvings >= MAX_HALVINGS) throw error;
      // If the smallest page fails too, size is not the cause, and the pull ends here.
      await connector.list(collection, { ...request, halvings: Infinity });
      signal.throwIfAborted();
      const smaller = { halvings: halvings + 1, at: clock.now() };
      updatePullState(store.mirror, collection.key, { smallPages: smaller });
    }
  }
}
