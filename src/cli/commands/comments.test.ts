import { expect, onTestFinished, test } from 'vitest';
import { startComindSandbox } from '../../sandbox/comind/index.ts';
import { shell } from '../testing/shell.ts';

test('comments and acts on a record, and shows both on its timeline', async () => {
  const { start, satchel, json } = shell();
  const server = await startComindSandbox({ size: 0 });
  onTestFinished(() => server.stop());
  const ref = `desk/DESK!TICKET/${server.records.add('DESK!TICKET', { title: 'VPN' }).id}`;
  await start(
    ['connect', 'comind', '--name', 'desk', '--url', server.url],
    JSON.stringify(server.secrets),
  ).ended;
  await json('sync');
  await json('comment', ref, 'On my way');
  expect(await satchel('act', ref, 'Explode')).toMatchObject({
    code: 1,
    err: expect.stringContaining('Choose from: Close'),
  });
  await json('act', ref, 'Close');
  await json('sync');
  expect(await json('timeline', ref)).toMatchObject([
    { kind: 'comment', title: 'Close · State: Open → Closed', pending: false },
    { title: 'Comment', note: 'On my way', assignee: 'Mira Holt' },
    { title: 'Created' },
  ]);
});
