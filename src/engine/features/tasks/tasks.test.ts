import { expect, onTestFinished, test } from 'vitest';
import { startQActionSandbox } from '../../../sandbox/qaction/index.ts';
import { skippingClock } from '../../../testing/clocks.ts';
import { GATEWAYS } from '../../../testing/gateways.ts';
import { openLaptop } from '../../../testing/laptop.ts';

async function withTask(name = 'Review the permit') {
  const clock = skippingClock();
  const sandbox = await startQActionSandbox({ size: 0, now: clock.now });
  onTestFinished(() => sandbox.stop());
  const customer = sandbox.objects.add('EntityCustomer', { Name: 'Pine Mill' });
  const { id } = sandbox.inbox.add({ name, objectId: customer.id });
  const { api } = openLaptop(clock);
  const { url, secrets, settings } = sandbox;
  const connection = await api.addConnection({
    platform: 'qaction',
    name: 'County',
    url,
    secrets,
    settings,
  });
  await api.sync();
  const inbox = { connectionId: connection.id, collectionId: '@inbox' };
  return {
    sandbox,
    api,
    customer,
    connectionId: connection.id,
    details: () => api.readTask({ ...inbox, id }),
    run: (action: string) => api.runTaskAction({ ...inbox, id, action }),
    titles: async () => (await api.listRecords(inbox)).rows.map(({ title }) => title).sort(),
    posts: () =>
      sandbox.requests.filter(
        ({ method, path }) => method === 'POST' && path.startsWith('/workflow'),
      ),
  };
}

test('a task is started, put back and completed, and then leaves the inbox', async () => {
  const { sandbox, run, titles } = await withTask();
  expect(await run('Start')).toMatchObject({ outcome: 'done' });
  expect(sandbox.inbox.list()).toMatchObject([{ started: true }]);
  await expect(run('Start')).rejects.toThrow(
    '“Start” was not done. QAction refused this. The task is already started.',
  );
  await run('Put back');
  expect(sandbox.inbox.list()).toMatchObject([{ started: false }]);
  await run('Complete: Approve');
  expect(await titles()).toEqual([]);
});

test("an event carries the task's record, and the task it makes shows at once", async () => {
  const { run, titles, posts, customer } = await withTask();
  await run('event:InspectionRequested');
  expect(posts()).toMatchObject([{ body: [{ name: 'RelatedTo', value: customer.id }] }]);
  expect(await titles()).toEqual(['Plan the requested inspection', 'Review the permit']);
});

test('with no connection a action is refused, and is not kept for later', async () => {
  const { sandbox, api, run, posts } = await withTask();
  await api.updateSettings({ workOffline: true });
  await expect(run('Start')).rejects.toMatchObject({ code: 'working-offline' });
  await api.updateSettings({ workOffline: false });
  await sandbox.stop();
  await expect(run('Start')).rejects.toThrow('“Start” was not done.');
  await sandbox.start();
  await api.sync();
  expect(posts()).toEqual([]);
});

test.each(['drop', 503] as const)(
  'after a %s the outcome is unknown, and nothing is repeated',
  async (fate) => {
    const { sandbox, api, run, posts } = await withTask();
    sandbox.intercept({ path: /fire-event/ }, async (_request, proceed) => {
      await proceed();
      return fate === 'drop' ? fate : new Response(null, { status: fate });
    });
    expect(await run('event:InspectionRequested')).toMatchObject({
      outcome: 'unknown',
      message: expect.stringContaining('may or may not'),
    });
    await api.sync();
    expect(posts()).toHaveLength(1);
  },
);

test('a stale token is renewed before the action, and a 401 never repeats it', async () => {
  const { sandbox, run, posts } = await withTask();
  sandbox.expireTokens();
  await run('Start');
  sandbox.intercept({ path: /put-back/ }, () => Response.json({}, { status: 401 }));
  await expect(run('Put back')).rejects.toThrow('session ended');
  expect(posts().map(({ status }) => status)).toEqual([204, 401]);
});

test('a task shows its details without ids, and offers only its own ways to complete it', async () => {
  const { details, run, titles, posts } = await withTask('Answer records request');
  const { facts, actions } = await details();
  expect(facts.map(({ field, value }) => [field.label, value])).toEqual([
    ['Name', 'Answer records request'],
    ['Workflow', 'Permits and inspections'],
    ['Priority', 'Normal'],
  ]);
  expect(actions.map(({ label }) => label)).toEqual([
    'Start',
    'Put back',
    'Complete: Answered',
    'Complete: Refer to legal',
    'Fire event: Request an inspection',
  ]);
  await expect(run('Complete: Approve')).rejects.toThrow('Complete: Refer to legal');
  expect(posts()).toEqual([]);
  await run('Complete: Refer to legal');
  expect(await titles()).toEqual([]);
});

test('a task that lists no actions has those of the settings', async () => {
  const { sandbox, run, titles } = await withTask();
  sandbox.behaviour.listsTaskActions = false;
  await run('Complete: Reject');
  expect(await titles()).toEqual([]);
});

test('an event is fired from a record that the platform has', async () => {
  const { api, connectionId, customer, posts } = await withTask();
  const customers = { connectionId, collectionId: 'EntityCustomer' };
  const fire = (id: string) =>
    api.runTaskAction({ ...customers, id, action: 'Fire event: Request an inspection' });
  const { record } = await api.createRecord({ ...customers, values: { Name: 'Oak Mill' } });
  await expect(fire(record.id)).rejects.toThrow('has not been sent yet');
  expect(await fire(customer.id)).toMatchObject({ outcome: 'done' });
  expect(posts()).toMatchObject([{ body: [{ name: 'RelatedTo', value: customer.id }] }]);
  expect(
    (await api.getCollection({ connectionId, collectionId: 'QPerson' })).commands,
  ).toBeUndefined();
});

test("a gateway's answer neither completes an action nor denies it, and removes no task", async () => {
  const { sandbox, run, titles } = await withTask();
  for (const [name, answer] of GATEWAYS) {
    let end = () => {};
    sandbox.intercept({ method: 'POST', path: /^\/workflow/, times: 1 }, () => {
      end = sandbox.intercept({}, answer);
      return answer();
    });
    expect(await run('Complete: Approve'), name).toMatchObject({ outcome: 'unknown' });
    expect(await titles(), name).toEqual(['Review the permit']);
    end();
  }
});
