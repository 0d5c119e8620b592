import { expect, test } from 'vitest';
import { pushStory, PATCH } from '../../../testing/push-story.ts';

test('changes to different fields both survive, and only mine is sent', async () => {
  const { sandbox, company, edit, someoneEdits, remote, sync } = await pushStory();
  await edit(company, { city: 'Napa', seats: 40 });
  someoneEdits({ seats: 55 });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(remote()).toMatchObject({ city: 'Napa', seats: 55 });
  expect(sandbox.requests.filter(({ method }) => method === 'PATCH')).toMatchObject([
    { body: { fields: [{ value: 'Napa' }] } },
  ]);
});

test.each([
  ['mine', 'Napa'],
  ['theirs', 'Eugene'],
] as const)('the same field is a conflict, and keeping %s gives %s', async (choice, city) => {
  const { laptop, company, edit, someoneEdits, remote, sync, outbox } = await pushStory();
  await edit(company, { city: 'Napa', seats: 41 });
  someoneEdits({ city: 'Eugene' });
  expect(await sync()).toMatchObject({ failed: 1 });
  expect(remote()).toMatchObject({ city: 'Eugene', seats: 40 });
  const [{ id, fields, error }] = await outbox();
  expect(error).toBe('Someone else also changed City.');
  expect(fields).toMatchObject([{ mine: 'Napa', theirs: 'Eugene', base: 'Reno' }, { mine: 41 }]);
  await expect(laptop.api.resolveConflict({ id, choices: {} })).rejects.toThrow(/every field/);
  await laptop.api.resolveConflict({ id, choices: { [fields[0].field.id]: choice } });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(remote()).toMatchObject({ city, seats: 41 });
});

test('keeping mine replaces only the value that was shown', async () => {
  const { laptop, company, edit, someoneEdits, sync, outbox } = await pushStory();
  await edit(company, { city: 'Napa' });
  someoneEdits({ city: 'Eugene' });
  await sync();
  const [{ id, fields }] = await outbox();
  someoneEdits({ city: 'Tacoma' });
  await laptop.api.resolveConflict({ id, choices: { [fields[0].field.id]: 'mine' } });
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'conflict', fields: [{ theirs: 'Tacoma' }] }]);
});

test.each([
  ['a filled field', 'city', null],
  ['an empty field', 'street', null],
  ['a field, with other work unsent', 'city', { seats: 41 }],
  ['a field that was edited again since', 'city', { city: 'Tacoma' }],
])(
  'a pull that changes %s behind an open form makes the save a conflict',
  async (_what, name, earlier) => {
    const { laptop, company, edit, someoneEdits, remote, sync, outbox } = await pushStory();
    const seen = (await laptop.api.getRecord(company)).values;
    someoneEdits({ [name]: 'Theirs' });
    await sync();
    if (earlier) await edit(company, earlier);
    await edit(company, { [name]: 'Mine' }, seen);
    await sync();
    expect(await outbox()).toMatchObject([{ state: 'conflict' }]);
    expect(remote()?.[name]).not.toBe('Mine');
  },
);

test('unsent work survives a pull of the same record', async () => {
  const { laptop, company, byId, edit, someoneEdits, loseRequest, remote, sync } =
    await pushStory();
  await edit(company, { city: 'Napa' });
  someoneEdits({ seats: 55 });
  loseRequest(PATCH, new Response('', { status: 503 }));
  await laptop.api.sync({ full: true });
  await laptop.restart();
  expect(await laptop.api.getRecord(company)).toMatchObject({
    values: await byId(company, { city: 'Napa', seats: 55 }),
    pending: { op: 'update' },
  });
  await sync();
  expect(remote()).toMatchObject({ city: 'Napa', seats: 55 });
});

test('a deal and an activity link to records that were all made offline', async () => {
  const { laptop, sandbox, create, schedule, sync } = await pushStory();
  await sandbox.stop();
  const { record: inn } = await create('companies', { name: 'Oak Inn' });
  const { record: deal } = await create('deals', {
    name: 'Ovens',
    stage: 'Proposal',
    company: [{ id: inn.id }],
  });
  await schedule('Measure up', { links: [deal] });
  expect(await sync()).toMatchObject({ waiting: 3 });
  expect((await laptop.api.getTimeline(deal)).upcoming).toMatchObject([{ note: 'Measure up' }]);
  await sandbox.start();
  expect(await sync()).toMatchObject({ upToDate: true });
  const [stored] = sandbox.records.list('deals');
  expect(stored.values.stage).toBe('Proposal');
  expect([stored.values.company].flat()).toEqual([(await laptop.api.getRecord(inn)).id]);
  expect(sandbox.scheduled.list()).toMatchObject([{ links: [{ object: 'deals', id: stored.id }] }]);
});

test('a stage move goes with other edits', async () => {
  const { sandbox, create, edit, sync } = await pushStory();
  const { record } = await create('deals', { name: 'Ovens', stage: 'Proposal' });
  await sync();
  await edit(record, { stage: 'Won', next_step: 'Deliver' });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.list('deals')).toMatchObject([
    { values: { stage: 'Won', next_step: 'Deliver' } },
  ]);
});

test('values of each kind can be cleared', async () => {
  const { company, edit, someoneEdits, remote, sync } = await pushStory();
  const filled = {
    city: 'Reno',
    seats: 40,
    segment: 'Hotel',
    delivery_days: ['Monday'],
    annual_spend: 500,
    contract_renewal: '2027-05-01',
    tax_exempt: true,
  };
  someoneEdits(filled);
  await sync();
  const names = Object.keys(filled);
  await edit(company, Object.fromEntries(names.map((name) => [name, null])));
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(names.filter((name) => remote()?.[name])).toEqual([]);
});

test.each([null, 'Napa'])(
  'a change to %s that the platform accepts and ignores is not called sent',
  async (city) => {
    const { company, edit, loseRequest, sync, outbox } = await pushStory();
    await edit(company, { city });
    loseRequest(PATCH, Response.json({}));
    await sync();
    expect(await outbox()).toMatchObject([
      { state: 'rejected', error: 'The platform accepted this, but did not change City.' },
    ]);
  },
);

test('bad values are refused by name, and nothing is saved', async () => {
  const { company, create, edit, outbox } = await pushStory();
  await expect(create('companies', { city: 'Napa' })).rejects.toThrow('Company Name is required.');
  await expect(create('deals', { name: 'Ovens' })).rejects.toThrow('Stage is required.');
  for (const [changes, cause] of [
    [{ name: '  ' }, 'Company Name is required.'],
    [{ display_name: 'Other' }, 'Display Name is read-only.'],
    [{ segment: [{ id: 'casino' }] }, 'Segment takes one of its choices.'],
    [{ owner: [{ id: 'nobody' }] }, 'Owner takes someone on the team.'],
    [{ seats: 1.5 }, 'Seats takes a whole number.'],
    [{ phone: '(415) 555-0123' }, 'Phone needs a number with its country code'],
    [{ deals: [{ id: 'nothing' }] }, 'Deals: the record to link is not on this computer.'],
  ] as const) {
    await expect(edit(company, changes)).rejects.toThrow(cause);
  }
  expect(await outbox()).toEqual([]);
});

test.each(['America/Los_Angeles', 'Pacific/Auckland'])(
  'an all-day date stays the same day in %s',
  async (zone) => {
    const { laptop, clock, company, byId, edit, remote, sync } = await pushStory(zone);
    await edit(company, { contract_renewal: '2027-04-10' });
    clock.timeZone = zone === 'Pacific/Auckland' ? 'America/Los_Angeles' : 'Pacific/Auckland';
    await sync();
    expect(remote()?.contract_renewal).toBe('2027-04-10');
    expect((await laptop.api.getRecord(company)).values).toMatchObject(
      await byId(company, { contract_renewal: '2027-04-10' }),
    );
  },
);

test.each([
  ['2027-04-10T12:00', '2027-04-10T10:00:00.000Z', []],
  [
    '2027-03-28T02:30',
    '2027-03-28T01:30:00.000Z',
    [expect.stringMatching(/skips 02:30.*set for 03:30/)],
  ],
  ['2027-10-31T02:30', '2027-10-31T00:30:00.000Z', [expect.stringMatching(/repeats 02:30/)]],
])('%s, booked in January in Amsterdam, is sent as %s', async (due, sent, warnings) => {
  const { sandbox, schedule, sync } = await pushStory('Europe/Amsterdam');
  expect(await schedule('Lunch', { due })).toMatchObject({ warnings });
  await sync();
  expect(sandbox.scheduled.list()).toMatchObject([{ due: sent }]);
});

test('an edit that is taken back stays in the Outbox while any of it remains', async () => {
  const { company, edit, outbox } = await pushStory();
  await edit(company, { city: 'Elko', seats: 41 });
  await edit(company, { city: 'Reno' });
  expect(await outbox()).toHaveLength(1);
  await edit(company, { seats: 40 });
  expect(await outbox()).toEqual([]);
});

test('taking back an edit whose reply was lost is sent', async () => {
  const { company, edit, sync, loseReply, remote } = await pushStory();
  await edit(company, { city: 'Elko' });
  loseReply({ method: 'PATCH' });
  await sync();
  await edit(company, { city: 'Reno' });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(remote()?.city).toBe('Reno');
});

test('an edit that has left once is not dropped when it is taken back', async () => {
  const { company, edit, sync, loseRequest, outbox } = await pushStory();
  await edit(company, { city: 'Elko' });
  loseRequest({ method: 'PATCH' }, Response.json({ detail: 'No' }, { status: 400 }));
  await sync();
  await edit(company, { city: 'Reno' });
  expect(await outbox()).toMatchObject([{ state: 'pending' }]);
});
