import { expect, onTestFinished, test } from 'vitest';
import { DAY, MINUTE } from '../../domain/clock.ts';
import { startQActionSandbox, type QActionSandbox } from '../../sandbox/qaction/index.ts';
import { skippingClock } from '../clocks.ts';
import { openLaptop } from '../laptop.ts';

/** Without `settings`, it has the sandbox's own. */
async function synced(
  prepare: (sandbox: QActionSandbox) => unknown,
  settings?: Record<string, string>,
  size = 0,
) {
  const clock = skippingClock();
  const sandbox = await startQActionSandbox({ size, now: clock.now });
  onTestFinished(() => sandbox.stop());
  prepare(sandbox);
  const laptop = openLaptop(clock);
  const { id: connectionId } = await laptop.api.addConnection({
    platform: 'qaction',
    name: 'q',
    url: sandbox.url,
    secrets: sandbox.secrets,
    settings: settings ?? sandbox.settings,
  });
  const sync = (options = {}) => {
    clock.time += MINUTE;
    return laptop.api.sync({ requested: false, ...options });
  };
  expect(await sync()).toMatchObject({ upToDate: true });
  const [customer] = sandbox.objects.list('EntityCustomer');
  return {
    sandbox,
    laptop,
    connectionId,
    clock,
    sync,
    customer,
    valuesOf: async (id: string) =>
      (await laptop.api.getRecord(await laptop.at(`q/EntityCustomer/${id}`))).values,
    fields: async () =>
      (await laptop.api.getCollection({ connectionId, collectionId: 'EntityCustomer' })).fields,
    book: () =>
      laptop.api.scheduleActivity({
        connectionId,
        type: 'Sampling',
        due: '2027-02-01T10:00:00Z',
        links: [{ id: customer.id }],
      }),
  };
}

const ONLY_TYPES = { types: 'EntityCustomer' };
const oneCustomer = ({ objects }: QActionSandbox) =>
  objects.add('EntityCustomer', { Name: 'Pine Mill', City: 'Reno', Notes: 'Side gate' });
const manyCustomers = ({ objects }: QActionSandbox) =>
  Array.from({ length: 120 }, (_, n) => objects.add('EntityCustomer', { Name: `Mill ${n}` }));

test('a field first seen on the last page arrives in the first sync, and keeps its type', async () => {
  let id = '';
  const { sandbox, laptop, connectionId, sync, valuesOf, fields } = await synced((server) => {
    manyCustomers(server);
    id = server.objects.add('EntityCustomer', { Name: 'Last', Employees: 12 }).id;
  }, ONLY_TYPES);
  expect(await valuesOf(id)).toMatchObject({ Employees: 12 });
  const before = await fields();
  await laptop.api.updateConnection({ connectionId, secrets: sandbox.secrets });
  expect(await fields()).toEqual(before);
  for (const Employees of [null, 'a dozen']) {
    sandbox.objects.edit('EntityCustomer', id, { Employees });
    await laptop.restart();
    await sync({ full: true });
    expect(await fields()).toEqual(before);
  }
  expect(await valuesOf(id)).toMatchObject({ Employees: { raw: 'a dozen' } });
});

test('a field that a search row lacks is cleared only when the record itself lacks it', async () => {
  const { sandbox, sync, customer, valuesOf } = await synced(oneCustomer, ONLY_TYPES);
  sandbox.behaviour.leftOutOfSearch = ['Notes'];
  sandbox.objects.edit('EntityCustomer', customer.id, { City: null });
  await sync();
  expect(await valuesOf(customer.id)).toMatchObject({ Notes: 'Side gate' });
  expect(await valuesOf(customer.id)).not.toHaveProperty('City');
});

test('fields that no search shows are mirrored too', async () => {
  const { customer, valuesOf } = await synced((server) => {
    oneCustomer(server);
    server.behaviour.leftOutOfSearch = ['Notes'];
  }, ONLY_TYPES);
  expect(await valuesOf(customer.id)).toMatchObject({ Notes: 'Side gate' });
});

test('recent changes are listed once, from two days before the last pull', async () => {
  const story = await synced(manyCustomers, { ...ONLY_TYPES, modifiedField: 'modifyDate' });
  const { sandbox, clock, sync } = story;
  const searches = async () => {
    sandbox.requests.length = 0;
    expect(await sync()).toMatchObject({ upToDate: true });
    return sandbox.requests.filter(({ path }) => path.endsWith('/search'));
  };
  expect((await searches()).map(({ query }) => query.pageNumber)).toEqual(['0', '1', '2']);
  clock.time += 4 * DAY;
  await sync();
  sandbox.objects.edit('EntityCustomer', story.customer.id, { Name: 'Renamed' });
  const from = new Date(clock.time - 2 * DAY - 5 * MINUTE).toISOString().slice(0, 10);
  expect((await searches()).map(({ body }) => body)).toEqual([
    [{ name: 'modifyDate', value: { from }, type: 'DATE_RANGE' }],
  ]);
  expect(await story.valuesOf(story.customer.id)).toMatchObject({ Name: 'Renamed' });
});

test('inbox tasks show in Today, and all may leave at once', async () => {
  const { sandbox, laptop, sync } = await synced(
    ({ inbox }) => {
      for (let n = 0; n < 60; n++) inbox.add({ step: { label: `Review ${n}` } });
    },
    { ...ONLY_TYPES, user: 'Dana', inboxFields: 'title=step.label' },
  );
  const { today } = await laptop.api.getAgenda();
  expect(today).toHaveLength(60);
  expect(today[0]).toMatchObject({ kind: 'task', title: 'Review 0', at: null, canEdit: false });
  for (const { id } of sandbox.inbox.list()) sandbox.inbox.finish(id);
  expect(await sync()).toMatchObject({ upToDate: true });
  expect((await laptop.api.getAgenda()).today).toEqual([]);
});

test('a server with no inbox or value lists, bare arrays and epoch dates still syncs', async () => {
  const { laptop } = await synced(
    ({ behaviour }) =>
      Object.assign(behaviour, {
        hasInbox: false,
        hasValueLists: false,
        listReply: 'array',
        dates: 'epoch',
        emptyFields: 'null',
      }),
    undefined,
    40,
  );
  const open = Object.values(await laptop.api.getAgenda()).flat();
  expect(open.map(({ kind }) => kind)).toEqual(Array(5).fill('scheduled'));
});

test.each(['object', 'id', 'empty'] as const)(
  'the first activity of an empty type arrives once when a create answers with: %s',
  async (createReply) => {
    const { sandbox, laptop, sync, customer, book } = await synced(oneCustomer);
    Object.assign(sandbox.behaviour, { createReply, leftOutOfSearch: ['externalId'] });
    await book();
    await sync();
    expect(await laptop.api.listOutbox()).toEqual([]);
    expect(sandbox.objects.list('SiteVisit').map(({ values }) => values)).toMatchObject([
      {
        Subject: 'Sampling',
        VisitDate: '2027-02-01T10:00:00.000+00:00',
        RelatedTo: customer.id,
        AssignedTo: 'Dana Whitlock',
        externalId: expect.any(String),
      },
    ]);
  },
);

test('a lost reply is not resent where the server drops the marker', async () => {
  const { sandbox, laptop, sync, book } = await synced(oneCustomer);
  sandbox.behaviour.dropped = ['externalId'];
  sandbox.fault('store-then-drop', { times: 1 });
  await book();
  await sync();
  await sync({ requested: true });
  expect(await laptop.api.listOutbox()).toMatchObject([{ state: 'unknown' }]);
  expect(sandbox.objects.list('SiteVisit')).toHaveLength(1);
});
