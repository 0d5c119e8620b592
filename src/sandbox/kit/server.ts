import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { createInterception, type Intercept, type LoggedRequest, type Query } from './intercept.ts';

const HOST = '127.0.0.1';
// A demo or benchmark can run for days, so the log forgets its oldest requests.
const LOG_LIMIT = 20_000;
// A larger body is a file, which the log leaves out.
const LOGGED_BODY_BYTES = 2 * 1024 * 1024;

interface ServerOptions {
  readonly handle: (request: Request) => Promise<Response>;
  readonly basePath: string;
  readonly port: number;
  readonly latencyMs: number;
  readonly now: () => number;
}

export interface SandboxServer {
  /** The API base. */
  readonly url: string;
  readonly port: number;
  /** Closes the port and every open connection. The data stays. */
  readonly stop: () => Promise<void>;
  /** Listens again on the same port. */
  readonly start: () => Promise<void>;
  /** The platform's own reply, with no socket, log or fault in between. */
  readonly answer: (request: Request) => Promise<Response>;
  /** Oldest first, and live. Set its length to 0 to clear it. */
  readonly requests: LoggedRequest[];
  readonly intercept: Intercept;
}

function parseBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text || undefined;
  }
}

export async function describe(request: Request, basePath: string): Promise<LoggedRequest> {
  const { pathname, searchParams } = new URL(request.url);
  const isJson = request.headers.get('content-type')?.includes('json');
  const isFile = !isJson && Number(request.headers.get('content-length')) > LOGGED_BODY_BYTES;
  return {
    method: request.method,
    path: pathname.startsWith(basePath) ? pathname.slice(basePath.length) : pathname,
    query: Object.fromEntries(searchParams),
    headers: Object.fromEntries(request.headers),
    body: isFile ? undefined : parseBody(await request.clone().text()),
  };
}

async function altered(request: Request, query: Query, json: unknown): Promise<Request> {
  const url = new URL(request.url);
  url.search = new URLSearchParams(query).toString();
  const { method, headers } = request;
  const body = json === undefined ? await request.text() : JSON.stringify(json);
  return new Request(url, { method, headers, body: body || null });
}

/** Clients take the server's time from this header, so it must follow the sandbox's clock. */
function dated(reply: Response, now: number): Response {
  const copy = new Response(reply.body, reply);
  if (!copy.headers.has('Date')) copy.headers.set('Date', new Date(now).toUTCString());
  return copy;
}

export async function serve(options: ServerOptions): Promise<SandboxServer> {
  const requests: LoggedRequest[] = [];
  const { intercept, run } = createInterception();
  const listener = getRequestListener(
    async (request, { incoming }) => {
      const logged = await describe(request, options.basePath);
      if (requests.push(logged) > LOG_LIMIT) requests.splice(0, LOG_LIMIT / 2);
      if (options.latencyMs > 0) await sleep(options.latencyMs);
      const reply = await run(logged, async (query, body) =>
        options.handle(query ? await altered(request, query, body) : request),
      );
      logged.status = reply === 'drop' ? 'dropped' : reply.status;
      if (reply !== 'drop') return dated(reply, options.now());
      incoming.socket.destroy();
      return new Response(null);
    },
    {
      // The client under test often shares this process, and needs the real Request and Response.
      overrideGlobalObjects: false,
      errorHandler: (error) =>
        new Response(`The sandbox failed: ${String(error)}`, { status: 500 }),
    },
  );
  const server = createServer((incoming, outgoing) => void listener(incoming, outgoing));
  // Closing idle connections on a timer would race with a busy client's next request.
  server.keepAliveTimeout = 0;
  const listen = async (port: number): Promise<void> => {
    if (!server.listening) await once(server.listen(port, HOST), 'listening');
  };

  await listen(options.port);
  const { port } = server.address() as AddressInfo;
  const url = `http://${HOST}:${String(port)}${options.basePath}`;
  return {
    url,
    port,
    requests,
    intercept,
    answer: options.handle,
    start: () => listen(port),
    stop: async () => {
      if (!server.listening) return;
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
