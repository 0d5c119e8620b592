import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

/** Holds a free loopback port until it is released. */
export async function holdPort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { port, release: async () => void (await once(server.close(), 'close')) };
}

export async function freePort() {
  const { port, release } = await holdPort();
  await release();
  return port;
}
