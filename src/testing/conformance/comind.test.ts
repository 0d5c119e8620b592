import { describe, expect, onTestFinished, test } from 'vitest';
import { DAY } from '../../domain/clock.ts';
import { startComindSandbox } from '../../sandbox/comind/index.ts';
import type { Interceptor, RequestMatch } from '../../sandbox/kit/intercept.ts';
import { comind } from '../simulation/comind.ts';
import { skippingClock } from '../clocks.ts';
import { openLaptop } from '../laptop.ts';
import { withCustomer } from './connected.ts';

const NOTE = 'Bring samples';
const NO_FILTER = /never sent/;
const loseReply: Interceptor = (_request, proceed) => proceed().then(() => 'drop');
const badInput = () => Response.json({ message: 'Cannot read the filter' }, { status: 500 });
const filtering = (rlx: RegExp): RequestMatch => ({
  when: ({ body }) => rlx.test((body as { rlx?: string } | undefined)?.rlx ?? ''),
});

async function tenant(settings: Record<string, string> = {}) {
  const clock = skippingClock();
  const sandbox = await startComindSandbox({ size: 0, now: clock.now, maxPageSize: 2 });
  onTestFinished(() => sandbox.stop());
  const { api, at } = openLaptop(clock);
  const { url, secrets } = sandbox;
  const connect = () =>
    api.addConnection({ platform: 'comind', name: 'desk', url, secrets, settings });
  return { sandbox, api, at, connect };
}

describe.each([
  ['a text field', 'c_satchel_marker', NO_FILTER],
  ['a text field that cannot be filtered', 'c_satchel_marker', /marker/],
  ['a server that filters on neither it nor the date', 'c_satchel_marker', /marker|creation/],
  ['the free JSON', 'c_json_data', /json/],
])('with the marker in %s', (_case, activityMarker, refused) => {
  test.each([
    ['reply', loseReply],
    ['request', () => 'drop'],
  ])('a create whose %s was lost weeks ago ends up there once', async (_what, lose) => {
    const story = await withCustomer(comind, { settings: { activityMarker } });
    story.server.intercept(filtering(refused), badInput);
    await story.schedule(NOTE, story.customer);
    story.onNextWrite(lose);
    await story.sync();
    story.clock.time += 40 * DAY;
    expect(await story.sync()).toMatchObject({ upToDate: true });
    expect(story.onServer('activity', NOTE)).toHaveLength(1);
  });
});

test('the free JSON takes no marker where the app keeps something there', async () => {
  const { sandbox, connect } = await tenant({ activities: 'Tasks', activityMarker: 'c_json_data' });
  const { id } = sandbox.records.add('CRM!TASK', { title: 'Call', c_json_data: { sla: 4 } });
  await expect(connect()).rejects.toThrow("Data cannot be an activity's Marker");
  sandbox.records.edit(id, { c_json_data: '{}' });
  expect((await connect()).settings.activityMarker).toBe('c_json_data');
});

test('a list that only an old record fills shows its members, and stays read-only', async () => {
  const { sandbox, api, connect } = await tenant();
  const add = (title: string, values = {}) =>
    sandbox.records.add('CRM!CLIENT', { title, ...values }).id;
  const partner = add('Pine Mill');
  const id = add('Oak Mill', { c_partners: [partner] });
  const latest = { when: ({ body }) => body?.sortBy === 'update_date desc' };
  sandbox.intercept(latest, () => Response.json([]));
  const clients = { connectionId: (await connect()).id, collectionId: 'CRM!CLIENT' };
  for (let round = 0; round < 2; round++) {
    await api.sync({ requested: true });
    const { fields } = await api.getCollection(clients);
    expect(fields.find(({ id }) => id === 'c_partners')).toMatchObject({
      multiple: true,
      readOnly: true,
    });
    expect((await api.getRecord({ ...clients, id })).values.c_partners).toMatchObject([
      { id: partner },
    ]);
  }
});

test('a misspelt field is refused, with or without a schema', async () => {
  const { sandbox, connect } = await tenant({ activities: 'CRM!TASK', activityDue: 'c_deu' });
  await expect(connect()).rejects.toThrow('called "c_deu"');
  sandbox.behaviour.older = true;
  await expect(connect()).rejects.toThrow('called "c_deu"');
});

test.each([NO_FILTER, / in /])(
  "with only the tenant's history, each app gets its own versions (refused filter: %s)",
  async (refused) => {
    const { sandbox, api, at, connect } = await tenant();
    sandbox.intercept({ path: /^\/w\/.*history$/ }, () => new Response(null, { status: 404 }));
    sandbox.intercept(filtering(refused), badInput);
    const client = sandbox.records.add('CRM!CLIENT', { title: 'Pine Mill' });
    for (let n = 0; n < 15; n++) sandbox.records.comment(client.id, `<p>Note ${n}</p>`);
    const { id } = sandbox.records.add('DESK!TICKET', { title: 'VPN drops' });
    await connect();
    expect(await api.sync()).toMatchObject({ upToDate: true });

    const ticket = await at(`desk/DESK!TICKET/${id}`);
    await api.addComment({ ...ticket, text: 'On my way' });
    sandbox.intercept({ path: '/tickets/multi', times: 1 }, loseReply);
    await api.sync();
    expect(await api.sync()).toMatchObject({ upToDate: true });
    expect(sandbox.records.history(id)).toHaveLength(2);
    const { past } = await api.getTimeline(ticket);
    expect(past.map(({ title }) => title).sort()).toEqual(['Comment', 'Created']);
    const other = await api.getTimeline(await at(`desk/CRM!CLIENT/${client.id}`));
    expect(other.past).toHaveLength(16);
  },
);
