import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { failureOf, serve, testContext } from '../testing/loopback.ts';
import { createHttpClient } from './client.ts';

const list = (item: string, count: number) => `[${`${item},`.repeat(count - 1)}${item}]`;
const row = JSON.stringify({ id: 'a', note: `"],[{ ${'x'.repeat(20_000)}` });

const REPLIES: Record<string, () => string> = {
  '/ninety-megabytes': () => list('{}', 30_000_000),
  '/rows': () => list('{}', 5_000_000),
  '/values': () => list(list('{}', 5000), 1000),
  '/nesting': () => '['.repeat(10_000_000),
  '/fair': () => list(row, 1000),
};

const CHILD = `
  import { z } from 'zod';
  import { createHttpClient } from './client.ts';
  import { systemClock as clock } from '../../domain/clock.ts';
  const [baseUrl, ...paths] = process.argv.slice(1);
  const context = { fetch, clock, signal: new AbortController().signal };
  const http = createHttpClient(context, { platform: 'Acme', baseUrl, headers: () => ({}), concurrency: 1 });
  for (const path of paths) {
    const reply = http.read({ path, rows: 1000 }, z.array(z.object({ id: z.string() })));
    console.log(await reply.then(({ body }) => body.length, (error) => error.code + ': ' + error.message));
  }`;

test('with a 256 MB heap, a bloated page is refused in words and a full one is read', async () => {
  const { url } = await serve((response, { url }) => response.end(REPLIES[url.pathname]()));
  const flags = ['--max-old-space-size=256', '--input-type=module', '-e', CHILD];
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [...flags, url, ...Object.keys(REPLIES)],
    { cwd: import.meta.dirname },
  );
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/^too-large: .* more than \d+ MB/),
    expect.stringMatching(/^too-large: .* more than 50,000 rows/),
    expect.stringMatching(/^too-large: .* more than [\d,]+ values/),
    expect.stringMatching(/^too-large: .* more than [\d,]+ values/),
    '1000',
  ]);
});

async function clientOf(status: number, body: string) {
  const { url } = await serve((response) => response.writeHead(status).end(body));
  const options = { platform: 'Acme', baseUrl: url, headers: () => ({}), concurrency: 1 };
  return createHttpClient(testContext(), options);
}

test('what would do for a page is too much for one record', async () => {
  const http = await clientOf(200, list(row, 1000));
  expect((await failureOf(http.read({ path: '/one' }, z.unknown()))).message).toContain('17 MB');
});

test('a huge error page is judged by its status', async () => {
  const http = await clientOf(403, `<html>${' '.repeat(20_000_000)}`);
  expect((await failureOf(http.writeText({ path: '/one' }))).code).toBe('blocked');
});
