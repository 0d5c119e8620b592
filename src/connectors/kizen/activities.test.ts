import { describe, expect, it } from 'vitest';
import { reminderOption } from '../../domain/activities/reminders.ts';
import { isUnrecognised, refsOf, type Changes, type Values } from '../../domain/values.ts';
import { failureOf } from '../testing/loopback.ts';
import { connected, fieldNamed, must } from './testing/connected.ts';

const due = '2031-05-06T15:00:00.000Z';

async function setUp(options = {}) {
  const kit = await connected(options);
  const { sandbox, connector, named, read } = kit;
  const scheduled = named('scheduled_activities');
  const linkTo = (name: 'companies' | 'deals') => {
    const { id, title } = must(sandbox.records.list(name)[0]);
    return { id, label: title, collection: named(name).id };
  };
  const [company, deal] = [linkTo('companies'), linkTo('deals')];
  const visit: Values = {
    type: [{ id: must(scheduled.event?.types?.find(({ name }) => name === 'site_visit')).id }],
    due,
    note: 'Bring samples',
    assignee: [{ id: sandbox.me.id }],
    links: [company],
    reminders: [reminderOption({ channel: 'email', amount: 2, unit: 'hour' })],
  };
  const change = async (id: string, changes: Changes) => {
    await connector.update(scheduled, await read(scheduled, id), changes);
    return (await read(scheduled, id)).values;
  };
  return { ...kit, scheduled, company, deal, visit, change };
}

describe('scheduled activities', () => {
  it('are listed, open and completed, under one total', async () => {
    const { sandbox, scheduled, walk, read } = await setUp({ maxPageSize: 9 });
    const all = sandbox.scheduled.list();
    expect(new Set(all.map(({ completedAt }) => !completedAt)).size).toBe(2);

    const { pages, rows } = await walk(scheduled);
    expect(rows.map(({ id }) => id).sort()).toEqual(all.map(({ id }) => id).sort());
    expect(new Set(pages.map(({ total }) => total))).toEqual(new Set([all.length]));
    for (const row of rows) {
      const record = await read(scheduled, row.id);
      expect(Object.values(record.values).filter(isUnrecognised)).toEqual([]);
      if ('values' in row) expect(row).toEqual(record);
    }
  });

  it('are created, rescheduled, reassigned, relinked and cancelled', async () => {
    const { sandbox, connector, scheduled, visit, company, deal, change, read } = await setUp();
    const id = await connector.create(scheduled, visit);
    expect((await read(scheduled, id)).values).toMatchObject(visit);

    const later = '2031-06-01T09:30:00.000Z';
    expect(await change(id, { due: later })).toMatchObject({ due: later, original_due: due });

    const role = [{ id: must(sandbox.roles[0]).id }];
    expect(await change(id, { role, assignee: null })).not.toHaveProperty('assignee');
    expect(await change(id, { assignee: [{ id: sandbox.me.id }] })).not.toHaveProperty('role');

    const { links } = await change(id, { links: [company, deal] });
    expect(new Set(refsOf(links))).toEqual(new Set([company, deal]));
    expect((await change(id, { links: [{ id: deal.id }] })).links).toEqual([deal]);

    const bare = await change(id, { note: null, reminders: null });
    expect([bare.note, bare.reminders]).toEqual([undefined, undefined]);

    await connector.delete(scheduled, id);
    expect(await connector.read(scheduled, id)).toBeNull();
  });

  it.each([
    [{ links: null }, 'last linked record'],
    [{ assignee: null }, 'Choose a person or a role'],
    [{ assignee: [{ id: 'a' }], role: [{ id: 'r' }] }, 'not both'],
    [{ type: [{ id: 'other' }] }, "cannot change an activity's type"],
    [{ due: null }, 'needs a due date'],
    [{ reminders: [{ id: 'pigeon' }] }, 'reminders'],
    [{ assignee: [{ id: crypto.randomUUID() }] }, 'Kizen refused this. Assigned to: '],
  ])('refuse case %# with a reason', async (changes, reason) => {
    const { connector, scheduled, visit, change } = await setUp();
    const error = await failureOf(change(await connector.create(scheduled, visit), changes));
    expect(error).toMatchObject({ code: 'refused', surelyNotApplied: true });
    expect(error.message).toContain(reason);
  });

  it('are found after a lost reply, also once moved or completed', async () => {
    const { sandbox, connector, scheduled, visit, deal } = await setUp();
    const find = async (thorough: boolean) =>
      (await connector.findCandidates(scheduled, visit, { thorough }))?.map(({ id }) => id);
    await connector.create(scheduled, { ...visit, due: '2031-05-06T16:00:00.000Z' });
    expect(await find(true)).toEqual([]);

    const id = await connector.create(scheduled, visit);
    expect(await find(false)).toEqual([id]);

    sandbox.scheduled.edit(id, {
      due: '2031-09-01T10:00:00Z',
      note: 'Reworded',
      links: [{ object: 'deals', id: deal.id }],
    });
    expect([await find(false), await find(true)]).toEqual([[], [id]]);
    sandbox.logged.add({ type: 'site_visit', scheduledId: id });
    expect(await find(true)).toEqual([id]);
  });
});

describe('logged activities', () => {
  it('are listed as stubs and read with their own fields', async () => {
    const { sandbox, named, walk, read } = await setUp({ maxPageSize: 5 });
    const visits = named('logged_site_visit');
    const expected = sandbox.logged.list().filter(({ type }) => type === 'site_visit');
    const { rows } = await walk(visits);
    expect(rows).toHaveLength(expected.length);
    const { type, logged_at, logged_by, links } = (await read(visits, rows[0].id)).values;
    expect(rows[0]).toEqual({
      id: expect.any(String),
      fingerprint: expect.any(String),
      preview: { type, logged_at, logged_by, links },
    });
    expect((await walk(visits)).rows).toEqual(rows);

    for (const { id, notes, loggedAt, employeeId, links, values: own } of expected) {
      const { values } = await read(visits, id);
      expect(values).toMatchObject({
        notes,
        logged_at: new Date(loggedAt).toISOString(),
        logged_by: [{ id: employeeId }],
        [fieldNamed(visits, 'outcome').id]: [{ label: own.outcome }],
      });
      expect(refsOf(values.links)).toHaveLength(links.length);
      expect(Object.values(values).filter(isUnrecognised)).toEqual([]);
    }
  });

  it('are the outcome of the scheduled activity they complete', async () => {
    const { sandbox, connector, scheduled, visit, named, read } = await setUp();
    const scheduledId = await connector.create(scheduled, visit);
    const { id } = sandbox.logged.add({ type: 'site_visit', scheduledId });
    const { values } = await read(scheduled, scheduledId);
    expect(values[must(scheduled.event?.outcome)]).toBe(id);

    sandbox.logged.delete(id);
    expect(await connector.read(named('logged_site_visit'), id)).toBeNull();
  });

  it('cannot be created unless the setting allows it', async () => {
    const { connector, named } = await setUp();
    const error = await failureOf(connector.create(named('logged_site_visit'), {}));
    expect(error).toMatchObject({ code: 'refused', surelyNotApplied: true });
  });
});
