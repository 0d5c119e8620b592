import { once } from 'node:events';
import { createServer } from 'node:https';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { selfSigned } from '../../connectors/testing/self-signed.ts';
import { MINUTE, SECOND } from '../../domain/clock.ts';
import { MAX_TEXT_LENGTH } from '../../domain/limits.ts';
import { skippingClock } from '../../testing/clocks.ts';
import { readCatalog } from '../../store/mirror/catalog.ts';
import { pullStateOf } from '../../store/mirror/pull-states.ts';
import { withDeals, type Deals } from './testing/deals.ts';
import { mirrorFile } from './testing/mirror-file.ts';

function meeting({ connectionId }: Deals) {
  return { connectionId, type: 'team_meeting', due: '2027-02-01T09:00', links: [] };
}

/** A synced laptop that has since fallen behind the server and has work to send. */
async function behind() {
  const clock = skippingClock();
  const deals = await withDeals(3, {}, clock);
  await deals.periodicSync();
  clock.time += 10 * MINUTE;
  deals.add('News');
  await deals.laptop.api.scheduleActivity(meeting(deals));
  const db = mirrorFile(deals);
  const cursors = () =>
    readCatalog(db).collections.map(({ key }) => ({ ...pullStateOf(db, key), problem: null }));
  const before = cursors();
  const expectFailure = async (name: string) => {
    const { summary, upToDate } = await deals.laptop.api.getStatus();
    expect(summary).toBe(`${name} · 1 change waiting · synced 10 min ago`);
    expect(upToDate).toBe(false);
    expect(cursors()).toEqual(before);
  };
  const expectRecovery = async () => {
    clock.time += 10 * MINUTE;
    expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
    expect(await deals.mirrored()).toEqual(deals.onServer());
    expect(deals.sandbox.scheduled.list()).toHaveLength(1);
  };
  return { ...deals, expectFailure, expectRecovery };
}

test.each([
  ['rate-limit', 'Asked to slow down'],
  ['rate-limit-date', 'Asked to slow down'],
  ['server-error', 'Server trouble'],
  ['cut-off-json', 'Unreadable reply'],
  ['wifi-login', 'Wi-Fi needs a sign-in'],
  ['unauthorized', 'Credentials refused'],
  ['foreign-redirect', 'Wrong address'],
] as const)('%s is named "%s", moves nothing, and passes', async (fault, name) => {
  const deals = await behind();
  const mend = deals.sandbox.fault(fault);
  await deals.periodicSync();
  await deals.expectFailure(name);
  expect(deals.sandbox.strayRequests).toEqual([]);
  mend();
  await deals.expectRecovery();
});

test.each(['stalled-body', 'no-answer'] as const)('%s is given up within 20 s', async (fault) => {
  const deals = await behind();
  const mend = deals.sandbox.fault(fault);
  const asked = deals.sandbox.requests.length;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const sync = deals.laptop.api.sync();
  while (!deals.sandbox.requests[asked]) await setImmediate();
  await vi.advanceTimersByTimeAsync(19 * SECOND);
  await sync;
  vi.useRealTimers();
  expect(deals.sandbox.requests).toHaveLength(asked + 1);
  await deals.expectFailure('Not answering');
  mend();
  await deals.expectRecovery();
});

test('an untrusted certificate is named, and receives no request', async () => {
  const deals = await behind();
  const received = vi.fn();
  const server = createServer(selfSigned(), received).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  const { laptop } = deals;
  await laptop.restart(() => {
    laptop.host.fetch = (_url, init) => fetch(`https://127.0.0.1:${port}/`, init);
  });
  await deals.periodicSync();
  await deals.expectFailure('Certificate not trusted');
  expect(received).not.toHaveBeenCalled();
  await laptop.restart(() => (laptop.host.fetch = fetch));
  await deals.expectRecovery();
});

test('a 401 on page 3 keeps the first two pages and claims no more', async () => {
  const deals = await withDeals(18);
  const mend = deals.sandbox.fault('unauthorized', deals.fromPage(3));
  expect((await deals.periodicSync()).summary).toBe('Credentials refused · not synced yet');
  expect(Object.keys(await deals.mirrored())).toHaveLength(9);
  mend();
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deals.mirrored()).toEqual(deals.onServer());
});

test('a next link to another origin is never called', async () => {
  const deals = await withDeals(0, { size: 40 });
  deals.sandbox.fault('foreign-next');
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deals.mirrored()).toEqual(deals.onServer());
  expect(deals.sandbox.strayRequests).toEqual([]);
});

async function expectRefusal(deals: Deals, cause: RegExp) {
  const { summary, connections } = await deals.periodicSync();
  expect(summary).toMatch(/^Deals incomplete: reply too large/);
  expect(connections[0].troubles[0].message).toMatch(cause);
  expect(deals.listings().length).toBeLessThan(20);
}

test('one page that comes for ever is refused quickly', async () => {
  const deals = await withDeals(12);
  const mend = deals.sandbox.fault('endless-pages', deals.listing);
  for (let n = 0; n < 6; n++) deals.add(`Tied ${n}`);
  await expectRefusal(deals, /did not end/);
  mend();
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
});

test('pages that go round in a circle, with no total, are refused quickly', async () => {
  const deals = await withDeals(10);
  deals.sandbox.intercept(deals.listing, async ({ query }, proceed) => {
    if (deals.listings().length > 40) return 'drop';
    const page = await proceed({ page: String((Number(query.page) % 2) + 1) });
    return Response.json({ ...((await page.json()) as object), count: null, next: 'more' });
  });
  await expectRefusal(deals, /did not end/);
});

test('JSON that nests too deep is refused', async () => {
  const deals = await withDeals(1);
  deals.sandbox.intercept(deals.listing, () => new Response('['.repeat(9999) + ']'.repeat(9999)));
  await expectRefusal(deals, /more than 64 levels/);
});

test('a reply past the size limit is refused before it is read', async () => {
  const deals = await withDeals(1);
  deals.sandbox.intercept(deals.listing, () => {
    const body = new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(8)) });
    return new Response(body, { headers: { 'Content-Length': String(2 ** 30) } });
  });
  await expectRefusal(deals, /more than \d+ MB/);
});

test('a note past the length limit is refused before it is saved', async () => {
  const deals = await withDeals(0);
  const note = 'x'.repeat(MAX_TEXT_LENGTH + 1);
  await expect(deals.laptop.api.scheduleActivity({ ...meeting(deals), note })).rejects.toThrow(
    /The limit is 100000/,
  );
  expect(await deals.laptop.api.getStatus()).toMatchObject({ waiting: 0 });
});
