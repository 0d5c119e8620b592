import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { RemoteError } from '../../domain/errors.ts';

export interface Received {
  method: string;
  url: URL;
  headers: IncomingMessage['headers'];
  body: string;
}

export type Handler = (response: ServerResponse, request: Received, count: number) => unknown;

/** Listens on a free loopback port until the test ends. */
export async function listen(server: Server) {
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export async function serve(handler: Handler) {
  const requests: Received[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const url = new URL(request.url ?? '', 'http://127.0.0.1');
      const received = { method: request.method ?? '', url, headers: request.headers, body };
      return handler(response, received, requests.push(received));
    });
  });
  return { url: `http://${await listen(server)}`, requests, server };
}

export function json(response: ServerResponse, status: number, body: unknown, headers = {}) {
  response.writeHead(status, { 'Content-Type': 'application/json', ...headers });
  response.end(JSON.stringify(body));
}

/** A context whose clock notes each sleep and does not wait. */
export function testContext() {
  const sleeps: number[] = [];
  const controller = new AbortController();
  const clock = {
    now: () => Date.parse('2001-01-01T00:00:00Z'),
    zone: () => 'UTC',
    sleep: (ms: number) => Promise.resolve(void sleeps.push(ms)),
  };
  return { fetch, clock, signal: controller.signal, settings: {}, sleeps, controller };
}

export async function failureOf(work: Promise<unknown>) {
  const outcome = await work.catch((error: unknown) => error);
  if (outcome instanceof RemoteError) return outcome;
  throw new Error('Expected a RemoteError', { cause: outcome });
}
