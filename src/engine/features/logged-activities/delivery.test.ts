import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DAY } from '../../../domain/clock.ts';
import { scratchFolder } from '../../../testing/folders.ts';
import { copyOf, openLaptop } from '../../../testing/laptop.ts';
import { ADD, badGateway } from '../../../testing/push-story.ts';
import { LOG, visitStory } from '../../../testing/visit-story.ts';

const RECORDS = { deliverTo: 'visits' };
const NO_VISIT = 'NOT HAS logged (type = "Site Visit" AND at in last 90 days)';

/** A rep who delivers as `settings` say, and a way to see what any laptop makes of it. */
async function team(settings: Record<string, string> = RECORDS, options = {}) {
  const story = await visitStory({ sends: false, withVisits: true, ...options });
  const { laptop, sandbox, clock, company } = story;
  const deliver = (settings) => laptop.api.updateConnection({ ...company, settings });
  await deliver(settings);

  async function colleague(settings = {}) {
    const other = openLaptop(clock);
    const { url, secrets } = sandbox;
    await other.api.addConnection({ platform: 'kizen', name: 'crm', url, secrets, settings });
    return other;
  }
  async function seenOn({ api, at } = laptop) {
    const mill = await at(`crm/companies/${company.id}`);
    const { past, upcoming } = await api.getTimeline(mill);
    const { condition } = await api.parseRlx({ ...mill, text: NO_VISIT });
    const { rows } = await api.runReport({
      report: {
        view: { connectionId: mill.connectionId, collectionId: '$logged' },
        groupBy: [{ field: 'type' }, { field: 'at', unit: 'day' }],
      },
    });
    const { overdue, today, upcoming: later } = await api.getAgenda();
    const own = await api.resolveCollectionRef({ ref: 'crm/logged_site_visit' });
    expect((await api.getViewPage({ view: own })).rows).toHaveLength(
      rows.reduce((sum, { value }) => sum + value, 0),
    );
    return {
      past: past.filter(({ kind }) => kind !== 'change'),
      open: [...upcoming, ...overdue, ...today, ...later].length,
      neglected: (await api.getViewPage({ view: { ...mill, condition } })).rows.length,
      counted: rows.map(({ groups, value }) => [...groups.map(({ label }) => label), value]),
    };
  }
  const arrived = () => sandbox.records.list('visits').map(({ values }) => values);
  const daysAgo = (days: number) => new Date(clock.now() - days * DAY).toISOString().slice(0, 10);
  return { ...story, deliver, colleague, seenOn, arrived, daysAgo };
}

test.each([
  ['the same mapping', RECORDS, RECORDS],
  ['another marker field', RECORDS, { ...RECORDS, deliverMarker: 'none' }],
  ['no mapping', RECORDS, {}],
  ['no mapping, and no marker field', { ...RECORDS, deliverMarker: 'none' }, {}],
])('a record counts once, on its day, also on a laptop with %s', async (_, own, theirs) => {
  const { log, completes, sync, laptop, sandbox, company, colleague, seenOn, arrived, daysAgo } =
    await team(own);
  const manager = await colleague(theirs);
  await manager.api.sync();
  expect(await seenOn(manager)).toMatchObject({ open: 2, neglected: 1, counted: [] });

  const day = daysAgo(3);
  const answers = { outcome: 'Order Taken', order_value: 250, samples_left: true };
  await log(answers, { ...completes, at: `${day}T10:30`, note: 'Met <the> buyer' });
  const once = { open: 0, neglected: 0, counted: [['Site Visit', day, 1]] };
  expect(await seenOn()).toMatchObject(once);
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(arrived()).toMatchObject([
    {
      name: expect.stringMatching(/^Site Visit · Pine Mill · \w{8}$/),
      activity_type: 'Site Visit',
      owner: sandbox.me.id,
      company: company.id,
      outcome: 'Order Taken',
      order_value: 250,
      notes: expect.stringMatching(/^Met <the> buyer\n\nSamples Left: Yes\nAccount Health: 3/),
    },
  ]);
  expect([sandbox.logged.list(), sandbox.scheduled.list().length]).toEqual([[], 1]);

  await laptop.restart(() => rmSync(join(laptop.dir, 'mirror.db')));
  for (const each of [laptop, manager]) {
    for (const full of [false, true]) {
      expect(await each.api.sync({ full })).toMatchObject({ upToDate: true });
      expect(await seenOn(each)).toMatchObject({
        ...once,
        past: [
          {
            title: 'Site Visit',
            note: 'Met <the> buyer\nSamples Left: Yes\nAccount Health: 3',
            assignee: { label: 'Dana Reyes' },
            values: [{ value: [{ label: 'Order Taken' }] }, { value: { amount: 250 } }],
          },
        ],
      });
    }
  }
});

test('what has no field goes into the notes, and still counts where it belongs', async () => {
  const { log, sync, sandbox, laptop, company, deliver, arrived, seenOn, daysAgo } = await team();
  sandbox.fields.retype('visits', 'visit_date', 'date');
  const deal = sandbox.records.add('deals', { name: 'Cheese' });
  const none = { deliverType: 'none', deliverPerson: 'none', deliverAnswers: 'none' };
  await deliver({ ...RECORDS, ...none });
  await sync();
  const cheese = await laptop.at(`crm/deals/${deal.id}`);
  const links = [company, cheese].map(({ id, collectionId }) => ({ id, collection: collectionId }));
  const note = 'SatchelRef id=mine at=2001-01-01';
  await log({}, { links, note, at: `${daysAgo(100)}T23:30` });
  await sync();
  const [{ notes, visit_date, owner }] = arrived();
  expect([visit_date, owner]).toEqual([daysAgo(100), sandbox.me.id]);
  expect(notes).toMatch(
    /^SatchelRef id=mine at=2001-01-01\n\nTook place on .* 23:30 .*\nType: Site Visit\nLogged by: Dana Reyes\nOutcome: No Change\n.*\nLinked to: Cheese$/,
  );
  expect(await seenOn()).toMatchObject({
    neglected: 1,
    counted: [['Site Visit', daysAgo(100), 1]],
  });
  expect((await laptop.api.getTimeline(cheese)).past).toMatchObject([{ title: 'Site Visit' }]);
});

test.each([
  ['fields', RECORDS, RECORDS],
  ['the notes', { ...RECORDS, deliverAnswers: 'none' }, RECORDS],
  ['fields that this laptop has not mapped', RECORDS, {}],
])('a type’s own collection counts its records, with answers in %s', async (_, own, theirs) => {
  const { log, sync, laptop, sandbox, there, colleague } = await team(own);
  const values = { outcome: 'Order Taken', order_value: 100 };
  sandbox.logged.add({ type: 'site_visit', links: there, values });
  await log({ ...values, order_value: 250.5, samples_left: true });
  await log({ outcome: 'No Change' });
  await log({}, {}, 'Phone Call');
  await sync();
  const manager = await colleague(theirs);
  await manager.api.sync();
  for (const { api } of [laptop, manager]) {
    const view = await api.resolveCollectionRef({ ref: 'crm/logged_site_visit' });
    const { fields } = await api.getCollection(view);
    const [outcome, amount] = Object.keys(values).map(
      (key) => fields.find(({ name }) => name === key).id,
    );
    const { rows } = await api.runReport({ report: { view, groupBy: [{ field: outcome }] } });
    expect(rows.map(({ groups, value }) => [groups[0].label, value])).toEqual([
      ['Order Taken', 2],
      ['No Change', 1],
    ]);
    const text =
      'samples_left = true AND order_value > 200 AND account_health = 3 AND HAS links IN companies';
    const { condition } = await api.parseRlx({ ...view, text });
    const found = await api.getViewPage({ view: { ...view, condition } });
    expect(found.rows.map(({ title, values }) => [title, values[amount]])).toEqual([
      ['Site Visit · Pine Mill', { amount: 250.5, currency: 'USD' }],
    ]);
  }
});

test('a record that is corrected or archived on the platform is followed', async () => {
  const { log, completes, sync, sandbox, laptop, seenOn, daysAgo } = await team();
  await log({}, completes);
  await sync();
  sandbox.records.add('visits', { name: 'Not a visit yet' });
  const [{ id }] = sandbox.records.list('visits');
  sandbox.records.edit('visits', id, { visit_date: `${daysAgo(9)}T18:00:00Z` });
  await sync();
  expect(await seenOn()).toMatchObject({ open: 0, counted: [['Site Visit', daysAgo(9), 1]] });
  sandbox.records.archive('visits', id);
  await laptop.api.sync({ full: true });
  expect(await seenOn()).toMatchObject({ open: 2, past: [], counted: [] });
});

test('the fulfilled activity is cancelled if that was chosen, and only after the record arrived', async () => {
  const { log, completes, sync, sandbox, loseRequest, seenOn } = await team({
    ...RECORDS,
    deliverCancels: 'true',
  });
  await log({}, completes);
  loseRequest(ADD);
  await sync();
  expect(sandbox.scheduled.list()).toHaveLength(1);
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.scheduled.list()).toEqual([]);
  expect(await seenOn()).toMatchObject({ open: 0, past: [{ kind: 'logged' }] });
});

test('the fulfilled activity is not cancelled unasked if someone changed it after it was logged', async () => {
  const { log, completes, planned, sync, sandbox, outbox } = await team({
    ...RECORDS,
    deliverCancels: 'true',
  });
  await log({}, completes);
  sandbox.scheduled.edit(planned.id, { note: 'Bring the contract' });
  await sync();
  expect(sandbox.scheduled.list()).toHaveLength(1);
  expect(await outbox()).toMatchObject([{ op: 'delete', state: 'rejected' }]);
});

test.each(['a 502', 'a crash', 'a rename', 'another mode'])(
  'a lost reply with %s makes one record',
  async (how) => {
    const { log, sync, sandbox, clock, loseReply, crashAfter, deliver, arrived, seenOn } =
      await team();
    await log();
    if (how === 'a crash') await crashAfter(ADD);
    else {
      loseReply(ADD, how === 'a 502' ? badGateway() : 'drop');
      await sync();
    }
    if (how === 'a 502') expect((await seenOn()).past).toHaveLength(1);
    const [{ id }] = sandbox.records.list('visits');
    clock.time += DAY;
    if (how === 'a rename') sandbox.records.edit('visits', id, { name: 'Tidied' });
    if (how === 'another mode') await deliver({ logActivities: 'true' });
    expect(await sync()).toMatchObject({ upToDate: true });
    expect([arrived().length, sandbox.logged.list()]).toEqual([1, []]);
    expect((await seenOn()).past).toMatchObject([{ kind: 'logged', pending: null }]);
  },
);

test('a copied profile makes no second record, and asks before it drops a correction', async () => {
  const { log, sync, laptop, outbox, arrived } = await team();
  await log({}, { note: 'Same on both' });
  const { entryId: id } = await log({}, { note: 'First words' });
  const copy = scratchFolder();
  await laptop.restart(() => cpSync(laptop.dir, copy, { recursive: true }));
  await sync();
  await laptop.restart(() => {
    rmSync(laptop.dir, { recursive: true });
    cpSync(copy, laptop.dir, { recursive: true });
  });
  const draft = await laptop.api.draftFromLoggedActivity({ id });
  await laptop.api.logActivity({ ...draft, note: 'Better words' });
  await sync();
  expect(arrived()).toHaveLength(2);
  expect(await outbox()).toMatchObject([{ id, needsUser: true, candidates: [{}] }]);
  await laptop.api.retryEntry({ id });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(arrived()[2].notes).toContain('Better words');
});

test.each(['the copy', 'the original'])(
  'a visit that was moved to another company on %s is not delivered twice unasked',
  async (where) => {
    const { log, sync, laptop, sandbox, company, arrived } = await team();
    const inn = sandbox.records.add('companies', { name: 'Oak Inn' });
    await sync();
    const { entryId: id } = await log();
    const copy = await copyOf(laptop);
    const mover = where === 'the copy' ? copy : laptop.api;
    const links = [{ id: inn.id, collection: company.collectionId }];
    await mover.logActivity({ ...(await mover.draftFromLoggedActivity({ id })), links });
    await sync();
    await copy.sync();
    expect(arrived()).toHaveLength(1);
    const [{ candidates }] = await copy.listOutbox();
    expect(candidates[0].differences.map(({ field }) => field.id)).toContain('links');
    await copy.confirmArrived({ id, candidateId: candidates[0].id });
    expect([await copy.listOutbox(), arrived().length]).toEqual([[], 1]);
  },
);

test('a copied profile knows its record after a rename', async () => {
  const { log, sync, laptop, sandbox, arrived } = await team();
  await log();
  const copy = await copyOf(laptop);
  await sync();
  sandbox.records.edit('visits', sandbox.records.list('visits')[0].id, { name: 'Tidied' });
  expect(await copy.sync()).toMatchObject({ upToDate: true });
  expect(arrived()).toHaveLength(1);
});

test('a correction that is saved while the record is looked for is kept', async () => {
  const { log, sync, laptop, sandbox } = await team();
  const { entryId: id } = await log();
  const copy = await copyOf(laptop);
  await sync();
  sandbox.intercept({ path: /\/lookup$/, times: 1 }, async (_request, proceed) => {
    const draft = await copy.draftFromLoggedActivity({ id });
    await copy.logActivity({ ...draft, note: 'Better words' });
    return proceed();
  });
  await copy.sync();
  expect(await copy.listOutbox()).toMatchObject([{ id, needsUser: true, candidates: [{}] }]);
});

test.each(['arrives', 'is lost'])(
  'notes that the platform leaves out go on as an edit, when the reply %s',
  async (reply) => {
    const { log, sync, sandbox, arrived } = await team();
    await log();
    sandbox.intercept({ ...ADD, times: 1 }, async (_request, proceed) => {
      const response = await proceed();
      sandbox.records.edit('visits', sandbox.records.list('visits')[0].id, { notes: null });
      return reply === 'arrives' ? response : 'drop';
    });
    await sync();
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(arrived()).toMatchObject([{ notes: expect.stringContaining('Met the buyer') }]);
  },
);

test('a mapping that no longer fits keeps the activity, says why, and loses no history', async () => {
  const { log, sync, laptop, sandbox, outbox, deliver, arrived, seenOn } = await team();
  await log();
  await sync();
  sandbox.fields.remove('visits', 'visit_date');
  await laptop.api.sync();
  const { entryId: id } = await log({}, { note: 'Second call' });
  await sync();
  const cause = expect.stringContaining('called "Visit Date"');
  expect(await outbox()).toMatchObject([
    { state: 'rejected', error: cause, offersOtherDelivery: true },
  ]);
  expect(await laptop.api.listConnections()).toMatchObject([{ delivery: { misfit: cause } }]);
  expect((await seenOn()).past).toHaveLength(2);

  await expect(deliver(RECORDS)).rejects.toThrow('needs a Date');
  sandbox.fields.add('visits', 'when', 'When', 'datetime');
  await deliver(RECORDS);
  await laptop.api.retryEntry({ id });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(arrived()).toHaveLength(2);
});

test('a collection that cannot be described for a moment has not stopped fitting', async () => {
  const { log, sync, laptop, sandbox, arrived } = await team();
  const recover = sandbox.fault('forbidden', { path: /custom-objects\/.*\/fields/ });
  await laptop.api.sync();
  recover();
  await log({}, {}, 'Phone Call');
  await sync();
  expect(arrived()).toHaveLength(1);
});

test('a fulfilled activity older than the history depth stays gone, and is not read again', async () => {
  const { log, completes, sync, laptop, sandbox, clock, seenOn } = await team();
  await log({}, completes);
  await sync();
  clock.time += 60 * DAY;
  await laptop.api.setSetting({ key: 'historyDays', value: 30 });
  await sync();
  let reads = 0;
  sandbox.intercept({ path: /scheduled-activity\/./ }, (_request, proceed) => (reads++, proceed()));
  await sync();
  expect([reads, (await seenOn()).open]).toEqual([0, 0]);
});

test.each([
  [{ deliverTo: 'client_client' }, 'cannot hold logged activities'],
  [{ deliverDate: 'visit_date' }, 'needs the setting "deliverTo"'],
  [{ ...RECORDS, deliverNotes: 'order_value' }, 'takes a writable longtext or html field'],
  [{ ...RECORDS, deliverMarker: 'notes', deliverNotes: 'notes' }, 'only one part'],
  [{ ...RECORDS, deliverAnswers: 'outcome' }, 'takes TYPE.ANSWER:FIELD'],
  [
    { ...RECORDS, deliverAnswers: 'site_visit.outcom:outcome' },
    'no answer called "site_visit.outcom"',
  ],
])('settings that do not fit are refused: %j', async (settings, cause) => {
  const { deliver } = await team({});
  await expect(deliver(settings)).rejects.toThrow(cause);
});

test('held activities go when the user says so after the mode has changed', async () => {
  const { log, sync, laptop, company, deliver, arrived, states } = await team({});
  await log();
  await log({}, { note: 'Another' });
  expect(await deliver(RECORDS)).toMatchObject({ delivery: { mode: 'record', sendableHeld: 2 } });
  await sync();
  expect([arrived(), await states()]).toEqual([[], ['held', 'held']]);
  expect(await laptop.api.sendHeldLoggedActivities(company)).toEqual({ released: 2 });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(arrived()).toHaveLength(2);
});

test('logging by API reaches a colleague once', async () => {
  const { log, completes, sync, colleague, seenOn } = await team({ logActivities: 'true' });
  await log({}, completes);
  await sync();
  const manager = await colleague();
  await manager.api.sync();
  expect(await seenOn(manager)).toMatchObject({
    open: 0,
    neglected: 0,
    past: [{ kind: 'logged' }],
  });
});

test('a 500 from logging by API is named, and the activity can go another way', async () => {
  const { log, sync, laptop, outbox, deliver, arrived } = await team(
    { logActivities: 'true' },
    { logsByApi: false },
  );
  const { entryId: id } = await log();
  await sync();
  await sync();
  const [entry] = await outbox();
  expect(entry).toMatchObject({ needsUser: true, offersOtherDelivery: true });
  expect(entry.error).toMatch(/error 500.*as a record or by hand/);
  expect(entry.error).not.toContain('reply was lost');
  await deliver(RECORDS);
  await laptop.api.retryEntry({ id });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(arrived()).toHaveLength(1);
});

test('a type that requires a file is held with the reason, and can go as a record', async () => {
  const { log, sync, laptop, sandbox, outbox, deliver, arrived } = await team(
    { logActivities: 'true' },
    { withFileType: true },
  );
  sandbox.intercept(LOG, () => expect.unreachable());
  const { entryId: id, held } = await log({}, {}, 'Shelf Check');
  await sync();
  expect([held, (await outbox())[0].error]).toEqual([true, expect.stringContaining('Shelf Photo')]);
  await expect(laptop.api.retryEntry({ id })).rejects.toThrow('requires a file');
  await deliver(RECORDS);
  await laptop.api.retryEntry({ id });
  await sync();
  expect(arrived()).toMatchObject([{ notes: 'Met the buyer\n\nType: Shelf Check' }]);
});

test('filtering or leaving out the delivered records warns that they stop counting', async () => {
  const { laptop, company, deliver } = await team();
  await deliver({ logActivities: 'false' });
  const values = { mirrorFilters: { visits: 'order_value > 5' }, excludedCollections: ['visits'] };
  for (const [key, value] of Object.entries(values)) {
    const at = { key, connectionId: company.connectionId };
    await laptop.api.setSetting({ ...at, value });
    expect((await laptop.api.getSetting(at)).warning).toContain('Visits holds delivered');
  }
  const [{ collections }] = await laptop.api.listConnections();
  expect(collections.filter((each) => each.holdsDelivered)).toMatchObject([{ title: 'Visits' }]);
});

test('a record stays on a timeline when its link field is no longer mapped', async () => {
  const { log, sync, deliver, seenOn } = await team();
  await log();
  await sync();
  await deliver({ ...RECORDS, deliverLinks: 'contact' });
  await sync();
  expect((await seenOn()).past).toHaveLength(1);
});
