import { acquireLock } from '../../../sync/runner.ts';
import type { EngineContext } from '../../runtime/context.ts';

/** Changes a connection while no sync, in this process or another, is using it. */
export async function whileIdle<T>(
  context: EngineContext,
  connectionId: string,
  change: () => Promise<T> | T,
): Promise<T> {
  const stopping = context.runner.stop(connectionId);
  const release = await acquireLock(context, connectionId, context.closing);
  try {
    await stopping;
    return await change();
  } finally {
    release();
    context.announce('connections', 'records', 'outbox', 'status');
    context.scheduler.pullSoon(connectionId);
  }
}
