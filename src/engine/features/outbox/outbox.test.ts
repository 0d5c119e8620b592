import { expect, test } from 'vitest';
import { ADD, pushStory, refusal, SCHEDULE } from '../../../testing/push-story.ts';

test('of three entries the refused one keeps its draft and reason, and goes once edited', async () => {
  const { laptop, schedule, loseRequest, sync, outbox, notes } = await pushStory();
  for (const note of ['One', 'Two', 'Three']) await schedule(note);
  loseRequest({ ...SCHEDULE, when: () => notes().length === 1 }, refusal('That day is closed.'));
  expect(await sync()).toMatchObject({
    failed: 1,
    waiting: 0,
    summary: '1 change needs your attention · synced just now',
  });
  await sync();
  expect(notes()).toEqual(['One', 'Three']);
  const [entry] = await outbox();
  expect(entry).toMatchObject({
    state: 'rejected',
    error: 'Kizen refused this. That day is closed.',
    event: { note: 'Two' },
  });
  await expect(laptop.api.editEntry({ id: entry.id, changes: { due: null } })).rejects.toThrow(
    'Due is required.',
  );
  await laptop.api.editEntry({ id: entry.id, changes: { due: '2027-01-15T10:00' } });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(notes()).toEqual(['One', 'Three', 'Two']);
});

test('work on a record that was deleted is kept and flagged, and can be pointed elsewhere', async () => {
  const { laptop, sandbox, company, byId, create, edit, schedule, sync, outbox } =
    await pushStory();
  await schedule('Samples');
  await edit(company, { city: 'Napa' });
  sandbox.records.archive('companies', company.id);
  expect(await laptop.api.sync({ full: true })).toMatchObject({ failed: 2 });
  const [visit, change] = await outbox();
  expect(visit).toMatchObject({
    error: expect.stringMatching(/“Pine Mill” was deleted/),
    event: { note: 'Samples' },
  });
  expect(change).toMatchObject({
    error: expect.stringMatching(/was deleted/),
    recordExists: false,
  });

  await laptop.api.editEntry({ id: change.id, changes: await byId(company, { seats: 12 }) });
  const { record } = await create('companies', { name: 'Oak Inn' });
  await laptop.api.editEntry({ id: visit.id, changes: { links: [{ id: record.id }] } });
  await sync();
  expect(sandbox.scheduled.list()).toMatchObject([
    { links: [{ id: (await laptop.api.getRecord(record)).id }] },
  ]);
  expect(await outbox()).toMatchObject([
    { summary: 'Edit Pine Mill', fields: [{ mine: 'Napa' }, { mine: 12 }] },
  ]);
});

test('a stuck create blocks only what depends on it', async () => {
  const { laptop, company, byId, create, edit, schedule, remote, sync, outbox, notes } =
    await pushStory();
  const { record } = await create('companies', { name: 'Pine Mill' });
  await schedule('Dependent', { links: [record] });
  await schedule('Free');
  await edit(company, { city: 'Napa' });
  await sync();
  expect([notes(), remote()?.city]).toEqual([['Free'], 'Napa']);
  const [stuck, dependent] = await outbox();
  expect(stuck.error).toMatch(/already exists/);
  expect(dependent).toMatchObject({ state: 'pending', waitingFor: 'Create Pine Mill' });
  await laptop.api.editEntry({
    id: stuck.id,
    changes: await byId(record, { name: 'Pine Mill East' }),
  });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(notes()).toEqual(['Free', 'Dependent']);
});

test('an edit behind a rewritten create meets no false conflict', async () => {
  const { laptop, sandbox, byId, create, edit, sync, outbox } = await pushStory();
  const { record } = await create('companies', { name: 'Oak Inn', city: 'First' });
  sandbox.intercept({ ...ADD, times: 1 }, () =>
    edit(record, { city: 'Last' }).then(() => refusal('No.')),
  );
  await sync();
  await laptop.api.editEntry({
    id: (await outbox())[0].id,
    changes: await byId(record, { city: 'Fixed' }),
  });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.list('companies')[1].values.city).toBe('Last');
});

test('a field that no longer exists can be dropped from a draft', async () => {
  const { laptop, sandbox, company, edit, remote, sync, outbox } = await pushStory();
  sandbox.intercept({ path: /^\/custom-objects\/.*\/fields$/ }, async (_request, proceed) => {
    const body = await (await proceed()).json();
    return Response.json((body.results ?? body).filter(({ name }) => name !== 'city'));
  });
  await edit(company, { city: 'Napa', seats: 41 });
  const [{ id, fields }] = await outbox();
  await laptop.api.discardEntry({ id });
  await laptop.api.sync();
  await laptop.api.restoreEntry({ id });
  await sync();
  expect(await outbox()).toMatchObject([{ error: expect.stringMatching(/no longer exists/) }]);
  await laptop.api.editEntry({ id, changes: { [fields[0].field.id]: null } });
  await sync();
  expect([await outbox(), remote()]).toMatchObject([[], { city: 'Reno', seats: 41 }]);
});

test('a discarded edit leaves the record, and comes back on undo', async () => {
  const { laptop, company, byId, edit, remote, sync, outbox } = await pushStory();
  await edit(company, { city: 'Napa' });
  const [entry] = await outbox();
  await laptop.api.discardEntry(entry);
  expect(await laptop.api.getRecord(company)).toMatchObject({
    values: await byId(company, { city: 'Reno' }),
    pending: null,
  });
  await sync();
  expect([remote()?.city, await laptop.api.listOutboxHistory()]).toMatchObject([
    'Reno',
    [{ discarded: true }],
  ]);
  await laptop.api.restoreEntry(entry);
  await sync();
  expect(remote()?.city).toBe('Napa');
});

test('discarding a create flags what needs it at once, and undo frees it', async () => {
  const { laptop, create, schedule, sync, outbox, notes } = await pushStory();
  await schedule('Dependent', { links: [(await create('companies', { name: 'Oak Inn' })).record] });
  const [entry] = await outbox();
  await laptop.api.discardEntry(entry);
  expect(await outbox()).toMatchObject([
    { needsUser: true, error: expect.stringMatching(/discarded/) },
  ]);
  await sync();
  expect(notes()).toEqual([]);
  await laptop.api.restoreEntry(entry);
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(notes()).toEqual(['Dependent']);
});

test('two new records cannot wait for each other, though they can link both ways', async () => {
  const { laptop, byId, create, edit, sync, outbox } = await pushStory();
  const { record: inn } = await create('companies', { name: 'Oak Inn' });
  const { record: deal } = await create('deals', {
    name: 'Ovens',
    stage: 'Lead',
    company: [{ id: inn.id }],
  });
  const back = { deals: [{ id: deal.id }] };
  const [{ id }] = await outbox();
  await expect(laptop.api.editEntry({ id, changes: await byId(inn, back) })).rejects.toThrow(
    /each wait for the other/,
  );
  await edit(inn, back);
  expect(await sync()).toMatchObject({ upToDate: true });
});

test('the export holds all unsent work in words, and no secret', async () => {
  const { laptop, sandbox, company, edit, schedule, someoneEdits, sync } = await pushStory();
  await edit(company, { city: 'Napa' });
  someoneEdits({ city: 'Eugene' });
  await sync();
  await schedule('Bring "samples"\nand prices');
  const text = await laptop.api.exportUnsent();
  const [change, visit] = JSON.parse(text).unsent;
  expect(change).toMatchObject({
    summary: 'Edit Pine Mill',
    connection: 'crm',
    collection: 'Companies',
    state: 'conflict',
    fields: [{ field: 'City', mine: 'Napa', before: 'Reno', theirs: 'Eugene' }],
  });
  expect(Object.fromEntries(visit.fields.map(({ field, mine }) => [field, mine]))).toMatchObject({
    Type: 'Site Visit',
    Note: 'Bring "samples"\nand prices',
    'Linked records': 'Pine Mill',
    Due: '2027-01-14T16:00:00.000Z',
  });
  expect(text).not.toContain(sandbox.secrets.apiKey);
});
