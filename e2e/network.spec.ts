// Runs the engine's fetch where the engine does: in a utility process of the real app.
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { stripTypeScriptTypes } from 'node:module';
import { createServer as createTcpServer, type AddressInfo, type Server } from 'node:net';
import { join } from 'node:path';
import { expect, test as base } from './support/fixtures.ts';

const FETCH_ON_REQUEST = `
  import { net } from 'electron';
  const fetch = desktopFetch((input, init) => net.fetch(input, init));
  process.parentPort.on('message', async ({ data: [url, init] }) => {
    const outcome = await fetch(url, init).then(
      async (response) => ({ status: response.status, body: await response.text() }),
      (error) => ({ error: error.message }),
    );
    process.parentPort.postMessage(outcome);
  });`;

const test = base.extend<{
  engineFetch: (url: string, init?: RequestInit) => Promise<unknown>;
  listen: (server: Server) => Promise<string>;
}>({
  engineFetch: async ({ launch, dataDir }, use) => {
    const source = await readFile('src/main/engine/desktop-fetch.ts', 'utf8');
    const script = join(dataDir, 'fetcher.mjs');
    await writeFile(script, stripTypeScriptTypes(source) + FETCH_ON_REQUEST);
    const { app } = await launch();
    const child = await app.evaluateHandle(
      ({ utilityProcess }, path) => utilityProcess.fork(path),
      script,
    );
    await use((url, init) =>
      child.evaluate(
        (it, request) => new Promise((reply) => it.once('message', reply).postMessage(request)),
        [url, init],
      ),
    );
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  listen: async ({}, use) => {
    const servers: Server[] = [];
    await use(async (server) => {
      servers.push(server);
      await once(server.listen(0, '127.0.0.1'), 'listening');
      return `127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    for (const server of servers) server.close();
  },
});

test('a write whose reply is lost is sent only once', async ({ engineFetch, listen }) => {
  let writes = 0;
  const host = await listen(
    createServer((request, response) => {
      if (request.method === 'GET') return void response.end('ok');
      writes += 1;
      request.resume().on('end', () => request.socket.destroy());
    }),
  );

  expect(await engineFetch(`http://${host}`)).toEqual({ status: 200, body: 'ok' });
  const outcome = await engineFetch(`http://${host}`, { method: 'POST', body: '{}' });

  expect(outcome).toEqual({ error: 'net::ERR_EMPTY_RESPONSE' });
  expect(writes).toBe(1);
});

test('HTTP/2, which shares connections, is not offered', async ({ engineFetch, listen }) => {
  let hello = '';
  const host = await listen(
    createTcpServer((socket) =>
      socket.once('data', (bytes) => {
        hello = bytes.toString('latin1');
        socket.destroy();
      }),
    ),
  );

  await engineFetch(`https://${host}`);

  // TLS lists the protocols on offer, each after its length.
  expect(hello).toContain('\x08http/1.1');
  expect(hello).not.toContain('\x02h2\x08');
});

test('a redirect is reported, not followed', async ({ engineFetch, listen }) => {
  const paths: unknown[] = [];
  const host = await listen(
    createServer((request, response) => {
      paths.push(request.url);
      response.writeHead(307, { Location: '/elsewhere' }).end();
    }),
  );

  expect(await engineFetch(`http://${host}/api`)).toMatchObject({ status: 302 });
  expect(paths).toEqual(['/api']);
});

test('headers arrive, and neither cookies nor replies are kept', async ({
  engineFetch,
  listen,
}) => {
  const seen: unknown[] = [];
  const host = await listen(
    createServer(({ headers }, response) => {
      seen.push([headers['x-api-key'], headers.cookie]);
      response.writeHead(200, { 'Set-Cookie': 'id=1', 'Cache-Control': 'max-age=600' }).end();
    }),
  );

  await engineFetch(`http://${host}`, { headers: { 'X-API-Key': 'made-up' } });
  await engineFetch(`http://${host}`);

  expect(seen).toEqual([
    ['made-up', undefined],
    [undefined, undefined],
  ]);
});
