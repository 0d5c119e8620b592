import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PLATFORMS, withCustomer } from '../../../testing/conformance/connected.ts';
import { scratchFolder } from '../../../testing/folders.ts';
import { copyOf } from '../../../testing/laptop.ts';
import { ADD, PATCH, pushStory, SCHEDULE } from '../../../testing/push-story.ts';

const tooLarge = () => new Response('<html><h1>Too large</h1></html>', { status: 413 });

/** The platform changes the company after each write to it, as part of that write. */
async function storesAs(values) {
  const story = await pushStory();
  const { sandbox } = story;
  const when = ({ method, path }) => method === PATCH.method || ADD.path.test(path);
  const end = sandbox.intercept({ when }, async (_request, proceed) => {
    const reply = await proceed();
    for (const { id } of sandbox.records.list('companies'))
      sandbox.records.edit('companies', id, values);
    return reply;
  });
  return { ...story, end };
}

test.each(['edit', 'create'])('a text that is cut short is kept (%s)', async (kind) => {
  const { company, create, edit, sync, outbox, end } = await storesAs({ city: 'Salt La' });
  const city = 'Salt Lake City';
  const { record } = await (kind === 'edit'
    ? edit(company, { city })
    : create('companies', { name: 'Oak Inn', city }));
  await sync();
  await sync();
  const [entry] = await outbox();
  expect(entry).toMatchObject({ state: 'rejected', fields: [{ mine: city }] });
  expect(entry.error).toContain('kept only part of City');
  end();
  await edit(kind === 'edit' ? company : { ...record, id: entry.recordId ?? record.id }, {
    city: 'SLC',
  });
  expect(await sync()).toMatchObject({ upToDate: true });
});

test.each(['Salt Lake City', 'SALT LAKE CITY'])('a text stored as %s has arrived', async (city) => {
  const { company, edit, sync } = await storesAs({ city });
  await edit(company, { city: 'Salt  Lake City' });
  expect(await sync()).toMatchObject({ upToDate: true });
});

test.each(['edit', 'create'])('a list that is applied in part is kept (%s)', async (kind) => {
  const stored = {};
  const { laptop, company, create, edit, sync, outbox } = await storesAs(stored);
  const { fields } = await laptop.api.getCollection(company);
  const { name, options } = fields.find(
    ({ type, multiple, options }) => type === 'choice' && multiple && options?.length > 2,
  );
  stored[name] = [options[0].label];
  const list = { [name]: options.slice(0, 2) };
  await (kind === 'edit' ? edit(company, list) : create('companies', { name: 'Oak', ...list }));
  await sync();
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'rejected' }]);
});

test.each([
  ['ignored', 'Reno', [{ state: 'rejected', fields: [{ mine: 'Ely' }] }]],
  ['applied', 'Ely', []],
])('an edit that was %s is checked later if its read-back fails', async (_how, city, left) => {
  const { sandbox, company, edit, someoneEdits, sync, outbox } = await pushStory();
  let hasDropped = false;
  sandbox.intercept(PATCH, async (_request, proceed) => {
    const reply = await proceed();
    someoneEdits({ city });
    if (!hasDropped) sandbox.intercept({ times: 1 }, () => ((hasDropped = true), 'drop'));
    return reply;
  });
  await edit(company, { city: 'Ely' });
  await sync();
  await sync();
  expect(hasDropped).toBe(true);
  expect(await outbox()).toMatchObject(left);
});

test('a 404 does not complete a cancellation while the collection is forbidden', async () => {
  const { laptop, sandbox, schedule, sync, outbox, notes } = await pushStory();
  const { record } = await schedule('Call');
  await sync();
  await laptop.api.cancelActivity({ ...record, id: sandbox.scheduled.list()[0].id });
  const end = sandbox.intercept(
    { when: ({ path }) => path.startsWith(SCHEDULE.path) },
    ({ path }) =>
      Response.json({ detail: 'Not found.' }, { status: path === SCHEDULE.path ? 403 : 404 }),
  );
  await sync();
  const [entry] = await outbox();
  expect(entry).toMatchObject({ needsUser: true, error: expect.stringContaining('cannot tell') });
  end();
  await laptop.api.retryEntry(entry);
  await sync();
  expect([notes(), await outbox()]).toEqual([[], []]);
});

test('a user who may not list a collection can still edit and cancel by id', async () => {
  const { laptop, sandbox, company, edit, schedule, sync, outbox, notes } = await pushStory();
  const { record } = await schedule('Call');
  await sync();
  await laptop.api.cancelActivity({ ...record, id: sandbox.scheduled.list()[0].id });
  await edit(company, { city: 'Ely' });
  const isList = ({ path }) => path === SCHEDULE.path || path.endsWith('/search');
  sandbox.intercept({ when: isList }, () => Response.json({ detail: 'No.' }, { status: 403 }));
  await sync();
  expect([notes(), await outbox()]).toEqual([[], []]);
});

test("a proxy's 413 rejects no edit", async () => {
  const { company, edit, loseRequest, sync, outbox } = await pushStory();
  await edit(company, { city: 'Ely' });
  loseRequest(PATCH, tooLarge());
  await sync();
  expect(await outbox()).toMatchObject([{ needsUser: false }]);
  expect(await sync()).toMatchObject({ upToDate: true });
});

test.each(PLATFORMS.filter(([id]) => id !== 'teambridge'))(
  'a file that a proxy finds too large goes to %s once, and the user is told',
  async (id, adapter) => {
    const { laptop, server, customer, addressOf, sync, outbox } = await withCustomer(adapter);
    const record = { ...(await addressOf('record')), id: customer };
    const path = join(scratchFolder(), 'photo.txt');
    writeFileSync(path, 'A shelf');
    const { support } = await laptop.api.getDocuments(record);
    await laptop.api.attachFile({ ...record, path, place: support.filing?.places[0].id });
    let tries = 0;
    const when = id === 'kizen' ? ({ path }) => path.endsWith('/storage') : server.isWrite;
    server.intercept({ when }, () => (tries++, tooLarge()));
    await sync();
    await sync();
    expect(tries).toBe(1);
    expect(await outbox()).toMatchObject([
      { state: 'unknown', needsUser: true, error: expect.stringMatching(/proxy.*too large/) },
    ]);
  },
);

test('a draft that was edited back is not given up for what a copy sent', async () => {
  const { laptop, customer, schedule, sync, outbox } = await withCustomer(
    Object.fromEntries(PLATFORMS).comind,
  );
  const { record } = await schedule('First', customer);
  await laptop.api.updateActivity({ ...record, note: 'Second' });
  const copy = await copyOf(laptop);
  await laptop.api.updateActivity({ ...record, note: 'First' });
  await copy.sync();
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'conflict', fields: [{ mine: '<p>First</p>' }] }]);
});
