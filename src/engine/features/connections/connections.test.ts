import { expect, onTestFinished, test } from 'vitest';
import { COLLEAGUE, ME } from '../../../sandbox/comind/apps.ts';
import { startComindSandbox } from '../../../sandbox/comind/index.ts';
import { kizenLaptop, kizenSandbox, openLaptop } from '../../../testing/laptop.ts';

test('wrong credentials, a wrong address and a dead server each have their own error', async () => {
  const sandbox = await kizenSandbox({});
  const { engine, api, vault } = openLaptop();
  const good = { platform: 'kizen', name: 'crm', url: sandbox.url, secrets: sandbox.secrets };
  const codeFor = async (input: object) => {
    const result = await engine.call('addConnection', { ...good, ...input });
    return result.ok || result.error.code;
  };
  expect(await codeFor({ secrets: { ...sandbox.secrets, apiKey: 'wrong' } })).toBe('unauthorized');
  expect(await codeFor({ url: `${sandbox.url}/nothing` })).toBe('wrong-address');
  expect(await codeFor({ secrets: { apiKey: 'only' } })).toBe('invalid-input');
  expect(await codeFor({ name: 'a/b' })).toBe('invalid-input');
  await sandbox.stop();
  expect(await codeFor({})).toBe('unreachable');
  expect([await api.listConnections(), vault.items.size]).toEqual([[], 0]);
});

test('removing a connection is refused while it has unsent work, unless the user agrees', async () => {
  const { laptop, connectionId } = await kizenLaptop({ size: 12 });
  await laptop.api.sync();
  await laptop.api.scheduleActivity({
    connectionId,
    type: 'team_meeting',
    due: '2027-02-01T09:00',
    links: [],
  });
  await expect(laptop.api.removeConnection({ connectionId })).rejects.toThrow(
    'would lose 1 unsent change',
  );
  await laptop.api.removeConnection({ connectionId, discardUnsent: true });
  expect([
    await laptop.api.listOutbox(),
    await laptop.api.search({ text: 'a' }),
    laptop.vault.items.size,
  ]).toEqual([[], [], 0]);
});

test('new credentials must open the same account, or the old ones stay', async () => {
  const { laptop, connectionId } = await kizenLaptop();
  const { url, secrets } = await kizenSandbox({ seed: 99 });
  await expect(laptop.api.updateConnection({ connectionId, url, secrets })).rejects.toThrow(
    'Add them as a new connection',
  );
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
});

test('a collection that is left out loses its records, and gets them back when chosen again', async () => {
  const { laptop, connectionId } = await kizenLaptop({ size: 12 });
  await laptop.api.sync();
  const first = async () => (await laptop.api.listConnections())[0].collections[0];
  const { collectionId, count } = await first();
  await laptop.api.updateConnection({ connectionId, excluded: [collectionId] });
  await laptop.api.sync();
  expect(await first()).toMatchObject({ count: 0, mirrored: false });
  await laptop.api.updateConnection({ connectionId, excluded: [] });
  await laptop.api.sync();
  expect(count).toBeGreaterThan(0);
  expect(await first()).toMatchObject({ count, mirrored: true });
});

test('calls from outside are validated and never throw', async () => {
  const { engine } = openLaptop();
  for (const [method, input] of [
    ['getRecord', { id: 7 }],
    ['constructor', {}],
    ['search', null],
  ] as const) {
    expect(await engine.call(method, input)).toMatchObject({
      ok: false,
      error: { code: 'invalid-input' },
    });
  }
});

test.each([
  ['that knows whose token it has', { user_id: ME.id, user_name: 'Me' }],
  ['from 0.1.0, which does not', {}],
])("with a user set, another's token is noticed on a connection %s", async (_which, first) => {
  const sandbox = await startComindSandbox({ size: 0 });
  onTestFinished(() => sandbox.stop());
  let caller = first;
  sandbox.intercept({ path: /common$/ }, () => Response.json(caller));
  const { api } = openLaptop();
  const { url, secrets } = sandbox;
  const settings = { user: sandbox.me.id };
  const added = await api.addConnection({ platform: 'comind', name: 'it', url, secrets, settings });
  const tickets = await api.resolveCollectionRef({ ref: 'it/DESK!TICKET' });
  await api.createRecord({ ...tickets, values: { title: 'Unsent' } });
  const replace = () => api.updateConnection({ connectionId: added.id, secrets });
  caller = { user_id: COLLEAGUE.id, user_name: 'Oleksandr Kovač' };
  await expect(replace()).rejects.toMatchObject({ code: 'other-user' });
  caller = { user_name: added.account.user.name };
  await expect(replace()).resolves.toMatchObject({ id: added.id });
});
