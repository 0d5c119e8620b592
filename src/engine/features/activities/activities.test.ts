import { expect, test } from 'vitest';
import { kizenLaptop } from '../../../testing/laptop.ts';

async function withCustomer() {
  const setup = await kizenLaptop();
  const { laptop, sandbox, connectionId } = setup;
  const mill = sandbox.records.add('companies', { name: 'Pine Mill' });
  const buyer = sandbox.records.add('client_client', {
    first_name: 'Inês',
    last_name: 'Sá',
    email: 'i@example.com',
  });
  await laptop.api.sync();
  const company = await laptop.at(`crm/companies/${mill.id}`);
  const contact = await laptop.at(`crm/client_client/${buyer.id}`);
  const visit = {
    connectionId,
    type: 'Site Visit',
    due: '2027-01-14T10:00',
    note: 'Bring samples',
    links: [company],
  };
  const upcoming = async (record: typeof company) =>
    (await laptop.api.getTimeline(record)).upcoming;
  return { ...setup, company, contact, visit, upcoming };
}

test('an activity scheduled offline is pending everywhere, survives a restart and arrives once', async () => {
  const { laptop, sandbox, company, visit, upcoming } = await withCustomer();
  await sandbox.stop();
  const { record } = await laptop.api.scheduleActivity({ ...visit, reminders: ['email:1:day'] });
  expect((await laptop.api.sync()).summary).toBe('Offline · 1 change waiting · synced just now');
  await laptop.restart();

  const pending = {
    note: 'Bring samples',
    at: '2027-01-14T16:00:00.000Z',
    pending: { op: 'create', state: 'pending' },
  };
  expect(await upcoming(company)).toMatchObject([pending]);
  expect((await laptop.api.getAgenda()).upcoming).toMatchObject([pending]);
  expect(await laptop.api.search({ text: 'sampl' })).toMatchObject([{ event: pending }]);

  await sandbox.start();
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  await laptop.api.sync();
  const [remote, ...others] = sandbox.scheduled.list();
  expect(others).toEqual([]);
  expect(remote).toMatchObject({ note: 'Bring samples', employeeId: sandbox.me.id });
  expect(await upcoming(company)).toMatchObject([
    { id: remote.id, pending: null, reminders: [{ id: 'email:1:day' }] },
  ]);
  expect((await laptop.api.getRecord(record)).id).toBe(remote.id);
});

test('an activity linked to two records shows on both, and leaves one when that link is removed', async () => {
  const { laptop, sandbox, company, contact, visit, upcoming } = await withCustomer();
  const { record } = await laptop.api.scheduleActivity({ ...visit, links: [company, contact] });
  await laptop.api.sync();
  expect([await upcoming(company), await upcoming(contact)]).toMatchObject([[{}], [{}]]);

  await laptop.api.updateActivity({ ...record, links: [company] });
  expect([await upcoming(company), await upcoming(contact)]).toMatchObject([
    [{ pending: { op: 'update' } }],
    [],
  ]);
  await laptop.api.sync();
  expect(sandbox.scheduled.list()[0].links).toEqual([{ object: 'companies', id: company.id }]);
  expect([await upcoming(company), await upcoming(contact)]).toMatchObject([
    [{ pending: null }],
    [],
  ]);
});

test('a link that someone else removes takes the activity off that timeline', async () => {
  const { laptop, sandbox, company, contact, visit, upcoming } = await withCustomer();
  await laptop.api.scheduleActivity({ ...visit, links: [company, contact] });
  await laptop.api.sync();
  sandbox.scheduled.edit(sandbox.scheduled.list()[0].id, {
    links: [{ object: 'client_client', id: contact.id }],
  });
  await laptop.api.sync();
  expect([await upcoming(company), await upcoming(contact)]).toMatchObject([[], [{}]]);
});

test('rescheduling, reassigning to a role and cancelling reach the platform', async () => {
  const { laptop, sandbox, company, visit, upcoming } = await withCustomer();
  const { record } = await laptop.api.scheduleActivity(visit);
  await laptop.api.sync();
  await laptop.api.updateActivity({
    ...record,
    due: '2027-01-20T08:30Z',
    role: sandbox.roles[0].name,
  });
  await laptop.api.sync();
  expect(sandbox.scheduled.list()).toMatchObject([
    { due: '2027-01-20T08:30:00.000Z', roleId: sandbox.roles[0].id, employeeId: null },
  ]);

  await laptop.api.cancelActivity(record);
  expect(await upcoming(company)).toMatchObject([{ pending: { op: 'delete' }, canEdit: false }]);
  await laptop.api.sync();
  expect([sandbox.scheduled.list(), await upcoming(company)]).toEqual([[], []]);
});

test('an activity cancelled before it left is never sent', async () => {
  const { laptop, sandbox, company, visit, upcoming } = await withCustomer();
  await laptop.api.cancelActivity((await laptop.api.scheduleActivity(visit)).record);
  expect(await upcoming(company)).toEqual([]);
  await laptop.api.sync();
  expect(sandbox.scheduled.list()).toEqual([]);
});

test('a completed activity gives way to its report', async () => {
  const { laptop, sandbox, company, visit } = await withCustomer();
  await laptop.api.scheduleActivity(visit);
  await laptop.api.sync();
  sandbox.logged.add({
    type: 'site_visit',
    scheduledId: sandbox.scheduled.list()[0].id,
    notes: '<p>Went <b>well</b></p>',
  });
  await laptop.api.sync();
  expect(await laptop.api.getTimeline(company)).toMatchObject({
    upcoming: [],
    past: [{ kind: 'logged', note: 'Went well' }],
  });
});

test('the agenda sorts my activities into overdue, today and upcoming', async () => {
  const { laptop, sandbox, company } = await withCustomer();
  const add = (note: string, due: string, more = {}) =>
    sandbox.scheduled.add({
      type: 'site_visit',
      due,
      note,
      links: [{ object: 'companies', id: company.id }],
      ...more,
    });
  add('earlier', '2027-01-13T14:00:00Z');
  add('late tonight', '2027-01-14T05:00:00Z');
  add('tomorrow', '2027-01-14T07:00:00Z');
  add('theirs', '2027-01-14T08:00:00Z', {
    employeeId: sandbox.team.find(({ id }) => id !== sandbox.me.id)?.id,
  });
  await laptop.api.sync();
  expect(await laptop.api.getAgenda()).toMatchObject({
    overdue: [{ note: 'earlier' }],
    today: [{ note: 'late tonight' }],
    upcoming: [{ note: 'tomorrow' }],
  });
  expect((await laptop.api.getAgenda({ whose: 'everyone' })).upcoming).toHaveLength(2);
});

test.each([
  [{ type: 'Picnic' }, /no activity type called "Picnic". Choose from: .*Site Visit/],
  [{ due: '2027-02-30T10:00' }, /not a day or time that exists/],
  [{ due: 'soon' }, /"soon" is not a date/],
  [{ assignee: 'Nobody' }, /no team member called "Nobody"/],
  [{ type: 'team_meeting' }, /cannot be linked to Companies/],
  [{ type: 'account_review', links: [] }, /needs a linked record from Companies/],
  [{ note: 'x'.repeat(100_001) }, /100001 characters. The limit is 100000/],
])('bad input %# is refused with its cause and saves nothing', async (input, cause) => {
  const { laptop, visit } = await withCustomer();
  await expect(laptop.api.scheduleActivity({ ...visit, ...input })).rejects.toThrow(cause);
  expect(await laptop.api.listOutbox()).toEqual([]);
});

test('the Outbox says whose activity an entry is, also once it is sent', async () => {
  const { laptop, visit } = await withCustomer();
  const { record } = await laptop.api.scheduleActivity(visit);
  await laptop.api.sync();
  await laptop.api.updateActivity({ ...record, note: 'Bring prices' });
  expect(await laptop.api.listOutbox()).toMatchObject([
    { summary: 'Change Site Visit · Pine Mill' },
  ]);
  const sent = async () => {
    await laptop.api.sync();
    return (await laptop.api.listOutboxHistory()).map(({ summary }) => summary);
  };
  expect(await sent()).toEqual([
    'Change Site Visit · Pine Mill',
    'Schedule Site Visit · Pine Mill',
  ]);
  await laptop.api.cancelActivity(record);
  expect((await sent())[0]).toBe('Cancel Site Visit · Pine Mill');
});

test('a snooze that is undone before it leaves is no change', async () => {
  const { laptop, company, visit, upcoming } = await withCustomer();
  const { record } = await laptop.api.scheduleActivity(visit);
  await laptop.api.sync();
  const { from } = await laptop.api.moveActivity({ ...record, to: { snooze: 'day' } });
  await laptop.api.moveActivity({ ...record, to: { exactly: from } });
  expect(await laptop.api.listOutbox()).toEqual([]);
  expect(await upcoming(company)).toMatchObject([{ at: from, pending: null }]);
});
