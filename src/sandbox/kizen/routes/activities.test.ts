import { describe, expect, test } from 'vitest';
import { open } from '../testing/client.ts';

const PATH = '/activities/scheduled-activity';

async function withCompany() {
  const client = await open({ size: 0 });
  const { sandbox, call, get } = client;
  const company = sandbox.records.add('companies', { name: 'Pine Mill' }).id;
  const objectId = (await get('/custom-objects/companies')).id;
  const schedule = (changes = {}) =>
    call('POST', PATH, {
      activity_object_name: 'site_visit',
      due_datetime: '2026-05-06T15:00:00Z',
      employee_id: sandbox.me.id,
      associated_entities: [{ custom_object: { id: objectId }, entity: { id: company } }],
      notifications: [{ type: 'email', time_amount: 1, time_unit: 'day' }],
      ...changes,
    });
  return { ...client, company, objectId, schedule };
}

describe('scheduled activities', () => {
  test('are read in the business zone, with less in a list row', async () => {
    const { get, schedule, company, objectId } = await withCompany();
    const { status, body } = await schedule({
      due_datetime: '2026-05-06T10:00:00',
      associated_entities: [{ custom_object_id: objectId, entity_id: company }],
    });
    expect(status).toBe(201);
    expect(body).toMatchObject({
      due_datetime: '2026-05-06T10:00:00-05:00',
      completed_at: null,
      activity_object: { api_name: 'site_visit' },
      associated_entities: [
        { entity_id: company, entity: { name: 'Pine Mill' }, custom_object: { name: 'companies' } },
      ],
    });
    expect((await get(PATH)).results[0]).not.toHaveProperty('notifications');
  });

  test('are refused with the cause', async () => {
    const { sandbox, schedule, company, objectId } = await withCompany();
    for (const [changes, expected] of [
      [
        { employee_id: undefined },
        { non_field_errors: ['"role_id" or "employee_id" must be set.'] },
      ],
      [
        { role_id: sandbox.roles[0].id },
        { non_field_errors: [expect.stringContaining('Only one')] },
      ],
      [{ due_datetime: undefined }, { due_datetime: ['This field is required'] }],
      [{ employee_id: sandbox.secrets.userId }, { employee_id: [{ code: 'does_not_exist' }] }],
      [
        { associated_entities: [{ custom_object: objectId, entity: { id: company } }] },
        { associated_entities: [expect.any(String)] },
      ],
      [
        { associated_entities: [{ custom_object_id: objectId, entity_id: objectId }] },
        { associated_entities: [{ code: 'does_not_exist' }] },
      ],
      [
        { activity_object_name: 'account_review', associated_entities: [] },
        { non_field_errors: ['Associations are required for this activity.'] },
      ],
      [{ activity_object_name: 'team_meeting' }, { associated_entities: [{ code: 'invalid' }] }],
      [
        { notifications: [{ type: 'email', time_amount: 0, time_unit: 'day' }] },
        { notifications: [expect.any(String)] },
      ],
    ]) {
      expect(await schedule(changes)).toMatchObject({ status: 400, body: expected });
    }
    expect(sandbox.scheduled.list()).toEqual([]);
  });

  test('keep their links, type and first due time through a patch', async () => {
    const { sandbox, call, schedule } = await withCompany();
    const { body: before } = await schedule();
    const path = `${PATH}/${before.id}`;
    const { body } = await call('PATCH', path, {
      due_datetime: '2026-05-08T15:00:00Z',
      role_id: sandbox.roles[1].id,
      associated_entities: [],
      notifications: [],
    });
    expect(body).toEqual({
      ...before,
      due_datetime: '2026-05-08T10:00:00-05:00',
      employee: null,
      role: sandbox.roles[1],
      notifications: [],
    });
    expect((await call('PATCH', path, { activity_object_name: 'tasting' })).status).toBe(400);
    expect((await call('DELETE', path)).status).toBe(204);
    expect((await call('DELETE', path)).status).toBe(404);
  });

  test('are filtered by date, assignee, completion and text', async () => {
    const { sandbox, get } = await open({ size: 0 });
    const add = (note, day, more = {}) =>
      sandbox.scheduled.add({ type: 'tasting', note, due: `2026-05-0${day}T15:00:00Z`, ...more });
    sandbox.logged.add({ type: 'tasting', scheduledId: add('mine', 1).id });
    add('role', 2, { roleId: sandbox.roles[0].id });
    add('other', 3, { employeeId: sandbox.team[1].id });
    for (const [query, expected] of [
      ['completed=true', 'mine'],
      ['completed=false&ordering=-due_datetime', 'other,role'],
      ['assigned_to_me=true', 'mine,role'],
      [`employee_ids=${sandbox.team[1].id}`, 'other'],
      ['from_date=2026-05-02&to_date=2026-05-02', 'role'],
      ['search=OTH', 'other'],
    ]) {
      expect((await get(`${PATH}?${query}`)).results.map(({ note }) => note).join()).toBe(expected);
    }
  });
});

test('logging obeys visibility rules, completes the schedule and writes linked fields', async () => {
  const { sandbox, call, get, schedule, company, objectId } = await withCompany();
  expect((await call('POST', '/activities/site_visit/log-activity', {})).status).toBe(500);
  sandbox.logged.acceptFromApi();
  const scheduledId = (await schedule()).body.id;
  const [notes, outcome, orderValue, , health] = await get('/activities/site_visit/fields');
  expect([notes.field_type, health.custom_object_field.name]).toEqual([
    'wysiwyg',
    'account_health',
  ]);
  expect((await get('/activities/site_visit')).visibility_rules).toMatchObject([
    {
      rule: { filters: [{ activity_field_id: outcome.id, value: outcome.options[0].id }] },
      layout_items: [{ field_id: orderValue.id }],
    },
  ]);
  const link = { custom_object: objectId, entity_id: company };
  const log = (option, related_objects = [link]) =>
    call('POST', '/activities/site_visit/log-activity', {
      related_objects,
      notes: 'Met the buyer',
      scheduled_activity_id: scheduledId,
      fields: [
        { id: outcome.id, value: outcome.options[option].id },
        { id: health.id, value: 2 },
      ],
    });
  expect((await log(0)).body.fields[0].message).toBe('Order Value is required.');
  expect((await log(1, [link, link])).status).toBe(400);
  const { id } = (await log(1)).body;

  const logged = await get(`/activities/logged/${id}`);
  expect(logged).toMatchObject({
    notes: 'Met the buyer',
    completed_at: '2026-05-06T10:00:00-05:00',
    scheduled_activity_id: scheduledId,
    associated_entities: [{ entity_id: company, object_api_name: 'companies' }],
  });
  expect(logged.fields[0].value.name).toBe('Follow-up Needed');
  expect(sandbox.records.get('companies', company).values.account_health).toBe(2);
  expect(
    (await call('PATCH', `${PATH}/${scheduledId}`, { note: 'Late' })).body.logged_activity_id,
  ).toBe(id);
  const { results } = (await call('POST', '/activities/site_visit/responses', {})).body;
  expect(results.map((row) => [row.id, row.notes])).toEqual([[id, undefined]]);
  expect((await call('POST', '/activities/tasting/responses', {})).body.count).toBe(0);
});
