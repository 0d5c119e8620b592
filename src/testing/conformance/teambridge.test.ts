import { expect, onTestFinished, test } from 'vitest';
import { MINUTE } from '../../domain/clock.ts';
import { joinParts } from '../../domain/fields.ts';
import { startTeambridgeSandbox } from '../../sandbox/teambridge/index.ts';
import { collectionId, fieldId, type CollectionName } from '../../sandbox/teambridge/model.ts';
import { skippingClock } from '../clocks.ts';
import { openLaptop } from '../laptop.ts';

async function agency(size = 0) {
  const clock = skippingClock();
  const sandbox = await startTeambridgeSandbox({ size, now: clock.now });
  onTestFinished(() => sandbox.stop());
  const { api } = openLaptop(clock);
  const { url, secrets, settings } = sandbox;
  const { id: connectionId } = await api.addConnection({
    platform: 'teambridge',
    name: 'tb',
    url,
    secrets,
    settings,
  });
  const at = (name: CollectionName, id: string) => ({
    connectionId,
    collectionId: collectionId(name),
    id,
  });
  const sync = () => {
    clock.time += MINUTE;
    return api.sync({ requested: false });
  };
  return { sandbox, api, at, sync, me: at('Users', sandbox.me.id) };
}

test('a shift shows on the timelines of its location and its assignee', async () => {
  const { sandbox, api, at, sync, me } = await agency();
  const { id } = sandbox.records.add('Locations', { Name: 'Oak House' });
  sandbox.records.add('Shifts', {
    'Start Time': '2027-01-10T13:00:00Z',
    'End Time': '2027-01-10T21:00:00Z',
    Location: [id],
    Assignee: [me.id],
  });
  await sync();
  for (const record of [at('Locations', id), me]) {
    expect(JSON.stringify(await api.getTimeline(record))).toContain('Shift · Jan 10, 07:00–15:00');
  }
});

test('a built-in link that is left out is kept and can be edited, and null clears it', async () => {
  const { sandbox, api, sync, me } = await agency();
  const [oak, elm] = ['Oak', 'Elm'].map((Name) => sandbox.records.add('Locations', { Name }).id);
  const field = fieldId('Users', 'Locations');
  const shown = async () => (await api.getRecord(me)).values[field];
  sandbox.records.edit('Users', me.id, { Locations: [oak] });
  await sync();
  sandbox.behaviour.omitsBuiltInLinks = true;
  await sync();
  expect(await shown()).toMatchObject([{ id: oak }]);

  await api.editRecord({ ...me, changes: { [field]: [{ id: elm }] } });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.get('Users', me.id)?.values.Locations).toEqual([elm]);
  expect(await shown()).toMatchObject([{ id: elm }]);

  sandbox.behaviour.omitsBuiltInLinks = false;
  sandbox.records.edit('Users', me.id, { Locations: null });
  await sync();
  expect(await shown()).toBeUndefined();
});

test.each([1, 2])('mappings arrive once when the reply to write %i of 2 is lost', async (lost) => {
  const { sandbox, api, sync, me } = await agency();
  await sync();
  const mappings = ['crm', 'pay'].map((provider) => joinParts([provider, 'person', '7']));
  await api.editRecord({ ...me, changes: { 'satchel:mappings': mappings } });
  let writes = 0;
  sandbox.intercept({ method: 'POST', path: '/v1/mappings' }, async (_request, proceed) => {
    const reply = await proceed();
    return ++writes === lost ? 'drop' : reply;
  });
  await sync();
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.mappings.list().map(({ providerCode }) => providerCode)).toEqual(['crm', 'pay']);
});

test("someone else's new mapping is kept beside mine", async () => {
  const { sandbox, api, sync, me } = await agency();
  await sync();
  await api.editRecord({
    ...me,
    changes: { 'satchel:mappings': [joinParts(['crm', 'lead', '7'])] },
  });
  const theirs = sandbox.mappings.add({
    recordId: me.id,
    providerCode: 'pay',
    externalObjectType: 'staff',
    externalId: '1',
  });
  await sync();
  expect(await api.listOutbox()).toEqual([]);
  expect(sandbox.mappings.list()).toMatchObject([theirs, { providerCode: 'crm', externalId: '7' }]);
});

test.each(['spec', 'template'] as const)(
  'an order that shifts between %s pages deletes nothing',
  async (style) => {
    const { sandbox, api, at, sync } = await agency(100);
    sandbox.behaviour.style = style;
    expect(await sync()).toMatchObject({ upToDate: true });
    sandbox.behaviour.shiftsOrder = true;
    await sync();
    const { connectionId, collectionId: id } = at('Shifts', '');
    const { rows } = await api.listRecords({ connectionId, collectionId: id, limit: 1000 });
    expect(rows).toHaveLength(sandbox.records.list('Shifts').length);
  },
);
