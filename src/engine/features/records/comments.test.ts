import { expect, test } from 'vitest';
import { DAY } from '../../../domain/clock.ts';
import { kizenLaptop, openLaptop } from '../../../testing/laptop.ts';
import { serviceDesk } from '../../../testing/service-desk.ts';

test.each([{ history: 'diffs' }, { history: 'snapshots' }] as const)(
  'history says who did what, once, from %j',
  async (behaviour) => {
    const { sandbox, ticket, sync, past } = await serviceDesk(behaviour);
    sandbox.records.edit(ticket.id, { priority: null });
    await sync();
    sandbox.records.act(ticket.id, 'close');
    await sync();
    sandbox.records.comment(ticket.id, '<p>All <b>good</b></p>');
    await sync();
    expect(await past()).toMatchObject([
      { title: 'Comment', note: 'All good', assignee: { label: 'Oleksandr Kovač' } },
      { title: 'Close', changed: { title: 'State: Open → Closed' } },
      { title: 'Edited', changed: { title: 'Priority: Low → empty' } },
      { title: 'Created' },
    ]);
    expect((await past())[0]).not.toHaveProperty('changed');
  },
);

test('a comment is pending on the timeline, stays text, and arrives once', async () => {
  const { sandbox, api, ticket, sync, past } = await serviceDesk();
  await api.addComment({ ...ticket, text: '*a* <b> & c' });
  expect((await past())[0]).toMatchObject({ note: '*a* <b> & c', pending: { op: 'create' } });
  expect(await api.listOutbox()).toMatchObject([{ summary: 'Comment · VPN drops' }]);
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.history(ticket.id)).toMatchObject([
    {},
    { comment: '<p>*a* &lt;b&gt; &amp; c</p>' },
  ]);
  expect(await past()).toMatchObject([{ pending: null, assignee: { label: 'Mira Holt' } }, {}]);
});

test.each([
  ['before', false],
  ['after', false],
  ['after', true],
] as const)('a link lost %s the write doubles nothing (older server: %s)', async (when, older) => {
  const { api, ticket, sync, past, transitions, dropNextWrite } = await serviceDesk({ older });
  await api.addComment({ ...ticket, text: 'Called' });
  await sync();
  await api.addComment({ ...ticket, text: 'Called' });
  dropNextWrite(when);
  await sync();
  expect(await api.listOutbox()).toMatchObject([{ state: 'unknown' }]);
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(transitions()).toEqual(['add', 'comment', 'comment']);
  expect(await past()).toHaveLength(3);
});

test('edits and actions go in the order they were made', async () => {
  const { api, ticket, sync, transitions, values } = await serviceDesk();
  await api.editRecord({ ...ticket, changes: { title: 'First' } });
  await api.runAction({ ...ticket, action: 'Close', comment: 'Fixed' });
  await api.editRecord({ ...ticket, changes: { title: 'Second' } });
  await api.runAction({ ...ticket, action: 'reopen' });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(transitions()).toEqual(['add', 'edit', 'close', 'edit', 'reopen']);
  expect(await values()).toMatchObject({ title: 'Second', state: [{ id: 'open' }] });
});

test('an action waits behind a conflict on its record', async () => {
  const { sandbox, api, ticket, sync, writes } = await serviceDesk();
  await api.editRecord({ ...ticket, changes: { title: 'Mine' } });
  await api.runAction({ ...ticket, action: 'close' });
  sandbox.records.edit(ticket.id, { title: 'Theirs' });
  await sync();
  expect(await api.listOutbox()).toMatchObject([
    { state: 'conflict' },
    { waitingFor: 'Edit Mine' },
  ]);
  expect(writes()).toEqual([]);
});

test('a record made offline takes a comment', async () => {
  const { sandbox, api, ticket, sync } = await serviceDesk();
  const { record } = await api.createRecord({ ...ticket, values: { title: 'New' } });
  await api.addComment({ ...record, text: 'Urgent' });
  expect(await sync()).toMatchObject({ upToDate: true });
  const made = sandbox.records.list('DESK!TICKET')[1];
  expect(sandbox.records.history(made.id)).toMatchObject([{}, { comment: '<p>Urgent</p>' }]);
});

test('an action without history still shows its effect, and leaves no entry behind', async () => {
  const { sandbox, api, ticket, sync, values, past } = await serviceDesk();
  // Moves the watermark past the ticket, so that no pull can bring the change.
  for (let minutes = 0; minutes < 6; minutes++) await sync();
  sandbox.records.add('DESK!TICKET', { title: 'Later' });
  await sync();
  await api.runAction({ ...ticket, action: 'flag' });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(await values()).toMatchObject({ c_flagged: true });
  expect(await past()).toMatchObject([{ title: 'Created' }]);
});

test('a lost action is looked up if it leaves history, and asked about if not', async () => {
  const { api, ticket, sync, writes, dropNextWrite, values } = await serviceDesk();
  for (const action of ['close', 'flag']) {
    await api.runAction({ ...ticket, action });
    dropNextWrite('after');
    await sync();
    await sync();
  }
  expect(writes()).toHaveLength(2);
  expect(await api.listOutbox()).toMatchObject([
    { summary: 'Flag for review · VPN drops', needsUser: true, candidates: [] },
  ]);
  expect(await values()).toMatchObject({ c_flagged: true, state: [{ id: 'closed' }] });
});

test('my own words in history that is not mirrored raise no question', async () => {
  const { sandbox, clock, api, ticket, sync, transitions } = await serviceDesk();
  await api.addComment({ ...ticket, text: 'No answer' });
  await sync();
  clock.time += 3 * DAY;
  const other = openLaptop(clock).api;
  const { url, secrets } = sandbox;
  await other.addConnection({ platform: 'comind', name: 'desk', url, secrets });
  const isHistory = ({ path }) => /history/i.test(path);
  const end = sandbox.intercept({ when: isHistory }, () => Response.json({}, { status: 403 }));
  await other.sync();
  end();
  const same = await other.resolveRecordRef({ ref: `desk/DESK!TICKET/${ticket.id}` });
  expect((await other.getTimeline(same)).past).toEqual([]);
  await other.addComment({ ...same, text: 'No answer' });
  await other.sync();
  expect(await other.listOutbox()).toEqual([]);
  expect(transitions()).toHaveLength(3);
});

test('an action refused inside a 200 keeps its reason', async () => {
  const { sandbox, api, ticket, sync } = await serviceDesk();
  await api.runAction({ ...ticket, action: 'close' });
  sandbox.records.act(ticket.id, 'close');
  await sync();
  expect(await api.listOutbox()).toMatchObject([
    { state: 'rejected', error: 'Comind.work refused this. This action is not available now.' },
  ]);
});

test('a record offers only what is open to it', async () => {
  const { api, ticket } = await serviceDesk();
  expect(await api.getOffers(ticket)).toMatchObject({
    canComment: true,
    actions: [{ id: 'close' }, { id: 'flag' }],
  });
  await expect(api.runAction({ ...ticket, action: 'reopen' })).rejects.toThrow(
    /Choose from: Close/,
  );
  await expect(api.addComment({ ...ticket, text: ' ' })).rejects.toThrow(/needs some text/);
});

test('a platform without history offers neither', async () => {
  const { laptop, sandbox } = await kizenLaptop();
  const { id } = sandbox.records.add('companies', { name: 'Mill' });
  await laptop.api.sync({});
  const company = await laptop.at(`crm/companies/${id}`);
  expect(await laptop.api.getOffers(company)).toEqual({ canComment: false, actions: [] });
  await expect(laptop.api.addComment({ ...company, text: 'Hi' })).rejects.toThrow(/no comments/);
});

test('a comment needs no right to edit where the record offers commenting', async () => {
  const { sandbox, api, ticket, sync, writes } = await serviceDesk();
  const [task, locked] = ['Open', 'Locked'].map((title) => ({
    ...ticket,
    collectionId: 'CRM!TASK',
    id: sandbox.records.add('CRM!TASK', { title }).id,
  }));
  sandbox.locked.add(ticket.id).add(locked.id);
  await sync(true);
  expect((await api.getRecord(ticket)).canEdit).toBe(false);
  expect((await api.getOffers(ticket)).canComment).toBe(true);
  await expect(api.addComment({ ...locked, text: 'Called' })).rejects.toThrow('takes no comments');
  for (const record of [ticket, task]) await api.addComment({ ...record, text: 'Called' });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(writes().map(({ body }) => body[0].transition)).toEqual(['comment', 'edit']);
});
