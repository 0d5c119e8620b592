import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../domain/clock.ts';
import { LOG, visitStory } from '../../../testing/visit-story.ts';
import { badGateway, refusal } from '../../../testing/push-story.ts';
import { serviceDesk } from '../../../testing/service-desk.ts';

test('a logged activity shows at once, takes its activity off the agenda, and arrives once', async () => {
  const { log, completes, planned, timeline, agenda, sync, sandbox, laptop, company, remote } =
    await visitStory();
  await log({ outcome: 'Order Taken', order_value: 250, account_health: 5 }, completes);
  await laptop.restart();
  expect(await agenda()).toEqual([]);
  expect((await laptop.api.getRecord(company)).pending).toMatchObject({ op: 'update' });
  const { upcoming, past } = await timeline();
  expect(upcoming).toEqual([]);
  expect(past.filter(({ pending }) => pending)).toMatchObject([
    { title: 'Account Health: 3 → 5' },
    {
      kind: 'logged',
      note: 'Met the buyer',
      values: [{}, { value: { amount: 250 } }, { value: 5 }],
    },
  ]);

  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.logged.list()).toMatchObject([
    {
      notes: '<p>Met the buyer</p>',
      scheduledId: planned.id,
      values: { outcome: 'Order Taken', order_value: 250, account_health: 5 },
    },
  ]);
  expect(remote()?.account_health).toBe(5);
  expect(await agenda()).toEqual([]);
  expect((await timeline()).past.filter(({ kind }) => kind !== 'change')).toMatchObject([
    { pending: null },
  ]);
});

test('discarding a logged activity brings its activity back, and the undo takes it away', async () => {
  const { log, completes, planned, agenda, laptop } = await visitStory();
  const { entryId: id } = await log({}, completes);
  await laptop.api.discardEntry({ id });
  expect(await agenda()).toEqual([planned.id]);
  await laptop.api.restoreEntry({ id });
  expect(await agenda()).toEqual([]);
});

test('an activity scheduled and completed offline arrives completed', async () => {
  const { log, schedule, sync, sandbox } = await visitStory();
  const { record } = await schedule('Drop in');
  await log({}, { completes: { id: record.id } });
  expect(await sync()).toMatchObject({ upToDate: true });
  const arrived = sandbox.scheduled.list().find(({ note }) => note === 'Drop in');
  expect(sandbox.logged.list()).toMatchObject([{ scheduledId: arrived?.id }]);
});

test('an untouched prefill never overwrites a newer value', async () => {
  const { log, someoneEdits, sync, remote, sandbox } = await visitStory();
  await log();
  someoneEdits({ account_health: 1 });
  await sync();
  expect(sandbox.logged.list()).toHaveLength(1);
  expect(remote()?.account_health).toBe(1);
});

test('a linked field that we both changed is a conflict, and the logged activity waits for the answer', async () => {
  const { log, someoneEdits, sync, remote, sandbox, outbox, states, laptop } = await visitStory();
  await log({ account_health: 5 });
  someoneEdits({ account_health: 1 });
  await sync();
  expect(await states()).toEqual(['conflict', 'pending']);
  const [{ id, fields }] = await outbox();
  await laptop.api.resolveConflict({ id, choices: { [fields[0].field.id]: 'theirs' } });
  await sync();
  expect(sandbox.logged.list()).toMatchObject([{ values: { account_health: 1 } }]);
  expect(remote()?.account_health).toBe(1);
});

test('a cleared prefill clears the record', async () => {
  const { log, sync, remote } = await visitStory();
  await log({ account_health: null });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(remote()).not.toHaveProperty('account_health');
});

test('the rules hold in the engine, and what passes them passes the platform', async () => {
  const { log, sync, sandbox, laptop, company, outbox, remote } = await visitStory();
  const { id } = sandbox.records.add('deals', { name: 'Cheese' });
  await sync();
  const links = [company, await laptop.at(`crm/deals/${id}`)].map((each) => ({
    id: each.id,
    collection: each.collectionId,
  }));
  await expect(log({ discount: 11, stage: null }, { links }, 'Quote Review')).rejects.toThrow(
    'Approved By is required. Payment Terms is required. Stage is required.',
  );
  await expect(log({}, { at: '2099-01-01T10:00' })).rejects.toThrow('still to come');
  const unknown = [{ id: 'no such outcome' }];
  await expect(log({ account_health: 5, outcome: unknown })).rejects.toThrow('one of its choices');
  expect(await outbox()).toEqual([]);

  const filled = {
    discount: 9,
    first_delivery: '2026-10-01',
    price_lock: true,
    payment_terms: 'Net 30',
  };
  await log(filled, { links }, 'Quote Review');
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.logged.list()).toMatchObject([{ values: { ...filled, stage: 'Lead' } }]);
  expect(remote()?.payment_terms).toBe('Net 30');
});

test('a late push says when the visit took place, and is still found after a lost reply', async () => {
  const { log, clock, sync, sandbox, loseReply, states } = await visitStory();
  await log({}, { at: '2020-01-14T10:30' });
  clock.time += DAY;
  loseReply(LOG);
  await sync();
  await sync();
  expect(await states()).toEqual([]);
  expect(sandbox.logged.list().map(({ notes }) => notes)).toEqual([
    '<p>Met the buyer</p><p>Took place on 14 January 2020 at 10:30 (America/Denver).</p>',
  ]);
});

test("a push alone brings back the platform's own copy of the logged activity", async () => {
  const { log, laptop, sandbox, timeline } = await visitStory();
  await log({}, { at: '2020-01-14T10:30' });
  sandbox.intercept({ path: '/activities/scheduled-activity' }, () => 'drop');
  await laptop.api.sync({ requested: false });
  const [logged] = (await timeline()).past.filter(({ kind }) => kind === 'logged');
  expect(logged.at).toBe(sandbox.logged.list()[0].loggedAt);
});

test('a crash while sending does not double the logged activity', async () => {
  const { log, completes, crashAfter, sync, sandbox, agenda } = await visitStory();
  await log({}, completes);
  await crashAfter(LOG);
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.logged.list()).toHaveLength(1);
  expect(await agenda()).toEqual([]);
});

test('a logged activity that cannot be found is sent again only when the user says so', async () => {
  const { log, sync, sandbox, loseRequest, outbox, laptop, there } = await visitStory();
  const twin = { notes: '<p>Met the buyer</p>', values: { outcome: 'No Change' } };
  sandbox.logged.add({ type: 'site_visit', links: there, ...twin });
  await sync();
  const { entryId: id } = await log();
  loseRequest(LOG, badGateway());
  for (let round = 0; round < 3; round++) await sync();
  expect(await outbox()).toMatchObject([{ state: 'unknown', candidates: [], needsUser: true }]);
  expect(sandbox.logged.list()).toHaveLength(1);
  await laptop.api.retryEntry({ id });
  await sync();
  expect(sandbox.logged.list()).toHaveLength(2);
});

test('an activity that a colleague logged first is not completed twice', async () => {
  const { log, completes, planned, sync, sandbox, outbox, laptop } = await visitStory();
  const { entryId: id } = await log({}, completes);
  sandbox.logged.add({ type: 'site_visit', scheduledId: planned.id });
  await sync();
  expect(await outbox()).toMatchObject([
    { state: 'rejected', error: expect.stringContaining('already') },
  ]);
  await laptop.api.retryEntry({ id });
  await sync();
  expect(sandbox.logged.list().map(({ scheduledId }) => scheduledId)).toEqual([planned.id, null]);
});

test('a refused logged activity can be corrected, and stays one logged activity', async () => {
  const { log, completes, planned, sync, sandbox, loseRequest, laptop } = await visitStory();
  const { entryId: id } = await log({}, completes);
  loseRequest(LOG, refusal('Say more.'));
  await sync();
  const draft = await laptop.api.draftFromLoggedActivity({ id });
  await laptop.api.logActivity({ ...draft, note: `${draft.note} & the chef` });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.logged.list()).toMatchObject([
    { notes: '<p>Met the buyer &amp; the chef</p>', scheduledId: planned.id },
  ]);
});

test('a draft survives a restart, ends when it is saved, and cannot be saved twice', async () => {
  const { draft, laptop, states } = await visitStory();
  await laptop.api.saveDraft(await draft());
  await laptop.restart();
  const [kept] = await laptop.api.listDrafts();
  expect(kept.note).toBe('Met the buyer');
  await expect(laptop.api.removeConnection(kept)).rejects.toThrow('1 unsent change');
  await laptop.api.logActivity(kept);
  await laptop.api.saveDraft(kept);
  await laptop.api.logActivity(kept);
  expect(await laptop.api.listDrafts()).toEqual([]);
  expect(await states()).toEqual(['pending']);
});

test('by default a logged activity is held, holds nothing up, and goes only on a retry', async () => {
  const { log, edit, company, sync, states, sandbox, laptop, setSending, remote } =
    await visitStory({
      sends: false,
    });
  const { entryId: id, held } = await log({ account_health: 5 });
  await edit(company, { city: 'Elko' });
  await sync();
  expect([held, await states()]).toEqual([true, ['held']]);
  expect(remote()).toMatchObject({ city: 'Elko', account_health: 5 });
  await expect(laptop.api.retryEntry({ id })).rejects.toThrow('does not send');
  await expect(setSending('maybe')).rejects.toThrow('true or false');
  await setSending('on');
  await sync();
  expect(sandbox.logged.list()).toEqual([]);
  await laptop.api.retryEntry({ id });
  await sync();
  expect(sandbox.logged.list()).toHaveLength(1);
});

test('turning sending off holds a logged activity that has not left', async () => {
  const { log, setSending, sync, states } = await visitStory();
  await log();
  await setSending('false');
  await sync();
  expect(await states()).toEqual(['held']);
});

test('a held activity is cleared by my own entry for its scheduled activity', async () => {
  const { log, completes, planned, sync, states, sandbox, there, agenda } = await visitStory({
    sends: false,
  });
  await log({}, completes);
  sandbox.logged.add({ type: 'site_visit', links: there });
  await sync();
  expect([await states(), await agenda()]).toEqual([['held'], []]);
  sandbox.logged.add({ type: 'site_visit', scheduledId: planned.id, notes: 'Met the buyer' });
  await sync();
  expect([await states(), await agenda()]).toEqual([[], []]);
});

test('a direct held activity is cleared by no unrelated or older entry', async () => {
  const { log, planned, sync, states, sandbox, there, clock } = await visitStory({ sends: false });
  const visit = { type: 'site_visit', links: there, notes: 'Met the buyer' };
  const at = (offset: number) => ({ loggedAt: new Date(clock.now() + offset).toISOString() });
  // Already pulled, though a slow laptop clock takes it for a later one.
  sandbox.logged.add({ ...visit, ...at(HOUR) });
  await sync();
  await log();
  const colleague = sandbox.team.find(({ id }) => id !== sandbox.me.id);
  sandbox.logged.add({ ...visit, ...at(-MINUTE) });
  sandbox.logged.add({ ...visit, ...at(30 * DAY), notes: 'The next visit' });
  sandbox.logged.add({ ...visit, employeeId: colleague?.id });
  sandbox.logged.add({ ...visit, type: 'phone_call' });
  sandbox.logged.add({ ...visit, links: [] });
  sandbox.logged.add({ ...visit, scheduledId: planned.id });
  await sync();
  expect(await states()).toEqual(['held']);
  sandbox.logged.add(visit);
  await sync();
  expect(await states()).toEqual([]);
});

test('of two held activitys, an entry clears only the one that it quotes', async () => {
  const { log, sync, outbox, sandbox, there } = await visitStory({ sends: false });
  await log({}, { note: 'Morning' });
  await log({}, { note: 'Evening' });
  const { id } = sandbox.logged.add({ type: 'site_visit', links: there, notes: 'Either' });
  await sync();
  expect(await outbox()).toHaveLength(2);
  sandbox.logged.delete(id);
  sandbox.logged.add({ type: 'site_visit', links: there, notes: '<p>Evening</p>' });
  await sync();
  expect(await outbox()).toMatchObject([{ event: { note: 'Morning' } }]);
});

test('where the state cannot be written, completing runs the closing action', async () => {
  const { api, sandbox, sync, ticket } = await serviceDesk();
  const { connectionId } = ticket;
  sandbox.intercept({ path: /schema/ }, async (_request, proceed) => {
    const schema = await (await proceed()).json();
    schema.fields.state.calcType = 'server';
    return Response.json(schema);
  });
  await api.updateConnection({ connectionId, settings: { activities: 'CRM!TASK' } });
  await api.scheduleActivity({ connectionId, type: 'Call', due: '2027-01-14', links: [] });
  await sync();
  const open = async () => {
    const { overdue, today, upcoming } = await api.getAgenda();
    return [...overdue, ...today, ...upcoming];
  };
  const [task] = await open();
  await api.completeActivity({ ...task, note: 'All well' });
  expect(await open()).toEqual([]);
  await expect(api.completeActivity({ ...task, note: '' })).rejects.toThrow('already done');
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.history(task.id).at(-1)).toMatchObject({
    transition: 'close',
    comment: '<p>All well</p>',
  });
  expect(await open()).toEqual([]);
});

test.each(['left out', 'filtered out'])(
  'a link to a record that is %s survives an edit, the logging and the follow-up',
  async (how) => {
    const { laptop, sandbox, company, planned, there, completes, log, schedule, sync, remote } =
      await visitStory();
    const { connectionId, collectionId } = company;
    const [event] = (await laptop.api.getTimeline(company)).upcoming;
    const activity = { connectionId, collectionId: event.collectionId, id: event.id };
    const value = { companies: 'city = "Elko"' };
    await (how === 'left out'
      ? laptop.api.updateConnection({ connectionId, excluded: [collectionId] })
      : laptop.api.setSetting({ connectionId, key: 'mirrorFilters', level: 'workspace', value }));
    const buyer = sandbox.records.add('client_client', {
      first_name: 'Ana',
      email: 'a@example.com',
    });
    await sync();
    const kept = await laptop.api.getLiveLinks(activity);
    expect(kept).toMatchObject([{ id: company.id, collection: collectionId, missing: true }]);

    await laptop.api.updateActivity({ ...activity, links: [...kept, { id: buyer.id }] });
    const links = await laptop.api.getLiveLinks(activity);
    await log({}, { ...completes, links });
    await schedule('Follow up', { links });
    expect(await sync()).toMatchObject({ upToDate: true });
    const both = { links: [...there, { object: 'client_client', id: buyer.id }] };
    expect(sandbox.logged.list()).toMatchObject([{ ...both, scheduledId: planned.id }]);
    expect(sandbox.scheduled.list()).toMatchObject([both, both]);
    expect(remote()?.account_health).toBe(3);
  },
);

test('a link to a record that was deleted is not carried on', async () => {
  const { laptop, sandbox, company, schedule, sync } = await visitStory();
  const inn = sandbox.records.add('companies', { name: 'Oak Inn' });
  await sync();
  const { record } = await schedule('Drop in', { links: [company, inn] });
  const links = await laptop.api.getLiveLinks(record);
  sandbox.records.archive('companies', inn.id);
  await laptop.api.sync();
  await laptop.api.sync();
  expect(await laptop.api.getLiveLinks(record)).toMatchObject([{ id: company.id }]);
  await expect(schedule('Again', { links })).rejects.toThrow('“Oak Inn” is not on this computer.');
});
