import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startQActionSandbox } from '../../sandbox/qaction/index.ts';
import { shell } from '../testing/shell.ts';

async function county() {
  const user = shell();
  const server = await startQActionSandbox({ size: 0 });
  onTestFinished(() => server.stop());
  const customer = server.objects.add('EntityCustomer', { Name: 'Pine Mill' });
  const task = server.inbox.add({ name: 'Answer records request', dueDate: '2031-04-10' });
  const settings = Object.entries(server.settings).flatMap((pair) => ['--set', pair.join('=')]);
  const connect = ['connect', 'qaction', '--name', 'county', '--url', server.url, ...settings];
  await user.start(connect, JSON.stringify(server.secrets)).ended;
  await user.json('sync');
  return {
    ...user,
    server,
    customer: `county/EntityCustomer/${customer.id}`,
    task: `county/@inbox/${task.id}`,
  };
}

test("shows a task's details, and runs its own action at once", async () => {
  const { satchel, json, server, task } = await county();
  expect((await satchel('task', task)).out).toMatch(/Priority +Normal[^]*Complete: Refer to legal/);
  expect((await json('task', task)).details).toMatchObject({ dueDate: '2031-04-10' });
  expect(await json('act', task, 'Complete: Answered')).toMatchObject({ outcome: 'done' });
  expect(server.inbox.list()).toEqual([]);
});

test('an event whose reply is lost is a failure that says so', async () => {
  const { satchel, server, customer } = await county();
  server.fault('store-then-drop', { path: /fire-event/ });
  expect(await satchel('act', customer, 'Fire event: Request an inspection')).toMatchObject({
    code: 1,
    err: expect.stringContaining('may or may not'),
  });
});

test('attaches a file with a title, index values and an event', async () => {
  const { json, server, customer, dataDir } = await county();
  const path = join(dataDir, 'dock.jpg');
  writeFileSync(path, 'a photo');
  const filing = ['--as', 'Site photo', '--title', 'North dock', '--index', 'Inspector=Mei'];
  await json('attach', customer, path, ...filing, '--fire', 'Send for review');
  await json('sync');
  expect(server.files.list()[0].details.indexValues).toMatchObject([
    { name: 'title', value: 'North dock' },
    { name: 'Inspector', value: 'Mei' },
    { name: 'RelatedTo' },
  ]);
  expect(server.inbox.list().at(-1).name).toBe('Review dock.jpg');
});
