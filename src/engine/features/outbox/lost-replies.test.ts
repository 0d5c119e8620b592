import { expect, test } from 'vitest';
import { DAY, HOUR } from '../../../domain/clock.ts';
import { ADD, badGateway, pushStory, PATCH, SCHEDULE } from '../../../testing/push-story.ts';

test.each(['drop', '502', 'crash'])(
  'a stored create that ends in a %s arrives once, linked to the local one',
  async (how) => {
    const { laptop, sandbox, company, schedule, loseReply, crashAfter, sync, outbox } =
      await pushStory();
    const { record } = await schedule('Samples');
    if (how === 'crash') await crashAfter(SCHEDULE);
    else {
      loseReply(SCHEDULE, how === 'drop' ? how : badGateway());
      await sync();
      await laptop.restart();
    }
    expect(await outbox()).toMatchObject([{ state: how === 'crash' ? 'sending' : 'unknown' }]);
    expect(await sync()).toMatchObject({ upToDate: true });
    const { id } = await laptop.api.getRecord(record);
    expect(sandbox.scheduled.list()).toMatchObject([{ id }]);
    expect((await laptop.api.getTimeline(company)).upcoming).toMatchObject([{ id, pending: null }]);
  },
);

test.each([
  ['loseReply', 0],
  ['loseReply', 1],
  ['loseRequest', 0],
  ['loseRequest', 1],
] as const)('identical activities arrive as two despite %s on number %i', async (fault, which) => {
  const rep = await pushStory();
  const saved = [await rep.schedule('Same'), await rep.schedule('Same')];
  rep[fault]({ ...SCHEDULE, when: () => rep.notes().length === which }, badGateway());
  await rep.sync();
  expect(await rep.sync()).toMatchObject({ upToDate: true });
  expect(rep.notes()).toEqual(['Same', 'Same']);
  const [a, b] = await Promise.all(saved.map(({ record }) => rep.laptop.api.getRecord(record)));
  expect(a.id).not.toBe(b.id);
});

test('a lookalike that was already there is not taken for a lost create', async () => {
  const { sandbox, company, schedule, loseRequest, sync, notes } = await pushStory();
  const links = [{ object: 'companies', id: company.id }] as const;
  sandbox.scheduled.add({ type: 'site_visit', due: '2027-01-14T16:00:00Z', note: 'Same', links });
  await sync();
  await schedule('Same');
  loseRequest(SCHEDULE);
  await sync();
  await sync();
  expect(notes()).toEqual(['Same', 'Same']);
});

test('a lost create does not claim a fuller one, which would then be doubled', async () => {
  const { laptop, schedule, loseRequest, loseReply, sync, outbox, notes } = await pushStory();
  await schedule('');
  await schedule('With a note');
  loseRequest(SCHEDULE, badGateway());
  loseReply(SCHEDULE, badGateway());
  await sync();
  await sync();
  const [asking] = await outbox();
  const candidateId = asking.candidates?.[0].id;
  await expect(laptop.api.confirmArrived({ id: asking.id, candidateId })).rejects.toThrow(
    /another of your changes/,
  );
  await laptop.api.retryEntry(asking);
  await sync();
  expect(notes()).toEqual(['With a note', '']);
});

test.each([undefined, 'drop'])(
  'an edit while the create is in flight wins (reply: %s)',
  async (reply) => {
    const { laptop, sandbox, schedule, sync, notes } = await pushStory();
    const { record } = await schedule('First');
    sandbox.intercept({ ...SCHEDULE, times: 1 }, async (_request, proceed) => {
      await proceed();
      await laptop.api.updateActivity({ ...record, note: 'Later' });
      return reply;
    });
    await sync();
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(notes()).toEqual(['Later']);
  },
);

test('an edit just before the create leaves is the text that is sent', async () => {
  const { laptop, sandbox, schedule, sync, notes } = await pushStory();
  const { record } = await schedule('First');
  sandbox.intercept({ ...SCHEDULE, method: 'GET', times: 1 }, () =>
    laptop.api.updateActivity({ ...record, note: 'Later' }),
  );
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(notes()).toEqual(['Later']);
});

test.each([{ due: '2027-09-01T10:00:00Z' }, { note: 'Reworded', links: [] }])(
  'after a lost reply and the edit %j by someone else, the user is asked',
  async (change) => {
    const { laptop, sandbox, schedule, loseReply, sync, outbox } = await pushStory();
    const { record } = await schedule('Samples');
    loseReply(SCHEDULE);
    await sync();
    const { id } = sandbox.scheduled.edit(sandbox.scheduled.list()[0].id, change);
    expect(await sync()).toMatchObject({ failed: 1 });
    const [entry] = await outbox();
    expect(entry).toMatchObject({ state: 'unknown', candidates: [{ id }] });
    expect(entry.candidates?.[0].differences.map(({ field }) => field.id)).toEqual(
      Object.keys(change),
    );
    await laptop.api.confirmArrived({ id: entry.id, candidateId: id });
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(sandbox.scheduled.list()).toMatchObject([
      { id: (await laptop.api.getRecord(record)).id },
    ]);
  },
);

test.each([0, DAY, -DAY])(
  'a record renamed after a lost reply is not made again (server %i ms ahead)',
  async (skew) => {
    const { sandbox, clock, create, sync, outbox } = await pushStory();
    sandbox.intercept({ path: /\/(add|search)$/ }, async (request, proceed) => {
      clock.time += skew;
      const reply = await proceed();
      reply.headers.set('Date', new Date(clock.time).toUTCString());
      clock.time -= skew;
      return request.path.endsWith('/add') ? 'drop' : reply;
    });
    await create('deals', { name: 'Ovens', stage: 'Lead' });
    await sync();
    clock.time += HOUR;
    const updated = new Date(clock.time + skew).toISOString();
    const { id } = sandbox.records.edit(
      'deals',
      sandbox.records.list('deals')[0].id,
      { name: 'Grills' },
      { updated },
    );
    await sync();
    expect(await outbox()).toMatchObject([
      { needsUser: true, candidates: [{ id, title: 'Grills' }] },
    ]);
    expect(sandbox.records.list('deals')).toHaveLength(1);
  },
);

test('where Satchel may not look it asks, and “send it again” does', async () => {
  const { laptop, sandbox, create, loseRequest, sync, outbox } = await pushStory();
  sandbox.intercept({ path: /\/lookup$/ }, () => Response.json({}, { status: 403 }));
  await create('companies', { name: 'Oak Inn' });
  loseRequest(ADD);
  await sync();
  await sync();
  const [entry] = await outbox();
  expect(entry).toMatchObject({ needsUser: true, candidates: [] });
  await laptop.api.retryEntry(entry);
  await sync();
  expect(sandbox.records.list('companies').map(({ title }) => title)).toEqual([
    'Pine Mill',
    'Oak Inn',
  ]);
});

test('a deal whose reply is lost reaches its stage, though the create ignored it', async () => {
  const { sandbox, create, sync } = await pushStory();
  await create('deals', { name: 'Ovens', stage: 'Proposal' });
  sandbox.intercept(ADD, async (_request, proceed) => {
    await proceed();
    sandbox.records.edit('deals', sandbox.records.list('deals')[0].id, { stage: 'Lead' });
    return 'drop';
  });
  await sync();
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.list('deals')).toMatchObject([{ values: { stage: 'Proposal' } }]);
});

test('my own text, respelled by the platform after a lost reply, is no conflict', async () => {
  const { sandbox, create, edit, loseReply, sync } = await pushStory();
  const { record } = await create('companies', { name: 'Oak Inn', phone: '+1 415 555 0100' });
  loseReply(ADD);
  await sync();
  await edit(record, { phone: '+1 415 555 0101' });
  loseReply(PATCH);
  await sync();
  await edit(record, { phone: '+1 415 555 0102' });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.list('companies')[1].values.phone).toBe('+14155550102');
});

test('an update whose reply was lost does not undo a later change', async () => {
  const { company, edit, loseReply, someoneEdits, remote, sync, outbox } = await pushStory();
  await edit(company, { city: 'Napa' });
  loseReply(PATCH);
  await sync();
  someoneEdits({ city: 'Eugene' });
  await sync();
  expect([remote()?.city, await outbox()]).toMatchObject(['Eugene', [{ state: 'conflict' }]]);
});

test('an entry left in sending by a crash can be discarded, and its undo doubles nothing', async () => {
  const { laptop, schedule, crashAfter, sync, outbox, notes } = await pushStory();
  await schedule('Samples');
  await crashAfter(SCHEDULE);
  const [entry] = await outbox();
  await laptop.api.discardEntry(entry);
  await laptop.api.restoreEntry(entry);
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(notes()).toEqual(['Samples']);
});

test('an entry in flight can be neither discarded nor rewritten', async () => {
  const { laptop, sandbox, schedule, sync, notes } = await pushStory();
  const { entryId: id } = await schedule('Samples');
  const results: unknown[] = [];
  sandbox.intercept(SCHEDULE, async () => {
    results.push(await laptop.engine.call('discardEntry', { id }));
    results.push(await laptop.engine.call('editEntry', { id, changes: { note: 'Other' } }));
  });
  await sync();
  expect(results).toMatchObject([{ error: { code: 'busy' } }, { error: { code: 'busy' } }]);
  expect(notes()).toEqual(['Samples']);
});

test('a write that always meets a 500 ends as rejected', async () => {
  const { sandbox, schedule, sync, outbox } = await pushStory();
  await schedule('Samples');
  sandbox.intercept(SCHEDULE, () => new Response('', { status: 500 }));
  for (let round = 0; round < 6; round++) await sync();
  expect(await outbox()).toMatchObject([
    { state: 'rejected', error: expect.stringMatching(/5 times/) },
  ]);
});
