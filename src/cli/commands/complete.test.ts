import { expect, onTestFinished, test } from 'vitest';
import { startComindSandbox } from '../../sandbox/comind/index.ts';
import { shell } from '../testing/shell.ts';

test('completes a mapped activity, once', async () => {
  const { start, satchel, json } = shell();
  const server = await startComindSandbox({ size: 0 });
  onTestFinished(() => server.stop());
  const ref = `crm/CRM!TASK/${server.records.add('CRM!TASK', { title: 'Call', state: 'open' }).id}`;
  await start(
    ['connect', 'comind', '--name', 'crm', '--url', server.url, '--set', 'activities=CRM!TASK'],
    JSON.stringify(server.secrets),
  ).ended;
  await json('sync');
  expect(await json('agenda')).toHaveLength(1);
  await json('complete', ref, '--note', 'All well');
  await json('sync');
  expect(await json('agenda')).toEqual([]);
  expect(await satchel('complete', ref)).toMatchObject({
    code: 1,
    err: expect.stringContaining('already done'),
  });
});
