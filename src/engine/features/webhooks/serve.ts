import { once } from 'node:events';
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { SECOND } from '../../../domain/clock.ts';
import { createReceiver } from './receiver.ts';

const REQUEST_TIMEOUT_MS = 10 * SECOND;
const MAX_SOCKETS = 200;

/** Gives what closes the port again. */
export async function serve(
  host: string,
  port: number,
  ...receiver: Parameters<typeof createReceiver>
): Promise<() => Promise<void>> {
  // The connectors in this process need the real Request and Response.
  const answer = getRequestListener(createReceiver(...receiver).fetch, {
    overrideGlobalObjects: false,
  });
  const server = createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, connectionsCheckingInterval: SECOND },
    (incoming, outgoing) => void answer(incoming, outgoing),
  );
  server.maxConnections = MAX_SOCKETS;
  await once(server.listen(port, host), 'listening');
  server.on('error', (error) => receiver[0].supportLog.failure('webhook-failed', error));
  return async () => {
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
  };
}
