import { expect, test } from 'vitest';
import { open, valuesOf } from '../testing/client.ts';

const named = (values) => ({
  fields: Object.entries(values).map(([name, value]) => ({ name, value })),
});

test('a patch changes and returns only its fields, and null clears one', async () => {
  const { sandbox, call } = await open();
  const [before] = sandbox.records.list('companies');
  const { body } = await call('PATCH', `/records/companies/${before.id}`, {
    ...named({ segment: { name: 'Hotel' }, annual_spend: 5, city: null }),
    archived: true,
  });
  expect(Object.keys(valuesOf(body))).toEqual(['segment', 'annual_spend', 'updated']);
  expect(sandbox.records.get('companies', before.id).values).toEqual({
    ...before.values,
    segment: 'Hotel',
    annual_spend: 5,
    city: undefined,
    updated: '2026-05-06T10:00:00-05:00',
  });
});

test('errors are positional, and nothing of a refused write is kept', async () => {
  const { sandbox, call } = await open();
  const [before] = sandbox.records.list('companies');
  const path = `/records/companies/${before.id}`;
  const bad = {
    name: null,
    seats: 2 ** 31,
    phone: '555',
    segment: 'Hotel',
    contract_renewal: '2026-02-30',
    annual_spend: { amount: 1 },
    street: 'x'.repeat(256),
  };
  const { status, body } = await call('PATCH', path, named({ city: 'Reno', ...bad }));
  expect(status).toBe(400);
  expect(body.fields).toEqual([
    {},
    ...Object.keys(bad).map(() => ({ value: [expect.any(String)] })),
  ]);
  expect(await call('PATCH', path, named({ created: null }))).toMatchObject({
    status: 403,
    body: { code: 'forbidden_field_write' },
  });
  expect(sandbox.records.get('companies', before.id)).toEqual(before);
});

test('a link written at either end shows at the other', async () => {
  const { sandbox, call } = await open();
  const [first, second] = sandbox.records.list('companies');
  const [contact] = sandbox.records.list('client_client');
  const staff = ({ id }) => sandbox.records.get('companies', id).values.contacts;
  await call(
    'PATCH',
    `/records/client_client/${contact.id}`,
    named({ company: { id: second.id } }),
  );
  expect(staff(first)).not.toContain(contact.id);
  expect(staff(second)).toContain(contact.id);
  await call('PATCH', `/records/companies/${second.id}`, {
    fields: [{ name: 'contacts', remove_values: [contact.id] }],
  });
  expect(sandbox.records.get('client_client', contact.id).values.company).toBeUndefined();
  await call('PATCH', `/records/companies/${first.id}`, {
    fields: [{ name: 'contacts', add_values: [contact.id] }],
  });
  expect(staff(first)).toEqual(first.values.contacts);
});

test('add needs required fields and a free name; upsert ignores case', async () => {
  const { sandbox, call } = await open({ size: 0 });
  const add = (values, more?) =>
    call('POST', '/records/companies/add', { ...named(values), ...more });
  const mill = { name: 'Pine Mill', owner: sandbox.me.id };
  expect((await add({ name: 'Pine Mill' })).body.non_field_errors).toEqual(['Owner is required.']);
  const { status, body } = await add(mill);
  expect([status, body.action, body.display_name]).toEqual([201, 'created', 'Pine Mill']);
  expect((await add(mill)).status).toBe(400);
  expect(
    await call('POST', '/records/companies/upsert', {
      lookup_value: 'PINE MILL',
      ...named({ seats: 4 }),
    }),
  ).toMatchObject({ status: 200, body: { id: body.id, action: 'updated' } });
  sandbox.records.archive('companies', body.id);
  expect((await add(mill)).status).toBe(409);
  expect((await add(mill, { unarchive: 'unarchive' })).body).toMatchObject({
    id: body.id,
    action: 'unarchived',
  });
});

test('adding a contact needs the object UUID and field ids', async () => {
  const { call, get, field } = await open({ size: 0 });
  const { id } = await get('/custom-objects/client_client');
  const fields = [{ id: (await field(id, 'email')).id, value: 'a@example.com' }];
  expect((await call('POST', '/records/client_client/add', { fields })).status).toBe(403);
  expect((await call('POST', `/records/${id}/add`, named({ email: 'a@example.com' }))).status).toBe(
    403,
  );
  expect((await call('POST', `/records/${id}/add`, { fields })).status).toBe(201);
});

test('a stage changes only by move, with the object UUID', async () => {
  const { sandbox, call, get, field } = await open();
  const [deal] = sandbox.records.list('deals');
  const { id } = await get('/custom-objects/deals');
  const won = (await field('deals', 'stage')).options[5].id;
  expect((await call('PATCH', `/records/deals/${deal.id}`, named({ stage: won }))).status).toBe(
    400,
  );
  expect((await call('PATCH', `/records/deals/${deal.id}/move`, { stage_id: won })).status).toBe(
    500,
  );
  expect((await call('PATCH', `/records/${id}/${deal.id}/move`, { stage_id: won })).status).toBe(
    200,
  );
  expect(sandbox.records.get('deals', deal.id).values.stage).toBe('Won');
});

test('an archived record leaves reads and links until it is restored', async () => {
  const { sandbox, call } = await open();
  const [company] = sandbox.records.list('companies');
  const path = `/records/companies/${company.id}`;
  expect((await call('DELETE', path)).status).toBe(204);
  for (const method of ['GET', 'DELETE']) expect((await call(method, path)).status).toBe(404);
  expect((await call('POST', '/records/companies/search')).body.count).toBe(2);
  expect(sandbox.records.list('deals')[0].values.company).toBeUndefined();
  await call('PATCH', `${path}/unarchive`);
  expect(sandbox.records.get('companies', company.id)).toEqual(company);
});
