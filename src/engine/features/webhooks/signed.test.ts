import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../../domain/clock.ts';
import { MAX_WAITING_HINTS } from '../../../domain/hints.ts';
import { signedCall } from '../../../sandbox/teambridge/webhook.ts';
import { saveHint } from '../../../store/journal/hints.ts';
import { openStore } from '../../../store/store.ts';
import { eventually, listeningAgency } from './testing/listening.ts';

test('a genuine webhook brings an edit, an addition and a deletion, with no scan', async () => {
  const { records, id, followed, names, sandbox } = await listeningAgency();
  records.edit('Locations', id, { Name: 'Pine Lodge' });
  records.add('Locations', { Name: 'Oak House' });
  await followed();
  expect(await names()).toEqual(['Oak House', 'Pine Lodge']);
  expect(sandbox.requests.map(({ path }) => /records\/[\w-]+$/.test(path))).toEqual([true, true]);
  records.delete('Locations', id);
  await followed();
  expect(await names()).toEqual(['Oak House']);
});

test('a forged, stale, wrong-version, oversized or repeated one changes nothing', async () => {
  const { heldBack, records, id, webhooks, sandbox, clock, names, state, followed, address } =
    await listeningAgency();
  const [call] = heldBack(() => records.edit('Locations', id, { Name: 'Pine Lodge' }));
  const { body = '' } = call;
  const signed = (text: string, late = 0) =>
    signedCall(text, sandbox.signingSecret, clock.now() - late);
  const refused = [
    [signedCall(body, 'another secret', clock.now()), 400, 'signature'],
    [{ ...call, body: `${body} ` }, 400, 'signature'],
    [{ ...call, headers: {} }, 400, 'signature'],
    [
      { ...call, headers: { ...call.headers, 'X-Webhook-Signature': 'sha256=0' } },
      400,
      'signature',
    ],
    [signed(body, 301 * SECOND), 400, 'five minutes'],
    [signed(body, -302 * SECOND), 400, 'five minutes'],
    [signed(body.replace('"1.0"', '"2.0"')), 400, 'version'],
    [signed('{'), 400, 'JSON'],
    [signed(body + ' '.repeat(65_536)), 413, '64 KB'],
  ] as const;
  for (const [bad, status, cause] of refused) {
    expect(await webhooks.deliver(bad)).toBe(status);
    expect(await state()).toMatchObject({ lastAt: null, refusal: expect.stringContaining(cause) });
  }
  expect(await webhooks.deliver({ method: 'GET' })).toBe(405);
  expect((await fetch(`${address}x`, call)).status).toBe(404);
  expect(sandbox.requests).toEqual([]);
  expect(await names()).toEqual(['Pine Mill']);

  expect(await webhooks.deliver(signed(body, 298 * SECOND))).toBe(200);
  await followed();
  heldBack(() => records.edit('Locations', id, { Name: 'Not announced' }));
  expect(await webhooks.deliver(call)).toBe(200);
  await followed();
  expect(sandbox.requests).toHaveLength(1);
  expect(await names()).toEqual(['Pine Lodge']);
});

test('reordered events, and a deletion that the read does not confirm, do no harm', async () => {
  const { heldBack, records, id, webhooks, sandbox, clock, names, followed } =
    await listeningAgency();
  const calls = heldBack(() => {
    records.edit('Locations', id, { Name: 'Second' });
    records.edit('Locations', id, { Name: 'Third' });
    records.delete('Locations', records.add('Locations', { Name: 'Short-lived' }).id);
  });
  const claim = (eventId: string) => {
    const event = JSON.parse(calls[0].body ?? '');
    const body = { ...event, event_id: eventId, data: { ...event.data, action: 'deleted' } };
    return signedCall(JSON.stringify(body), sandbox.signingSecret, clock.now());
  };
  const arrives = async (call: (typeof calls)[number]) => {
    expect(await webhooks.deliver(call)).toBe(200);
    await followed();
    expect(await names()).toEqual(['Third']);
  };
  for (const call of [claim('one'), ...calls.toReversed()]) await arrives(call);
  sandbox.intercept({ path: /\/records\// }, () =>
    Response.json({ error: 'No access' }, { status: 403 }),
  );
  await arrives(claim('two'));
});

test('a hint taken while offline outlasts a restart', async () => {
  const { laptop, records, id, webhooks, state, sandbox } = await listeningAgency();
  await laptop.api.updateSettings({ workOffline: true });
  records.edit('Locations', id, { Name: 'Pine Lodge' });
  records.edit('Locations', id, { City: 'Salem' });
  await webhooks.settled();
  await laptop.restart();
  expect(await state()).toMatchObject({ waiting: 2 });
  expect(sandbox.requests).toEqual([]);
  await laptop.api.updateSettings({ workOffline: false });
  await laptop.api.sync();
  expect(await state()).toMatchObject({ waiting: 0 });
  expect(sandbox.requests.filter(({ path }) => path.endsWith(id))).toHaveLength(1);
});

test('a read that fails is tried again', async () => {
  const { records, id, webhooks, sandbox, clock, names, state } = await listeningAgency();
  const mend = sandbox.intercept({}, () => Response.json({ odd: true }));
  records.edit('Locations', id, { Name: 'Pine Lodge' });
  await webhooks.settled();
  await eventually(() => sandbox.requests[0]?.status).toBe(200);
  expect(await state()).toMatchObject({ waiting: 1 });
  mend();
  await eventually(() => clock.advance(2 * SECOND).then(names)).toEqual(['Pine Lodge']);
  expect(sandbox.requests.every(({ path }) => path.endsWith(id))).toBe(true);
});

test('it answers 500 when the hint cannot be stored or checked', async () => {
  const { laptop, connectionId, heldBack, records, id, webhooks, state } = await listeningAgency();
  await laptop.api.updateSettings({ workOffline: true });
  const store = openStore(laptop.dir, { key: laptop.databaseKey });
  store.journal.transaction(() => {
    for (let n = 0; n < MAX_WAITING_HINTS; n++)
      saveHint(store.journal, connectionId, { eventId: `${n}`, collectionId: '', recordId: id }, 0);
  });
  store.close();
  const [call] = heldBack(() => records.edit('Locations', id, { Name: 'Pine Lodge' }));
  expect(await webhooks.deliver(call)).toBe(500);
  expect((await state())?.refusal).toContain('Too many');
  await laptop.api.resetSetting({ key: 'secrets.webhookSigning', connectionId });
  expect(await webhooks.deliver(signedCall(call.body ?? '', '', laptop.host.clock.now()))).toBe(
    500,
  );
  expect(await state()).toMatchObject({
    waiting: MAX_WAITING_HINTS,
    refusal: 'No signing secret has been entered.',
  });
});

test('calls beyond 600 a minute wait for the next', async () => {
  const { webhooks, clock, heldBack, records, id, names, followed } = await listeningAgency();
  const [call] = heldBack(() => records.edit('Locations', id, { Name: 'Pine Lodge' }));
  const statuses = new Set();
  for (let n = 0; n < 600; n++) statuses.add(await webhooks.deliver({ method: 'POST' }));
  expect([...statuses, await webhooks.deliver(call)]).toEqual([400, 429]);
  clock.time += MINUTE;
  expect(await webhooks.deliver(call)).toBe(200);
  await followed();
  expect(await names()).toEqual(['Pine Lodge']);
});
