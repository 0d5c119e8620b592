import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startTeambridgeSandbox } from '../../../sandbox/teambridge/index.ts';
import type { Whose } from './views.ts';
import { kizenLaptop, kizenSandbox, openLaptop } from '../../../testing/laptop.ts';

// It is Wednesday 13 January 2027, 09:00 in Chicago.

const notes = (events: readonly { note: string | null }[]) => events.map(({ note }) => note);

async function team() {
  const { laptop, sandbox, connectionId } = await kizenLaptop();
  const company = sandbox.records.add('companies', { name: 'Zephyr Mill' });
  const links = [{ object: 'companies', id: company.id }];
  const add = (note: string, due: string, more = {}) =>
    sandbox.scheduled.add({ type: 'site_visit', due, note, links, ...more });
  const colleague = sandbox.team.filter(({ id }) => id !== sandbox.me.id)[0]!;
  const book = (note: string, due: string, more = {}) =>
    laptop.api.scheduleActivity({
      connectionId,
      type: 'Site Visit',
      links: [company],
      note,
      due,
      ...more,
    });
  return { laptop, sandbox, connectionId, add, book, colleague };
}

test('mine, my roles’, a colleague’s and everyone’s', async () => {
  const { laptop, connectionId, add, book, colleague } = await team();
  add('mine', '2027-01-14T15:00:00Z');
  add('theirs', '2027-01-14T16:00:00Z', { employeeId: colleague.id });
  await laptop.api.sync();
  const { people } = await laptop.api.getTeam({ connectionId });
  const [{ account }] = await laptop.api.listConnections();
  const role = people.find(({ id }) => id === account.user?.id)?.roleIds?.[0];
  await book('role', '2027-01-14T17:00Z', { role });
  await laptop.api.sync();
  const listed = async (whose: Whose) => notes((await laptop.api.getAgenda({ whose })).upcoming);
  expect(await listed('mine')).toEqual(['mine', 'role']);
  expect(await listed('roles')).toEqual(['role']);
  expect(await listed({ colleague: colleague.email })).toEqual(['theirs']);
  expect(await listed('everyone')).toEqual(['mine', 'theirs', 'role']);
  const { colleagues, hasRoles } = await laptop.api.listAgendaOwners();
  expect(hasRoles).toBe(true);
  expect(colleagues.map(({ id }) => id)).toContain(colleague.email);
});

test('a limit keeps what is nearest to now and all unsent work, and the count stays true', async () => {
  const { laptop, add, book } = await team();
  for (const day of [10, 11, 12, 14, 15, 16]) add(`${day}`, `2027-01-${day}T18:00:00Z`);
  await laptop.api.sync();
  await book('unsent', '2028-01-01T10:00');
  const { overdue, upcoming } = await laptop.api.getAgenda({ limits: { overdue: 2, upcoming: 2 } });
  expect([notes(overdue), notes(upcoming)]).toEqual([
    ['11', '12'],
    ['14', '15', 'unsent'],
  ]);
  expect(await laptop.api.countAgenda({})).toEqual({ overdue: 3, today: 0, upcoming: 4 });
});

test('a calendar day runs from the user’s midnight, on a short day too', async () => {
  const { laptop, add } = await team();
  add('before', '2027-03-14T05:59:00Z');
  add('first', '2027-03-14T06:00:00Z');
  add('last', '2027-03-15T04:59:00Z');
  add('after', '2027-03-15T05:00:00Z');
  await laptop.api.sync();
  const days = await laptop.api.getCalendar({ from: '2027-03-13', days: 3, perDay: 1 });
  expect(days.map(({ total, events }) => [total, ...notes(events)])).toEqual([
    [1, 'before'],
    [2, 'first'],
    [1, 'after'],
  ]);
});

test('one person’s activities overlap within 30 minutes, across connections', async () => {
  const { laptop, sandbox, connectionId, add, colleague } = await team();
  const other = await kizenSandbox({});
  await laptop.api.addConnection({
    platform: 'kizen',
    name: 'b',
    url: other.url,
    secrets: other.secrets,
  });
  add('early', '2027-01-14T14:30:00Z');
  add('here', '2027-01-14T15:00:00Z');
  add('theirs', '2027-01-14T15:00:00Z', { employeeId: colleague.id });
  other.scheduled.add({
    type: 'team_meeting',
    due: '2027-01-14T15:29:00Z',
    note: 'there',
    links: [],
  });
  await laptop.api.sync();
  const overlapping = async () =>
    (await laptop.api.getAgenda({ whose: 'everyone' })).upcoming.filter(({ overlaps }) => overlaps);
  const [here, there] = await overlapping();
  expect(notes(await overlapping())).toEqual(['here', 'there']);

  const slot = { connectionId, due: '2027-01-14T09:10', assignee: sandbox.me.id };
  const found = async (more: object) => notes(await laptop.api.findOverlaps({ ...slot, ...more }));
  expect(await found({ own: here })).toEqual(['there']);
  expect(await found({ assignee: colleague.id })).toEqual(['theirs']);
  expect(await found({ due: '2027-01-14' })).toEqual([]);
  await laptop.api.cancelActivity(there);
  expect(await overlapping()).toEqual([]);
});

test('a move keeps the time on the clock, arrives, and can be undone', async () => {
  const { laptop, sandbox, add } = await team();
  add('visit', '2027-03-13T16:00:00Z');
  add('busy', '2027-03-15T15:15:00Z');
  await laptop.api.sync();
  const [visit] = (await laptop.api.getAgenda()).upcoming;
  const onServer = async () => {
    await laptop.api.sync();
    return new Date(
      sandbox.scheduled.list().find(({ note }) => note === 'visit')!.due,
    ).toISOString();
  };
  const { from } = await laptop.api.moveActivity({ ...visit, to: { days: 1 } });
  const second = await laptop.api.moveActivity({ ...visit, to: { days: 1 } });
  expect(notes(second.overlaps)).toEqual(['busy']);
  expect(await onServer()).toBe('2027-03-15T15:00:00.000Z');
  await laptop.api.moveActivity({ ...visit, to: { exactly: from } });
  expect(await onServer()).toBe('2027-03-13T16:00:00.000Z');
});

test('an exported activity keeps its UID when it is sent and moved', async () => {
  const { laptop, book } = await team();
  await laptop.api.sync();
  const { record } = await book('Samples', '2027-01-14T10:00');
  const path = join(laptop.dir, 'agenda.ics');
  const exported = async () => {
    expect(await laptop.api.exportAgenda({ path })).toEqual({ exported: 1, undated: 0 });
    return (await readFile(path, 'utf8')).match(/^(UID|DTSTART):.*/gm)!;
  };
  const [uid] = await exported();
  await laptop.api.sync();
  await laptop.api.moveActivity({ ...record, to: { snooze: 'day' } });
  expect(await exported()).toEqual([uid, 'DTSTART:20270115T160000Z']);
});

test('my shift is in today and the calendar, and is not an activity', async () => {
  const laptop = openLaptop();
  const sandbox = await startTeambridgeSandbox({ size: 0, now: laptop.host.clock.now });
  onTestFinished(() => sandbox.stop());
  const { url, secrets, settings } = sandbox;
  await laptop.api.addConnection({ platform: 'teambridge', name: 'tb', url, secrets, settings });
  const shift = { 'Start Time': '2027-01-13T19:00:00Z', 'End Time': '2027-01-13T23:00:00Z' };
  const { id } = sandbox.records.add('Shifts', { ...shift, Assignee: [sandbox.me.id] });
  sandbox.records.add('Shifts', shift);
  await laptop.api.sync();
  const mine = [{ id, kind: 'dated', canEdit: false }];
  expect(await laptop.api.getDatedToday({})).toMatchObject(mine);
  expect(await laptop.api.getCalendar({ from: '2027-01-13', days: 1, perDay: 5 })).toMatchObject([
    { events: mine },
  ]);
  expect((await laptop.api.getAgenda()).today).toEqual([]);
});
