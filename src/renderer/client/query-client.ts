import { QueryClient, type Query } from '@tanstack/react-query';
import { toProblem } from '../../domain/errors.ts';
import type { Topic } from '../../engine/index.ts';
import { createPacer } from './pacer.ts';
import { HEAVY, TOPICS, type ReadMethod } from './topics.ts';

/**
 * A read that the engine died under is asked again, and waits for the restart. Its error would
 * replace the screen, and any form that is open on it.
 */
function mayRetry(failures: number, error: Error): boolean {
  return failures === 0 && toProblem(error).code === 'internal';
}

/** Settings decide what a record offers and what the outbox says, so they reach those reads too. */
function mayChange(own: readonly Topic[], topic: Topic): boolean {
  if (topic === 'session' || own.includes(topic)) return true;
  return topic === 'settings' && own.includes('records');
}

/** Answers stay fresh until the engine announces a change. A query's key starts with its method. */
export function createQueryClient(): QueryClient {
  const client = new QueryClient({
    defaultOptions: {
      // The engine is local, so it answers whatever the network does.
      queries: { networkMode: 'always', staleTime: Infinity, retry: mayRetry, retryDelay: 0 },
      mutations: { networkMode: 'always', gcTime: 0 },
    },
  });
  const pace = createPacer();
  window.satchel.onEvent(({ topics }) => {
    // What the user did shows at once.
    const isUrgent = topics.includes('session') || topics.includes('outbox');
    for (const query of client.getQueryCache().getAll()) {
      const method = query.queryKey[0] as ReadMethod;
      // The cache also holds things that the engine never answered, such as code loaded late.
      if (!Object.hasOwn(TOPICS, method)) continue;
      if (topics.some((topic) => mayChange(TOPICS[method], topic))) {
        const run = (): Promise<void> => refresh(client, query);
        if (HEAVY.includes(method) && query.isActive() && !isUrgent) pace(query.queryHash, run);
        else void run();
      }
    }
  });
  return client;
}

/**
 * A read in flight may predate the change, so another must follow it. Cancelling it instead would
 * leave the screen with no answer at all while a pull announces page after page.
 */
async function refresh(client: QueryClient, query: Query): Promise<void> {
  const filter = { queryKey: query.queryKey, exact: true };
  if (query.state.fetchStatus === 'fetching') {
    await client.refetchQueries(filter, { cancelRefetch: false });
  }
  await client.invalidateQueries(filter, { cancelRefetch: false });
}
