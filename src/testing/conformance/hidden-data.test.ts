import { expect, test } from 'vitest';
import { serviceDesk } from '../service-desk.ts';

test('a workspace that reads as empty once forbidden loses no record and no work', async () => {
  const { sandbox, api, ticket, sync, values, past } = await serviceDesk();
  await api.editRecord({ ...ticket, changes: { title: 'Mine' } });
  sandbox.behaviour.forbidden.add('DESK');
  expect(await sync(true)).toMatchObject({ upToDate: false });
  const [entry] = await api.listOutbox();
  expect(entry.error).toMatch(/no longer shows DESK!TICKET/);
  expect(await values()).toMatchObject({ title: 'Mine' });
  expect(await past()).toContainEqual(expect.objectContaining({ title: 'Created' }));

  sandbox.behaviour.forbidden.clear();
  await api.retryEntry({ id: entry.id });
  expect(await sync(true)).toMatchObject({ upToDate: true });
});

test('a list that is suddenly empty is believed only once the user agrees', async () => {
  const { sandbox, api, ticket, sync, values } = await serviceDesk();
  sandbox.records.remove(ticket.id);
  expect((await sync(true)).connections[0].troubles).toMatchObject([{ kind: 'mass-deletion' }]);
  expect(await values()).toMatchObject({ title: 'VPN drops' });
  await api.approveDeletions(ticket);
  expect(await sync(true)).toMatchObject({ upToDate: true });
  await expect(values()).rejects.toThrow(/not on this computer/);
});

test('a collection that is left out takes its history with it', async () => {
  const { sandbox, api, ticket, sync } = await serviceDesk();
  await api.updateConnection({
    connectionId: ticket.connectionId,
    excluded: [ticket.collectionId],
  });
  sandbox.requests.length = 0;
  expect(await sync(true)).toMatchObject({ upToDate: true });
  // Reading the schema asks each app for one version, only to learn whether it keeps any.
  const asked = sandbox.requests.filter(({ path }) => path === '/w/DESK/a/TICKET/tickets/history');
  expect(asked).toMatchObject([{ body: { limitRecords: 1 } }]);
});
