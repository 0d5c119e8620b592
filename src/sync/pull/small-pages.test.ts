import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../domain/clock.ts';
import type { LoggedRequest } from '../../sandbox/kit/intercept.ts';
import { connected, PLATFORMS } from '../../testing/conformance/connected.ts';
import { ADAPTERS } from '../../testing/simulation/platforms.ts';

const timeout = () => Response.json({}, { status: 408 });
const sizeOf = ({ query, body }: LoggedRequest) =>
  Number(query.page_size ?? query.size ?? query.pageSize ?? body?.limitRecords);

describe.each(PLATFORMS)('%s', (_id, adapter) => {
  /** The pages that hold row 55 or a later one take too long if they are larger than `limit`. */
  async function slowAbove(limit: number) {
    const story = await connected(adapter);
    const { server } = story;
    await story.sync();
    for (let n = 0; n < 70; n++) server.record.add({ [server.record.label]: `Row ${n}` });
    const timeouts: number[] = [];
    const mend = server.intercept({}, async (request, proceed) => {
      const isSlow = /Row (5[5-9]|6\d)/.test(await (await proceed()).clone().text());
      const isSample = String(request.body?.sortBy).endsWith('desc');
      if (!isSlow || isSample || !(sizeOf(request) > limit)) return;
      timeouts.push(sizeOf(request));
      return timeout();
    });
    return { ...story, timeouts, mend };
  }

  test('a page that times out is halved, the pull goes on, and the size is kept for a day', async () => {
    const { sync, mirrored, remote, timeouts, clock } = await slowAbove(40);
    expect(await sync({ full: true })).toMatchObject({ upToDate: true });
    expect(await mirrored('record')).toEqual(remote('record'));
    const [usual, ...smaller] = new Set(timeouts.splice(0));
    expect(smaller).toEqual(smaller.map((_, n) => Math.floor(usual / 2 ** (n + 1))));
    await sync({ full: true });
    expect(timeouts).toEqual([]);
    clock.time += DAY;
    await sync({ full: true });
    expect(timeouts[0]).toBe(usual);
  });

  test('when the smallest page times out too, the sync ends and the size stays', async () => {
    const { sync, server, mend, timeouts } = await slowAbove(Infinity);
    mend();
    server.intercept({}, (request) => (timeouts.push(sizeOf(request)), timeout()));
    expect((await sync()).summary).toMatch(/^Not answering/);
    expect(timeouts.length).toBeLessThanOrEqual(2);
  });
});

test.each([
  ['kizen', /^\/custom-objects$/],
  ['teambridge', /\/records$/],
  ['comind', /\/WORKSPACE\/tickets\/list$/],
  ['qaction', /inbox$|search$/],
])('on %s, a list that is read whole or with the schema is halved too', async (id, path) => {
  const { sync, server } = await connected(ADAPTERS[id]);
  let timeouts = 0;
  server.intercept({ path }, (request) =>
    sizeOf(request) > 40 ? (timeouts++, timeout()) : undefined,
  );
  expect(await sync({ full: true })).toMatchObject({ upToDate: true });
  expect(timeouts).toBeGreaterThan(0);
});

test('an hourly scan of Comind.work asks for ids alone, and a daily one for whole rows', async () => {
  const { server, sync, add, clock, mirrored, remote } = await connected(ADAPTERS.comind);
  const [gone] = ['One', 'Two', 'Three'].map((name) => add('record', name));
  await sync();
  const scans = new Set<string>();
  server.intercept({ path: /^\/w\/(?!METAMETA).*list$/ }, ({ body }) => {
    if (!body.rlx && body.sortBy === 'update_date asc' && body.limitRecords)
      scans.add(body.listOfFields);
  });
  server.record.remove(gone);
  clock.time += HOUR;
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(await mirrored('record')).toEqual(remote('record'));
  expect(scans).toContain('id,update_date');
  scans.clear();
  clock.time += DAY;
  await sync();
  expect([...scans]).toEqual(['ALL']);
});
