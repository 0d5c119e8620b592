import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { syncedShell } from '../testing/shell.ts';

test('records are made, linked, edited and cleared offline', async () => {
  const { json, satchel, server, ref } = await syncedShell();
  const inn = await json('create', 'crm/companies', 'name=Oak Inn', 'City=Reno', 'seats=40');
  const values = ['stage=lead', `owner=${server.me.email}`, `company=${inn.ref}`];
  const deal = await json('create', 'crm/deals', 'Deal Name=A=B', ...values);
  await json('sync');
  await json('edit', inn.ref, 'city=');
  await json('edit', deal.ref, 'Stage=Won', 'Value=1500.25', 'product_lines=Dairy, Produce');
  await json('sync', '--full');
  expect((await json('show', inn.ref)).values).toMatchObject({ city: null, seats: 40 });
  expect(await json('show', deal.ref)).toMatchObject({
    pending: false,
    values: { name: 'A=B', stage: 'Won', entity_value: 1500.25, company: 'Oak Inn' },
  });

  expect((await satchel('edit', ref, 'city')).code).toBe(2);
  for (const [bad, cause] of [
    ['seats=1,500', 'ambiguous'],
    ['name=', 'required'],
    ['City=Napa', 'twice'],
    ['nope=1', 'no field'],
  ]) {
    const refusal = { code: 1, err: expect.stringContaining(cause) };
    expect(await satchel('edit', ref, 'city=Reno', bad)).toMatchObject(refusal);
  }
  expect(await json('outbox')).toEqual([]);
});

test('an entry is edited, discarded, restored, exported and resolved', async () => {
  const { json, satchel, server, ref, id, dataDir } = await syncedShell();
  const entry = await json('edit', ref, 'city=Nappa');
  await json('outbox', 'edit', entry.id, 'city=Napa');
  await json('outbox', 'discard', entry.id);
  await json('outbox', 'restore', entry.id);
  await json('outbox', 'export', '--out', join(dataDir, 'unsent.json'));
  expect(readFileSync(join(dataDir, 'unsent.json'), 'utf8')).toContain('Napa');

  server.records.edit('companies', id, { city: 'Eugene' });
  await satchel('sync');
  expect((await satchel('outbox')).out).toContain('City: mine Napa, theirs Eugene, was empty');
  await json('outbox', 'resolve', entry.id, '--keep', 'mine');
  await json('sync', '--full');
  expect((await json('show', ref)).values.city).toBe('Napa');
});

test('“arrived” links an entry to what it became', async () => {
  const { json, satchel, server, schedule, onServer } = await syncedShell();
  await schedule('Samples');
  server.intercept({ method: 'POST', path: /scheduled/, times: 1 }, async (_request, proceed) => {
    await proceed();
    server.scheduled.edit(onServer('Samples')[0].id, { note: 'Reworded' });
    return 'drop';
  });
  await satchel('sync');
  await satchel('sync');
  const [entry] = await json('outbox');
  await json('outbox', 'arrived', entry.id);
  await json('sync');
  expect([onServer('Samples').length, onServer('Reworded').length]).toEqual([0, 1]);
}, 30_000);

test('a clash with an archived record offers to restore it', async () => {
  const { json, satchel, server } = await syncedShell();
  const { id } = server.records.add('companies', { name: 'Oak Inn' });
  server.records.archive('companies', id);
  await json('create', 'crm/companies', 'name=Oak Inn');
  await satchel('sync');
  const [entry] = await json('outbox');
  expect((await satchel('outbox')).out).toContain(`${entry.offer}: run "satchel outbox accept`);
  await json('outbox', 'accept', entry.id);
  await json('sync');
  expect(server.records.get('companies', id)?.title).toBe('Oak Inn');
});
