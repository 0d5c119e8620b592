import { setImmediate } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Checkup } from '../../../domain/checkup.ts';
import { DAY, MINUTE, SECOND } from '../../../domain/clock.ts';
import type { FaultName } from '../../../sandbox/kit/faults.ts';
import { clinic, idsWith, PLATFORM_IDS, resultOf } from './testing/clinic.ts';

function expectFailure(checkup: Checkup, id: string, words: string | RegExp) {
  expect.soft(resultOf(checkup, id), JSON.stringify(idsWith(checkup, 'failed'))).toMatchObject({
    outcome: 'failed',
    found: expect.stringMatching(words),
    meaning: expect.stringMatching(/\w/),
    advice: expect.stringMatching(/\w/),
  });
}

const FILTERS = {
  kizen: ['modified-since', 'activity-filters'],
  teambridge: ['date-window', 'marker-lookup'],
  comind: ['modified-since', 'marker-lookup', 'created-since'],
  qaction: ['modified-since', 'marker-lookup', 'criteria'],
};

const ONE_RECORD = {
  kizen: /^\/records\/[^/]+\/[\da-f-]{36}$/,
  teambridge: /\/records\/[\da-f-]{36}$/,
  qaction: /^\/object\/\w+\/[\da-f-]{36}$/,
};

describe.each(PLATFORM_IDS)('%s', (platform) => {
  test('a fault that stops every request is named, and ends the checkup', async () => {
    const { sandbox, clock, check } = await clinic(platform, { size: 0 });
    const cases: [FaultName, string, RegExp][] = [
      ['unauthorized', 'access', /credentials were refused/],
      ['forbidden', 'access', /credentials were refused|blocked|not allowed/],
      ['server-error', 'access', /error of its own/],
      ['cut-off-json', 'access', /cut off|credentials were refused/],
      ['wifi-login', 'access', /web page answered/],
      ['foreign-redirect', 'access', /not at this address/],
      ['rate-limit', 'rate-limit', /too many requests/],
      ['rate-limit-date', 'rate-limit', /too many requests/],
    ];
    for (const [fault, id, words] of cases) {
      const mend = sandbox.fault(fault);
      const checkup = await check();
      mend();
      expectFailure(checkup, id, words);
      expect(checkup.checks.map(({ outcome }) => outcome)).toEqual(['failed', 'unsettled']);
      if (id !== 'rate-limit') continue;
      expect(checkup.requests).toBe(1);
      expect(checkup.checks[0].advice).toContain('in 2 minutes');
      clock.time += 2 * MINUTE;
    }
    expect(sandbox.strayRequests).toEqual([]);
    await sandbox.stop();
    expectFailure(await check(), 'access', /cannot be reached/);
  });

  test.each(['no-answer', 'stalled-body'] as const)('%s is given up', async (fault) => {
    const { sandbox, check } = await clinic(platform, { size: 0 });
    sandbox.fault(fault);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const running = check();
    while (sandbox.requests.length === 0) await setImmediate();
    await vi.advanceTimersByTimeAsync(19 * SECOND);
    expectFailure(await running, 'access', /did not answer in time/);
  });

  test('each fault in listings fails its own check', async () => {
    // With a user to look up, Teambridge's listing faults would already fail the first check.
    const { sandbox, check } = await clinic(
      platform,
      {},
      platform === 'teambridge' ? { user: '' } : {},
    );
    const under = async (fault: FaultName) => {
      const mend = sandbox.fault(fault);
      return check().finally(mend);
    };
    const unfiltered = await under('ignore-filters');
    for (const id of FILTERS[platform]) expectFailure(unfiltered, id, /ignores|do not/);
    if (platform === 'comind') expectFailure(unfiltered, 'missing-id', 'does not know');
    expectFailure(await under('endless-pages'), 'paging', /first one again/);
    expectFailure(await under('partial-listing'), 'whole-listings', /missing from its listing/);
    const skewed = await under('skewed-clock');
    expectFailure(skewed, 'clock', '20 minutes behind');
    expect(idsWith(skewed, 'failed')).toEqual(['clock']);

    const [failure] = (await under('unknown-envelope')).checks.filter(
      (c) => c.outcome === 'failed',
    );
    expect(failure.found).toMatch('a form that Satchel does not know');
    expect(failure.evidence?.join()).toMatch('bad-reply');
  });

  test('a low page cap is a failure', async () => {
    const checkup = await (await clinic(platform, { maxPageSize: 7 })).check();
    expectFailure(checkup, 'page-size', 'A page holds 7 records');
    expect(idsWith(checkup, 'failed')).toEqual(['page-size']);
  });
});

test('an order that is ignored is noticed', async () => {
  const kizen = await clinic('kizen');
  kizen.sandbox.records.edit('companies', kizen.sandbox.records.list('companies')[0].id, {
    city: 'Reno',
  });
  const comind = await clinic('comind');
  comind.sandbox.records.edit(comind.sandbox.records.list('CRM!CLIENT')[0].id, { c_city: 'Reno' });
  for (const { sandbox, check } of [kizen, comind]) {
    expect(idsWith(await check(), 'passed')).toContain('ordering');
    sandbox.fault('ignore-ordering');
    expectFailure(await check(), 'ordering', 'oldest change first');
  }
});

test('an order that shifts between pages is noticed', async () => {
  const teambridge = await clinic('teambridge');
  teambridge.sandbox.behaviour.shiftsOrder = true;
  const qaction = await clinic('qaction');
  qaction.sandbox.behaviour.order = 'shifting';
  for (const { check } of [teambridge, qaction]) expectFailure(await check(), 'paging', 'move');
});

test('a filter that misses records is told from one that is ignored', async () => {
  const { sandbox, check } = await clinic('kizen');
  sandbox.intercept({ path: /search$/ }, ({ query, body }, proceed) =>
    proceed(query, JSON.parse(JSON.stringify(body).replace(/"value":"\d{4}/, '"value":"2100'))),
  );
  expectFailure(await check(), 'modified-since', 'leaves out a record');
});

test('a marker that is stored but cannot be found is noticed', async () => {
  const { sandbox, check } = await clinic('qaction', { size: 0 });
  sandbox.objects.add('SiteVisit', { Subject: 'Review', externalId: 'mark-1' });
  expect(idsWith(await check(), 'passed')).toContain('marker-lookup');
  sandbox.intercept({ when: ({ body }) => JSON.stringify(body ?? '').includes('mark-1') }, () =>
    Response.json([]),
  );
  expectFailure(await check(), 'marker-lookup', 'does not find');
});

test('a total that is wrong fails, and one that is absent is noted', async () => {
  const { sandbox, rewrite, check } = await clinic('qaction');
  const mend = rewrite(
    /search$/,
    ({ pagination }) => void Object.assign(pagination, { totalItems: 3 }),
  );
  expectFailure(await check(), 'totals', 'counts 3 records');
  mend();
  sandbox.behaviour.listReply = 'array';
  const bare = await check();
  expect(idsWith(bare, 'noted')).toContain('totals');
  expect(idsWith(bare, 'failed')).toEqual([]);
});

test.each(['kizen', 'teambridge', 'qaction'] as const)(
  '%s: a read by id that finds nothing, or a missing id that is an error, is noticed',
  async (platform) => {
    const { sandbox, check } = await clinic(platform);
    const path = ONE_RECORD[platform];
    const mend = sandbox.intercept({ path }, () =>
      Response.json({ detail: 'No' }, { status: 404 }),
    );
    expectFailure(await check(), 'read-by-id', 'not found');
    mend();
    sandbox.intercept({ path }, async (_request, proceed) =>
      (await proceed()).ok ? undefined : Response.json({}, { status: 500 }),
    );
    const checkup = await check();
    expectFailure(checkup, 'missing-id', 'error of its own');
    expect(resultOf(checkup, 'missing-id')?.meaning).toContain('deleted');
  },
);

test('a collection that is refused, or silently hidden, is named', async () => {
  const teambridge = await clinic('teambridge');
  const { id } = teambridge.sandbox.tables.find(({ key }) => key === 'Contacts')!;
  teambridge.sandbox.fault('forbidden', { path: `/v1/collections/${id}/records` });
  const refused = await teambridge.check();
  expectFailure(refused, 'permissions', 'not allowed');
  expect(resultOf(refused, 'permissions')?.details).toEqual(['Contacts']);

  const comind = await clinic('comind');
  await comind.laptop.api.sync();
  comind.sandbox.behaviour.forbidden.add('DESK');
  expectFailure(await comind.check(), 'permissions', 'not allowed');
});

test('a listing that has lost most of the mirror is noticed', async () => {
  const { sandbox, laptop, check } = await clinic('qaction', { size: 120 });
  await laptop.api.sync();
  sandbox.fault('partial-listing');
  expectFailure(await check(), 'whole-listings', 'fewer than half');
});

test('records that come and go during a checkup fail nothing', async () => {
  const { sandbox, laptop, check } = await clinic('kizen');
  await laptop.api.sync();
  let round = 0;
  sandbox.intercept({ path: /search$/ }, async (_request, proceed) => {
    await proceed();
    if (round++ >= 3) return;
    const [first] = sandbox.records.list('client_client');
    if (round === 1) sandbox.records.archive('client_client', first.id);
    sandbox.records.add('client_client', { email: `new${round}@example.com` });
    const { id } = sandbox.records.add('companies', { name: `New ${round}` });
    sandbox.records.add('deals', { name: `New ${round}`, company: id });
  });
  expect(idsWith(await check(), 'failed')).toEqual([]);
});

test('credentials that open another account are noticed', async () => {
  const { rewrite, check } = await clinic('kizen', { size: 0 });
  rewrite(/bootstrap$/, ({ business }) => void Object.assign(business, { id: 'another' }));
  expectFailure(await check(), 'access', 'another account');
});

test('a laptop whose clock is days ahead is told so', async () => {
  const time = Date.parse('2027-01-10T15:00:00Z');
  const { clock, check } = await clinic('comind', { size: 0, now: () => time });
  clock.time = time + 3 * DAY;
  expectFailure(await check(), 'clock', '3 days ahead of');
});

test('Kizen: a foreign next link is noted and not followed, and a broken lookup fails', async () => {
  const { sandbox, check } = await clinic('kizen');
  sandbox.fault('foreign-next');
  sandbox.intercept({ path: /lookup$/ }, () => Response.json({ detail: 'No' }, { status: 404 }));
  const checkup = await check();
  expect(idsWith(checkup, 'noted')).toContain('next-links');
  expect(sandbox.strayRequests).toEqual([]);
  expectFailure(checkup, 'name-lookup', 'not found by its own name');
});

test('Comind: a tenant listing that hides changes fails, and an older server is noted', async () => {
  const { sandbox, rewrite, check } = await clinic('comind');
  const mend = rewrite(/^\/tickets\/list$/, () => ({ data: [], filteredRecordsCount: 0 }));
  expectFailure(await check(), 'tenant-changes', 'leaves out a change');
  mend();
  sandbox.behaviour.older = true;
  const older = await check();
  expect(idsWith(older, 'noted')).toContain('app-schemas');
  expect(idsWith(older, 'failed')).toEqual([]);
});

test('QAction: missing value lists fail, and thin searches are noted', async () => {
  const { sandbox, check } = await clinic('qaction');
  Object.assign(sandbox.behaviour, { hasValueLists: false, leftOutOfSearch: ['Notes'] });
  const checkup = await check();
  expectFailure(checkup, 'value-lists', 'cannot be read');
  expect(idsWith(checkup, 'noted')).toContain('whole-rows');
});

test('Teambridge: a mapping that no longer fits fails, and the spec’s envelopes pass', async () => {
  const { sandbox, rewrite, check } = await clinic('teambridge');
  sandbox.behaviour.style = 'spec';
  expect(idsWith(await check(), 'failed')).toEqual([]);
  rewrite(/fields$/, ({ data }: { data: { name: string }[] }) => ({
    data: data.filter(({ name }) => name !== 'Due'),
  }));
  expectFailure(await check(), 'mapping', 'no longer fit');
});

test('Kizen: an activity that may be on a later page passes nothing', async () => {
  const { sandbox, check } = await clinic('kizen');
  const when = ({ query }) => Object.keys(query).some((key) => key.includes('date'));
  sandbox.intercept({ path: '/activities/scheduled-activity', when }, async (_request, proceed) => {
    const page = await (await proceed()).json();
    const results = page.results.map((row) => ({ ...row, id: `other-${row.id}` }));
    return Response.json({ ...page, count: 5000, results, next: `${sandbox.url}/next` });
  });
  expect(resultOf(await check(), 'activity-filters')?.outcome).toBe('unsettled');
});

test('open activities are not said to list apart while none is completed', async () => {
  const { check, rewrite } = await clinic('kizen', { size: 300 });
  expect(resultOf(await check(), 'activity-filters')?.outcome).toBe('passed');
  rewrite(/scheduled-activity$/, (page) => ({
    ...page,
    results: page.results.filter((row) => !row.completed_at),
  }));
  expect(resultOf(await check(), 'activity-filters')?.outcome).toBe('unsettled');
});

test('a listing is not called complete while records missing from it went unread', async () => {
  const { sandbox, laptop, check } = await clinic('teambridge', { size: 0 });
  const [{ collections }] = await laptop.api.listConnections();
  const excluded = collections.filter(({ title }) => !/^(Locations|Site Visits)$/.test(title));
  await laptop.api.updateConnection({
    connectionId: collections[0].connectionId,
    excluded: excluded.map(({ collectionId }) => collectionId),
  });
  const made = Array.from({ length: 9 }, () => sandbox.records.add('Locations', { Name: 'Dock' }));
  await laptop.api.sync();
  expect(resultOf(await check(), 'whole-listings')?.outcome).toBe('passed');
  for (const { id } of made.slice(0, 4)) sandbox.records.delete('Locations', id);
  expect(resultOf(await check(), 'whole-listings')?.outcome).toBe('unsettled');
});

test('a server that now needs a further setting says which', async () => {
  const qaction = await clinic('qaction', { size: 0 });
  qaction.sandbox.behaviour.emptySearch = 'refuse';
  const teambridge = await clinic('teambridge', { size: 0 });
  teambridge.sandbox.behaviour.needsAccountId = true;
  for (const [{ check }, setting] of [
    [qaction, /standing criterion/],
    [teambridge, /account/i],
  ] as const) {
    expect(resultOf(await check(), 'access')).toMatchObject({
      outcome: 'failed',
      details: [expect.stringMatching(setting)],
    });
  }
});
