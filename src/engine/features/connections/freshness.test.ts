import { expect, test } from 'vitest';
import { statusLines } from '../../../cli/status-output.ts';
import { DAY } from '../../../domain/clock.ts';
import { mirrorFile } from '../../../sync/pull/testing/mirror-file.ts';
import { skippingClock } from '../../../testing/clocks.ts';
import { connected, withCustomer } from '../../../testing/conformance/connected.ts';
import { kizenLaptop } from '../../../testing/laptop.ts';
import { ADAPTERS } from '../../../testing/simulation/platforms.ts';

const forbidden = () => Response.json({ code: 'permission_required' }, { status: 403 });

async function withLog() {
  const clock = skippingClock();
  const story = await kizenLaptop({}, clock);
  const { sandbox, laptop } = story;
  const { id } = sandbox.records.add('companies', { name: 'Pine Mill' });
  sandbox.logged.add({ type: 'follow_up', notes: 'Sent', links: [{ object: 'companies', id }] });
  return { ...story, clock, company: id, api: laptop.api };
}

test.each([
  ['the list of types', /^\/activities$/],
  ['the lists of logs', /\/responses$/],
])(
  "with Kizen's %s refused for a month, it says what is stale and since when",
  async (_what, path) => {
    const { api, sandbox, clock } = await withLog();
    await api.sync();
    const mend = sandbox.intercept({ path }, forbidden);
    clock.time += 30 * DAY;
    const status = await api.sync();
    expect(status.summary).toMatch(/ incomplete.* · synced just now, some of it 30 days ago$/);
    const [, , ...causes] = statusLines(status, clock.now());
    expect(causes.length).toBeGreaterThan(1);
    for (const cause of causes) expect(cause).toMatch(/Last refreshed 30 days ago\.$/);
    mend();
    expect((await api.sync()).summary).toBe('Up to date · synced just now');
  },
);

test('logs that were never open to this account are named, and are no fault', async () => {
  const { api, sandbox, clock } = await withLog();
  sandbox.intercept({ path: /\/responses$/ }, forbidden);
  await api.sync();
  const status = await api.sync();
  expect(status.upToDate).toBe(true);
  expect(statusLines(status, clock.now()).at(-1)).toMatch(/Not open to your account: .*Follow/);
});

test('a list of types that was refused from the first day is named, and is no fault', async () => {
  const clock = skippingClock();
  const { laptop, sandbox, connectionId } = await kizenLaptop({}, clock);
  const { api } = laptop;
  await api.removeConnection({ connectionId });
  const mend = sandbox.intercept({ path: /^\/activities$/ }, forbidden);
  const { url, secrets } = sandbox;
  await api.addConnection({ platform: 'kizen', name: 'crm', url, secrets, settings: {} });
  const status = await api.sync();
  expect(status.upToDate).toBe(true);
  expect(statusLines(status, clock.now()).at(-1)).toContain('your account: Logged activities.');
  mend();
  expect((await api.sync({ full: true })).connections[0].lagging).toEqual([]);
});

test('logs of a type that is no longer listed are stale until the user lets them go', async () => {
  const { api, sandbox, connectionId, laptop, company } = await withLog();
  await api.sync();
  sandbox.intercept({ path: '/activities' }, () => Response.json({ results: [], next: null }));
  const [{ troubles }] = (await api.sync()).connections;
  expect(troubles).toMatchObject([{ kind: 'mass-deletion', refreshedAt: expect.any(String) }]);
  await api.approveDeletions({ connectionId, collectionId: troubles[0].collectionId });
  expect(await api.sync()).toMatchObject({ upToDate: true });
  expect((await api.getTimeline(await laptop.at(`crm/companies/${company}`))).past).toEqual([]);
});

test.each([403, 404])(
  "Comind.work's history that answers %i is stale, not absent",
  async (code) => {
    const { server, sync, clock } = await withCustomer(ADAPTERS.comind);
    const mend = server.intercept({ path: /\/history$/ }, () =>
      Response.json({}, { status: code }),
    );
    for (const days of [15, 30]) {
      clock.time += 15 * DAY;
      const status = await sync();
      expect(status.upToDate).toBe(false);
      expect(statusLines(status, clock.now()).at(-1)).toMatch(
        new RegExp(`History of .*Last refreshed ${days} days ago`),
      );
    }
    mend();
    expect(await sync({ full: true })).toMatchObject({ upToDate: true });
  },
);

test("QAction's inbox that is refused keeps its tasks, and is not up to date", async () => {
  const { server, sync, laptop } = await connected(ADAPTERS.qaction, { size: 12 });
  await sync();
  const tasks = await laptop.api.countAgenda({});
  expect(tasks.overdue + tasks.today + tasks.upcoming).toBeGreaterThan(0);
  server.intercept({ path: /\/inbox$/ }, () => Response.json({ error: 'No' }, { status: 403 }));
  expect((await sync()).connections[0].troubles).toMatchObject([{ kind: 'mass-deletion' }]);
  expect(await laptop.api.countAgenda({})).toEqual(tasks);
});

test.each([
  [3 * DAY, 'Synced 3 days ago'],
  [-365 * DAY, 'Synced before the clock was changed'],
])('%i ms after a sync it no longer claims to be up to date', async (jump, summary) => {
  const { laptop, sync, clock } = await withCustomer(ADAPTERS.kizen);
  clock.time += jump;
  expect(await laptop.api.getStatus()).toMatchObject({ summary, upToDate: false });
  expect((await sync()).summary).toBe('Up to date · synced just now');
});

test('a collection with no time of its own, as 0.1.0 stored it, counts from its last scan', async () => {
  const story = await withLog();
  const { api, sandbox, clock } = story;
  await api.sync();
  mirrorFile(story).exec(
    `UPDATE collections SET pull_state = json_remove(pull_state, '$.refreshedAt', '$.rereadAt',
       '$.windowAt', '$.lookedAt', '$.closed', '$.quiet', '$.resting')`,
  );
  expect((await api.getStatus()).summary).toBe('Up to date · synced just now');
  sandbox.intercept({ path: /^\/activities$/ }, forbidden);
  clock.time += 3 * DAY;
  expect((await api.sync()).summary).toMatch(/some of it 3 days ago$/);
});
