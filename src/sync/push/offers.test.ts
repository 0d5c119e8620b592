import { expect, test } from 'vitest';
import { kizenLaptop } from '../../testing/laptop.ts';

async function withArchivedMill() {
  const { laptop, sandbox } = await kizenLaptop();
  const archived = sandbox.records.add('companies', { name: 'Pine Mill', city: 'Napa' });
  sandbox.records.archive('companies', archived.id);
  const { id } = sandbox.records.add('companies', { name: 'Oak Mill' });
  await laptop.api.sync();
  const oak = await laptop.at(`crm/companies/${id}`);
  const { fields } = await laptop.api.getCollection(oak);
  const [name, owner] = ['name', 'owner'].map((each) => fields.find((f) => f.name === each).id);
  const create = (title = 'Pine Mill') =>
    laptop.api.createRecord({
      ...oak,
      values: { [name]: title, [owner]: [{ id: sandbox.me.id }] },
    });
  const rename = (to: string) => laptop.api.editRecord({ ...oak, changes: { [name]: to } });
  const afterSync = async () => {
    await laptop.api.sync();
    return laptop.api.listOutbox();
  };
  const live = () => sandbox.records.list('companies').map(({ id, title }) => [id, title]);
  return { laptop, sandbox, archived, oak, name, create, rename, afterSync, live };
}

test('a new record that clashes with an archived one can restore it', async () => {
  const { laptop, sandbox, archived, create, afterSync, live } = await withArchivedMill();
  await create();
  const [entry] = await afterSync();
  expect(entry).toMatchObject({
    state: 'rejected',
    error: expect.stringContaining('An archived record has this name.'),
    offer: 'Restore the archived record',
  });
  await laptop.api.acceptOffer({ id: entry.id });
  await laptop.restart();
  sandbox.fault('store-then-drop', { times: 1 });
  await afterSync();
  expect(await afterSync()).toEqual([]);
  expect(live().filter(([, title]) => title === 'Pine Mill')).toEqual([[archived.id, 'Pine Mill']]);
  expect(sandbox.records.get('companies', archived.id).values.city).toBe('Napa');
});

test("a rename takes an archived record's name only on the user's word for that draft", async () => {
  const { laptop, oak, name, rename, afterSync, live } = await withArchivedMill();
  await rename('Pine Mill');
  const [{ id }] = await afterSync();
  await laptop.api.acceptOffer({ id });
  await expect(laptop.api.acceptOffer({ id })).rejects.toThrow('nothing to accept');
  await laptop.api.editEntry({ id, changes: { [name]: 'PINE MILL' } });
  expect(await afterSync()).toMatchObject([{ offer: 'Take the name from the archived record' }]);
  await laptop.api.acceptOffer({ id });
  expect(await afterSync()).toEqual([]);
  expect(live()).toEqual([[oak.id, 'PINE MILL']]);
});

test('a conflict that never passes is tried five times, and keeps its reason', async () => {
  const { sandbox, rename, afterSync } = await withArchivedMill();
  let writes = 0;
  sandbox.intercept({ method: 'PATCH' }, () => {
    writes++;
    return Response.json({ detail: 'The record is locked.', code: 'conflict' }, { status: 409 });
  });
  await rename('Elm Mill');
  const error = expect.stringContaining('The record is locked.');
  expect(await afterSync()).toMatchObject([{ state: 'pending', error }]);
  for (let n = 0; n < 5; n++) await afterSync();
  expect(await afterSync()).toMatchObject([{ state: 'rejected', error, offer: null }]);
  expect(writes).toBe(5);
});

test('a create whose reply was lost is no clash when the server tidied its name', async () => {
  const { sandbox, create, afterSync, live } = await withArchivedMill();
  await create('Cafe\u0301  Mill');
  sandbox.intercept({ path: /add$/, times: 1 }, async (_request, proceed) => {
    const { id } = await (await proceed()).json();
    sandbox.records.edit('companies', id, { name: 'Caf\u00e9 Mill' });
    return 'drop';
  });
  await afterSync();
  expect(await afterSync()).toEqual([]);
  expect(live().map(([, title]) => title)).toEqual(['Oak Mill', 'Caf\u00e9 Mill']);
});
