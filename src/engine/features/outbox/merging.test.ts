import { expect, test } from 'vitest';
import { DAY } from '../../../domain/clock.ts';
import { ADD, PATCH, pushStory, refusal, SCHEDULE } from '../../../testing/push-story.ts';

test("a colleague's text that differs from my lost edit only in its signs is a conflict", async () => {
  const { company, edit, loseRequest, someoneEdits, sync, outbox } = await pushStory();
  await edit(company, { city: '-18 C, discount 1.5%' });
  loseRequest(PATCH);
  await sync();
  someoneEdits({ city: '18 C, discount 15%' });
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'conflict' }]);
});

test('a change of capitals that is lost gives my next edit no conflict', async () => {
  const { company, edit, loseRequest, sync, remote } = await pushStory();
  await edit(company, { city: 'RENO' });
  loseRequest(PATCH);
  await sync();
  await edit(company, { city: 'Ely' });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(remote()?.city).toBe('Ely');
});

test('a number that the platform rounds is mine, though its reply was lost', async () => {
  const { sandbox, company, byId, edit, sync, remote, someoneEdits, laptop } = await pushStory();
  const { fields } = await laptop.api.getCollection(company);
  const { name } = fields.find(({ type, readOnly }) => type === 'money' && !readOnly);
  await edit(company, await byId(company, { [name]: { amount: 10.456, currency: 'USD' } }));
  sandbox.intercept({ ...PATCH, times: 1 }, () => (someoneEdits({ [name]: 10.46 }), 'drop'));
  await sync();
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(JSON.stringify(remote()?.[name])).toContain('10.46');
});

test('undoing a discard leaves a newer edit that was sent, and brings back the rest', async () => {
  const { laptop, company, edit, sync, remote } = await pushStory();
  const { entryId: id } = await edit(company, { city: 'Napa', seats: 41 });
  await laptop.api.discardEntry({ id });
  await edit(company, { city: 'Ely' });
  await sync();
  await laptop.api.restoreEntry({ id });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(remote()).toMatchObject({ city: 'Ely', seats: 41 });
});

test.each([true, false])(
  'a stage move that lands before a refusal is no conflict (record read again: %s)',
  async (isReread) => {
    const { sandbox, create, edit, sync, outbox } = await pushStory();
    const { record } = await create('deals', { name: 'Ovens', stage: 'Lead' });
    await sync();
    await edit(record, { stage: 'Proposal', name: 'Grills' });
    sandbox.intercept({ ...PATCH, when: ({ path }) => !path.endsWith('/move'), times: 1 }, () => {
      const isRecord = ({ path }) => path.startsWith('/records/');
      if (!isReread) sandbox.intercept({ when: isRecord, times: 1 }, () => 'drop');
      return Response.json({ fields: [{ value: ['Taken'] }] }, { status: 400 });
    });
    await sync();
    const [entry] = await outbox();
    expect(entry.fields.filter(({ isRefused }) => isRefused)).toMatchObject([{ mine: 'Grills' }]);
    if (isReread) {
      expect(entry.error).toMatch(
        /^Stage arrived, but .*Name did not\. Kizen refused this.*Taken/i,
      );
      expect(entry.fields).toHaveLength(1);
    }
    await edit(record, { stage: 'Lead', name: 'Fryers' });
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(sandbox.records.list('deals')).toMatchObject([
      { values: { stage: 'Lead', name: 'Fryers' } },
    ]);
  },
);

test('my addition to a list and a colleague’s both stand', async () => {
  const { laptop, sandbox, company, edit, sync } = await pushStory();
  const { fields } = await laptop.api.getCollection(company);
  const field = fields.find(
    ({ type, multiple, options }) => type === 'choice' && multiple && options?.length > 2,
  );
  const [a, b, c] = field.options;
  sandbox.records.edit('companies', company.id, { [field.name]: [a.label] });
  await sync();
  await edit(company, { [field.name]: [b] });
  sandbox.records.edit('companies', company.id, { [field.name]: [a.label, c.label] });
  expect(await sync()).toMatchObject({ upToDate: true });
  const { values } = await laptop.api.getRecord(company);
  expect(values[field.id].map(({ id }) => id).sort()).toEqual([b.id, c.id].sort());
});

test('a text that a create leaves out is sent as an edit, and kept if that fails', async () => {
  const { sandbox, create, sync, outbox } = await pushStory();
  await create('companies', { name: 'Oak Inn', city: 'Ely' });
  sandbox.intercept(ADD, async (_request, proceed) => {
    await proceed();
    sandbox.records.edit('companies', sandbox.records.list('companies')[1].id, { city: null });
  });
  sandbox.intercept(PATCH, () => refusal('Not for you'));
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'rejected', fields: [{ mine: 'Ely' }] }]);
});

test.each([
  ['ahead at a sync', 0, 365 * DAY],
  ['behind at the discard', -365 * DAY, 0],
])('a laptop clock that is a year %s purges no discard', async (_when, atDiscard, atSync) => {
  const { laptop, sandbox, clock, company, edit, sync, outbox } = await pushStory();
  const real = clock.time;
  let serverTime = real;
  const end = sandbox.intercept({}, async (_request, proceed) => {
    const reply = await proceed();
    reply.headers.set('Date', new Date(serverTime).toUTCString());
    return reply;
  });
  clock.time = real + atDiscard;
  const { entryId: id } = await edit(company, { city: 'Napa' });
  await laptop.api.discardEntry({ id });
  clock.time = real + atSync;
  await sync();
  expect(await laptop.api.listOutboxHistory()).toMatchObject([{ id, discarded: true }]);

  clock.time = serverTime = real + 31 * DAY;
  await sync();
  end();
  expect([await laptop.api.listOutboxHistory(), await outbox()]).toEqual([[], []]);
});

test('an edit of line breaks alone is sent, though the form showed an untidied text', async () => {
  const { laptop, sandbox, schedule, sync, notes } = await pushStory();
  const { record } = await schedule('Milk Eggs');
  await sync();
  const { id } = sandbox.scheduled.list()[0];
  const changes = { note: 'Milk\nEggs' };
  await laptop.api.editRecord({ ...record, id, changes, seen: { note: 'Milk  Eggs' } });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(notes()).toEqual(['Milk\nEggs']);
});

test.each([
  ['late in a long push', 12, false],
  ['before the link drops', 1, true],
])('a text that a create leaves out %s stays in the outbox', async (_when, count, drops) => {
  const { sandbox, schedule, sync, outbox } = await pushStory();
  for (let n = 1; n <= count; n++) await schedule(`Visit ${n}`);
  const isLast = ({ body }) => body.note === `Visit ${count}`;
  sandbox.intercept({ ...SCHEDULE, when: isLast }, async (_request, proceed) => {
    const reply = await proceed();
    sandbox.scheduled.edit((await reply.clone().json()).id, { note: '' });
    if (drops) sandbox.intercept({ times: 1 }, () => 'drop');
    return reply;
  });
  await sync();
  if (drops) await sync();
  expect(await outbox()).toMatchObject([
    { state: 'conflict', fields: [{ mine: `Visit ${count}` }] },
  ]);
});

test('a text that a colleague clears after it was seen to arrive raises no question', async () => {
  const { sandbox, schedule, sync } = await pushStory();
  for (let n = 1; n <= 12; n++) await schedule(`Visit ${n}`);
  await sync();
  for (const { id } of sandbox.scheduled.list()) sandbox.scheduled.edit(id, { note: '' });
  expect(await sync()).toMatchObject({ upToDate: true });
});
