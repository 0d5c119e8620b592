import { expect, test } from 'vitest';
import { eventually } from '../../engine/features/webhooks/testing/listening.ts';
import { freePort } from '../../testing/ports.ts';
import { syncedShell } from '../testing/shell.ts';

test('sync --watch takes webhooks at the address that the command prints', async () => {
  const { satchel, json, start, server, id, ref } = await syncedShell();
  await json('settings', 'set', 'webhookPort', String(await freePort()));
  const advice = (await satchel('webhook', 'crm')).err;
  expect(advice).toContain('The listener is off');
  expect(advice).toMatch(/replaces the redirect or webhook.*only this computer/);
  await json('settings', 'set', 'webhooksOn', 'true');
  const watch = start(['sync', '--watch']);
  await eventually(() => watch.output.out).toContain('Listening for webhooks on http://127.0.0.1');
  await eventually(() => watch.output.out).toContain('Up to date');
  const { address } = await json('webhook', 'crm', '--renew');
  server.webhooks.sendTo(address);
  const links = [{ object: 'companies', id }] as const;
  server.logged.add({ type: 'site_visit', notes: 'Met the buyer', links });
  await eventually(async () => (await satchel('timeline', ref)).out).toContain('Met the buyer');
  watch.interrupt();
  const { code, out, err } = await watch.ended;
  expect(code).toBe(0);
  expect(out + err).not.toContain(new URL(address).pathname);
});
