import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf, json, serve, testContext, type Handler } from '../testing/loopback.ts';
import { createHttpClient, type HttpOptions } from './client.ts';
import { path } from './path.ts';

const ok = z.object({ ok: z.boolean() });
const get = { path: '/things' };
const post = { method: 'POST', path: '/things', body: { name: 'Zoë' } } as const;

async function setUp(handler: Handler, options: Partial<HttpOptions> = {}) {
  const server = await serve(handler);
  const context = testContext();
  const http = createHttpClient(context, {
    platform: 'Acme',
    baseUrl: `${server.url}/api/`,
    headers: () => ({ 'X-Key': 'secret-key' }),
    concurrency: 2,
    ...options,
  });
  return { ...server, ...context, http };
}

const answer =
  (status: number, body: string, headers = {}): Handler =>
  (response) =>
    response.writeHead(status, headers).end(body);

describe('a request', () => {
  it('carries the credentials, the body, and ids and queries as text', async () => {
    const date = 'Tue, 05 May 2026 10:00:00 GMT';
    const { http, requests } = await setUp(answer(200, '\uFEFF{"ok":true}', { Date: date }));
    const request = { ...post, path: path`/things/${'../a b?c#d'}`, query: { q: 'a&b=c+d' } };

    expect(await http.read(request, ok)).toEqual({
      body: { ok: true },
      serverTime: Date.parse(date),
    });
    expect(requests[0]).toMatchObject({
      body: '{"name":"Zoë"}',
      headers: { 'x-key': 'secret-key' },
    });
    expect(requests[0]?.url.pathname).toBe('/api/things/..%2Fa%20b%3Fc%23d');
    expect([...(requests[0]?.url.searchParams ?? [])]).toEqual([['q', 'a&b=c+d']]);
  });

  it.each(['', '.', '..'])('refuses the id "%s", which would name another route', (id) => {
    expect(() => path`/things/${id}`).toThrow('not a valid id');
  });

  it('reads text, even when it is labelled as HTML', async () => {
    const { http } = await setUp(answer(200, 'a-token', { 'Content-Type': 'text/html' }));
    expect(await http.readText(post)).toBe('a-token');
  });

  it('keeps to its cap on parallel requests', async () => {
    let open = 0;
    let most = 0;
    const { http } = await setUp((response) => {
      most = Math.max(most, ++open);
      setImmediate(() => {
        open--;
        json(response, 200, { ok: true });
      });
    });
    await Promise.all(Array.from({ length: 12 }, () => http.read(get, ok)));
    expect(most).toBeLessThanOrEqual(2);
  });
});

describe('a failed write is named, and sent once', () => {
  const page = '<!doctype html><title>Sign in</title>';
  it.each([
    [200, page, 'captive-portal', false],
    [200, '{"ok":tr', 'bad-reply', false],
    [200, '{"other":1}', 'bad-reply', false],
    [200, '', 'bad-reply', false],
    [200, `{"ok":true,"x":${'['.repeat(5000)}${']'.repeat(5000)}}`, 'too-large', false],
    [303, '', 'wrong-address', false],
    [400, '{}', 'refused', true],
    [401, '{"detail":"secret-key is wrong"}', 'unauthorized', true],
    [403, '{"code":"permission_required"}', 'forbidden', true],
    [404, '{"detail":"Not found."}', 'not-found', true],
    [403, page, 'blocked', false],
    [400, page, 'blocked', false],
    [404, page, 'wrong-address', false],
    [404, '', 'wrong-address', false],
    [408, '', 'timeout', false],
    [409, '{"code":"conflict"}', 'server-error', true],
    [413, '{}', 'too-large', true],
    [413, page, 'blocked', false],
    [429, '', 'rate-limited', true],
    [500, page, 'server-error', false],
    [502, page, 'server-error', false],
    [511, page, 'captive-portal', false],
  ])('case %#: status %i', async (status, body, code, surelyNotApplied) => {
    const { http, requests } = await setUp(answer(status, body));
    const error = await failureOf(http.write(post, ok));
    expect(error).toMatchObject({ code, surelyNotApplied, status });
    expect(error.message).not.toMatch(/[{<]|secret-key|undefined/);
    expect(requests).toHaveLength(1);
  });

  it("gives the server's reasons under the names the user knows", async () => {
    const { http } = await setUp((response) => {
      json(response, 400, {
        fields: [{}, { value: ['Enter a valid number.'] }],
        close_date: [{ message: 'Too early', code: 'invalid' }],
        non_field_errors: ['Try\nagain'],
      });
    });
    const error = await failureOf(http.write({ ...post, labels: { 'fields.1': 'Budget' } }, ok));
    expect(error.message).toBe(
      'Acme refused this. Budget: Enter a valid number. Close date: Too early. Try again.',
    );
  });

  it("does not take a gateway's 404 for the platform's", async () => {
    const { http } = await setUp(answer(404, '{"message":"no route"}'), {
      isNotFound: () => false,
    });
    expect((await failureOf(http.read(get, ok))).code).toBe('wrong-address');
  });
});

it.each([301, 302, 307, 308])('never takes credentials along a %i redirect', async (status) => {
  const elsewhere = await serve(answer(200, '{"ok":true}'));
  const { http } = await setUp(answer(status, '', { Location: `${elsewhere.url}/login?t=1` }));
  const error = await failureOf(http.read(get, ok));
  expect(error.code).toBe('wrong-address');
  expect(error.message).toContain(`redirects to ${elsewhere.url},`);
  expect(elsewhere.requests).toEqual([]);
});

describe('a read', () => {
  it.each([429, 502, 503, 504])('recovers from a brief %i, also as a POST', async (status) => {
    const { http, sleeps } = await setUp((response, _request, count) => {
      json(response, count < 3 ? status : 200, { ok: true }, { 'Retry-After': '2' });
    });
    expect((await http.read(post, ok)).body).toEqual({ ok: true });
    expect(sleeps).toEqual([2000, 2000]);
  });

  it('waiting in the queue is not sent into a long rate limit', async () => {
    const limited = answer(429, '', { 'Retry-After': '60' });
    const { http, requests } = await setUp(limited, { concurrency: 1 });
    const errors = await Promise.all([1, 2, 3].map(() => failureOf(http.read(get, ok))));
    expect(errors.map(({ retryAfterMs }) => retryAfterMs)).toEqual([60_000, 60_000, 60_000]);
    expect(requests).toHaveLength(1);
  });

  it('gives up after three tries', async () => {
    const { http, requests } = await setUp(answer(503, ''));
    expect((await failureOf(http.read(get, ok))).code).toBe('server-error');
    expect(requests).toHaveLength(3);
  });

  it.each([
    ['90', 90_000],
    ['Tue, 05 May 2026 10:02:00 GMT', 120_000],
    ['99999999', 3_600_000],
  ])("hands back a long Retry-After of %s, whatever the laptop's date", async (header, ms) => {
    const headers = { 'Retry-After': header, Date: 'Tue, 05 May 2026 10:00:00 GMT' };
    const { http, sleeps } = await setUp(answer(429, '', headers));
    const error = await failureOf(http.read(get, ok));
    expect(error).toMatchObject({ code: 'rate-limited', retryAfterMs: ms });
    expect(sleeps).toEqual([]);
  });
});

describe('a token', () => {
  function tokens() {
    let issued = 1;
    return {
      headers: () => ({ Authorization: `Bearer ${issued}` }),
      expireToken: () => void issued++,
    };
  }

  it('is renewed after a 401', async () => {
    const { http } = await setUp((response, { headers }) => {
      json(response, headers.authorization === 'Bearer 2' ? 200 : 401, { ok: true });
    }, tokens());
    expect(await http.write(post, ok)).toEqual({ ok: true });
  });

  it('is renewed only once', async () => {
    const { http, requests } = await setUp(answer(401, ''), tokens());
    expect((await failureOf(http.read(get, ok))).code).toBe('unauthorized');
    expect(requests).toHaveLength(2);
  });

  it('that cannot be had leaves the write surely unsent', async () => {
    const issuer = await setUp(answer(500, ''));
    const { http, requests } = await setUp(answer(200, '{"ok":true}'), {
      headers: async () => ({ Authorization: await issuer.http.readText(post) }),
    });
    const error = await failureOf(http.write(post, ok));
    expect(error).toMatchObject({ code: 'server-error', surelyNotApplied: true });
    expect(requests).toEqual([]);
  });
});
