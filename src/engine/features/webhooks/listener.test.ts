import { expect, test } from 'vitest';
import { MINUTE } from '../../../domain/clock.ts';
import { START } from '../../../testing/clocks.ts';
import { kizenLaptop } from '../../../testing/laptop.ts';
import { listen, listenerIs, quietClock } from './testing/listening.ts';
import { holdPort } from '../../../testing/ports.ts';

async function listeningRep() {
  const clock = quietClock();
  const { laptop, sandbox, connectionId } = await kizenLaptop({}, clock);
  const due = new Date(START + MINUTE).toISOString();
  const visit = sandbox.scheduled.add({ type: 'site_visit', due, note: 'Bring samples' });
  const listening = await listen(laptop, connectionId, sandbox.webhooks);
  sandbox.requests.length = 0;
  return { ...listening, clock, laptop, sandbox, connectionId, visit };
}

test('completing an activity on the platform takes it off Today, with no scan', async () => {
  const { laptop, sandbox, visit, followed } = await listeningRep();
  expect(await laptop.api.countAgenda({})).toMatchObject({ today: 1 });
  const { id } = sandbox.logged.add({
    type: 'site_visit',
    scheduledId: visit.id,
    notes: 'Went well',
  });
  await followed();
  expect(await laptop.api.countAgenda({})).toMatchObject({ today: 0 });
  expect(await laptop.at(`crm/logged_site_visit/${id}`)).toMatchObject({ id });
  expect(
    sandbox.requests.filter(({ path }) => ![id, visit.id].some((each) => path.endsWith(each))),
  ).toEqual([]);

  sandbox.requests.length = 0;
  expect(await sandbox.webhooks.deliver(sandbox.webhooks.calls[0])).toBe(200);
  await followed();
  expect(sandbox.requests).toEqual([]);
});

test('a hint about a made-up or hidden activity changes nothing', async () => {
  const { laptop, sandbox, visit, followed } = await listeningRep();
  const hint = (id: string) =>
    sandbox.webhooks.deliver({ method: 'GET', query: { logged_activity_id: id } });
  expect([await hint(''), await hint('..'), await hint('made-up')]).toEqual([400, 400, 200]);
  await followed();
  sandbox.intercept({ path: /\/logged\// }, () =>
    Response.json({ detail: 'No permission.' }, { status: 403 }),
  );
  sandbox.logged.add({ type: 'site_visit', scheduledId: visit.id });
  await followed();
  expect(sandbox.requests.map(({ status }) => status)).toEqual([404, 200, 403, 200]);
  expect(await laptop.api.countAgenda({})).toMatchObject({ today: 1 });
  expect((await laptop.api.getStatus()).connections[0].problem).toBeNull();
});

test('renewing ends the old address, and removing the connection leaves no secret', async () => {
  const { laptop, connectionId, address } = await listeningRep();
  await laptop.api.updateSettings({ workOffline: true });
  const statusAt = async (url: string) => (await fetch(`${url}?logged_activity_id=a`)).status;
  expect(await laptop.api.revealWebhookAddress({ connectionId })).toBe(address);
  const renewed = await laptop.api.revealWebhookAddress({ connectionId, renew: true });
  expect([await statusAt(address), await statusAt(renewed)]).toEqual([404, 200]);
  await laptop.api.updateSettings({ webhookPublicUrl: 'https://tunnel.example/dana/' });
  expect(await laptop.api.revealWebhookAddress({ connectionId })).toBe(
    `https://tunnel.example/dana${new URL(renewed).pathname}`,
  );
  await laptop.api.removeConnection({ connectionId });
  expect(await statusAt(renewed)).toBe(404);
  expect([...laptop.vault.items]).toEqual([]);
});

test('the listener follows its settings, and waits for a port that is in use', async () => {
  const { laptop, address, clock } = await listeningRep();
  const taken = await holdPort();
  await laptop.api.updateSettings({ webhookPort: taken.port });
  await listenerIs(laptop, 'failed');
  expect((await laptop.api.getListener()).message).toContain(`Port ${taken.port} is in use`);
  await expect(fetch(address)).rejects.toThrow();
  await taken.release();
  await clock.advance(MINUTE);
  await listenerIs(laptop, 'listening');
  const origin = `http://127.0.0.1:${taken.port}`;
  expect((await fetch(origin)).status).toBe(404);

  await laptop.api.resetSetting({ key: 'webhooksOn' });
  await listenerIs(laptop, 'off');
  await expect(fetch(origin)).rejects.toThrow();
  await expect(laptop.api.updateSettings({ webhookHost: '' })).rejects.toThrow('an IP address');
});
