import { createServer } from 'node:https';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { failureOf, listen, serve, testContext } from '../testing/loopback.ts';
import { selfSigned } from '../testing/self-signed.ts';
import { createHttpClient } from './client.ts';
import type { HttpLimits } from './limits.ts';
import { networkError } from './network-errors.ts';

const anything = z.unknown();
const post = { method: 'POST', path: '/things', body: {} } as const;

function client(baseUrl: string, limits: Partial<HttpLimits> = {}, context = testContext()) {
  const options = { platform: 'Acme', baseUrl, headers: () => ({}), concurrency: 1, limits };
  return createHttpClient(context, options);
}

afterEach(() => vi.useRealTimers());

it('knows that a refused connection changed nothing', async () => {
  const { url, server } = await serve(() => undefined);
  await new Promise((resolve) => server.close(resolve));
  const error = await failureOf(client(url).write(post, anything));
  expect(error).toMatchObject({ code: 'unreachable', surelyNotApplied: true });
});

it('does not know what became of a write whose connection dropped', async () => {
  const { url, requests } = await serve((response) => response.destroy());
  const error = await failureOf(client(url).write(post, anything));
  expect(error).toMatchObject({ code: 'unreachable', surelyNotApplied: false });
  expect(requests).toHaveLength(1);
});

it('sends nothing to a server with a self-signed certificate', async () => {
  const onRequest = vi.fn();
  const host = await listen(createServer(selfSigned(), onRequest));
  const error = await failureOf(client(`https://${host}`).write(post, anything));
  expect(error).toMatchObject({ code: 'certificate', surelyNotApplied: true });
  expect(onRequest).not.toHaveBeenCalled();
});

it('calls https to a plain server a wrong address', async () => {
  const { url } = await serve(() => undefined);
  const error = await failureOf(client(url.replace('http', 'https')).read(post, anything));
  expect(error.code).toBe('wrong-address');
});

it('times out once on a silent server, however many requests wait', async () => {
  const { url } = await serve(() => undefined);
  const context = { ...testContext(), fetch: vi.fn(fetch) };
  const http = client(url, { headersTimeoutMs: 50 }, context);
  const errors = await Promise.all([1, 2, 3].map(() => failureOf(http.read(post, anything))));
  expect(errors.map(({ code }) => code)).toEqual(['timeout', 'timeout', 'timeout']);
  expect(errors.map((error) => error.surelyNotApplied)).toEqual([false, true, true]);
  expect(context.fetch).toHaveBeenCalledTimes(1);

  await failureOf(http.read(post, anything));
  expect(context.fetch).toHaveBeenCalledTimes(2);
});

it('times out on a body that stalls', async () => {
  const { url } = await serve((response) => response.write('{"results":['));
  const error = await failureOf(client(url, { stallTimeoutMs: 50 }).write(post, anything));
  expect(error).toMatchObject({ code: 'timeout', surelyNotApplied: false });
});

it('waits for a slow body as long as it flows', async () => {
  vi.useFakeTimers();
  const pieces = ['[1', ',2', ',3', ',4]'];
  const body = new ReadableStream({
    async pull(controller) {
      await new Promise((resolve) => setTimeout(resolve, 10_000));
      const piece = pieces.shift();
      if (piece) controller.enqueue(Buffer.from(piece));
      else controller.close();
    },
  });
  const context = { ...testContext(), fetch: () => Promise.resolve(new Response(body)) };
  const reply = client('http://localhost', {}, context).read(post, anything);
  await vi.advanceTimersByTimeAsync(60_000);
  expect((await reply).body).toEqual([1, 2, 3, 4]);
});

it('names a body that is cut short', async () => {
  const { url } = await serve((response) => {
    response.writeHead(201, { 'Content-Length': 100 }).write('{"id"', () => response.destroy());
  });
  const error = await failureOf(client(url).write(post, anything));
  expect(error).toMatchObject({ code: 'bad-reply', surelyNotApplied: false });
});

it('refuses a reply past the size limit, declared or packed', async () => {
  const { url } = await serve((response, _request, count) => {
    if (count === 1) response.writeHead(200, { 'Content-Length': 5000 }).write('[');
    else response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipSync(' '.repeat(5000)));
  });
  const http = client(url, { maxReplyBytes: 1000 });
  expect((await failureOf(http.read(post, anything))).code).toBe('too-large');
  expect((await failureOf(http.read(post, anything))).code).toBe('too-large');
});

it('stops on request, and knows which writes had not left', async () => {
  const context = testContext();
  const { url, requests } = await serve(() => {
    context.controller.abort();
  });
  const http = client(url, {}, context);
  const errors = await Promise.all([1, 2].map(() => failureOf(http.write(post, anything))));
  expect(errors.map((error) => error.surelyNotApplied)).toEqual([false, true]);
  expect(requests).toHaveLength(1);
});

it.each([
  ['net::ERR_NAME_NOT_RESOLVED', 'unreachable', true],
  ['net::ERR_CONNECTION_REFUSED', 'unreachable', true],
  ['net::ERR_PROXY_CONNECTION_FAILED', 'unreachable', true],
  ['net::ERR_CONNECTION_RESET', 'unreachable', false],
  ['net::ERR_EMPTY_RESPONSE', 'unreachable', false],
  ['net::ERR_NETWORK_CHANGED', 'unreachable', false],
  ['net::ERR_INTERNET_DISCONNECTED', 'unreachable', false],
  ['net::ERR_TIMED_OUT', 'timeout', false],
  ['net::ERR_CERT_AUTHORITY_INVALID', 'certificate', true],
  ['net::ERR_CERT_DATE_INVALID', 'certificate', true],
  ['Redirect was cancelled', 'wrong-address', false],
])("names Electron's %s", (message, code, surelyNotApplied) => {
  expect(networkError(new Error(message), 'host')).toMatchObject({ code, surelyNotApplied });
});

it.each([
  ['ENOTFOUND', 'getaddrinfo ENOTFOUND host', 'unreachable', true],
  ['ENETUNREACH', 'connect ENETUNREACH', 'unreachable', true],
  ['EHOSTUNREACH', 'read EHOSTUNREACH', 'unreachable', false],
  ['ETIMEDOUT', 'read ETIMEDOUT', 'timeout', false],
  ['CERT_HAS_EXPIRED', 'certificate has expired', 'certificate', true],
  ['ERR_TLS_CERT_ALTNAME_INVALID', 'Hostname does not match', 'certificate', true],
  ['UNABLE_TO_VERIFY_LEAF_SIGNATURE', 'unable to verify', 'certificate', true],
])("names Node's %s", (nodeCode, message, code, surelyNotApplied) => {
  const cause = Object.assign(new Error(message), { code: nodeCode });
  const error = networkError(new TypeError('fetch failed', { cause }), 'host');
  expect(error).toMatchObject({ code, surelyNotApplied });
});
