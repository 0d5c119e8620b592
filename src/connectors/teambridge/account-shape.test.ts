import { expect, test } from 'vitest';
import { titleOf } from '../../domain/collections.ts';
import { isCalled } from '../../domain/collection-names.ts';
import { collectionId, fieldId } from '../../sandbox/teambridge/model.ts';
import { connected } from './testing/connected.ts';

const LARGE = { largeAccount: true };
const AN_ID = '0b7f3c52-6a1e-4d09-9c44-2f8e5a71d3b6';

test('a record is titled as a person would call it, and never by a sensitive field', async () => {
  const { sandbox, connector, collection } = await connected(0, LARGE);
  const span = (start: string, end: string) => ({ 'Start Time': start, 'End Time': end });
  const cases = [
    [
      'Locations',
      { 'Location Name': 'Oak House', 'Billing Address': '1 Elm', Email: 'a@b.example' },
      'Oak House',
    ],
    ['Clients', { 'Client Name': 'Oak Group', 'Billing Address ': '1 Elm' }, 'Oak Group'],
    ['Placements', { 'Job Name': 'ICU nurse', 'Job Start Date': '2027-03-02' }, 'ICU nurse'],
    [
      'Users',
      { SSN: '900-11-2222', 'Bank Account Number': '1', Email: 'a@b.example' },
      'a@b.example',
    ],
    ['Users', { SSN: '900-11-2222', Pin: 1234, 'Bank Account Number': '1' }, 'Untitled staff'],
    ['Tasks', { 'Task Name': 'Renew CPR card', Description: 'By Friday' }, 'Renew CPR card'],
    ['Tasks', { 'Task Name': AN_ID, Description: 'By Friday' }, 'By Friday'],
    ['Documents', { File: 'https://files.example/a/tb%20test.pdf?key=1' }, 'tb test.pdf'],
    ['Documents', { File: { fileName: 'card.pdf' } }, 'card.pdf'],
    ['Shifts', span('2027-03-02T15:00:00Z', '2027-03-02T23:00:00Z'), 'Shift · Mar 2, 09:00–17:00'],
    [
      'Time Off',
      span('2027-03-02T15:00:00Z', '2027-03-13T23:00:00Z'),
      'Time Off · Mar 2, 09:00 – Mar 13, 17:00',
    ],
    ['Time Off', span('2027-03-02', '2027-03-02'), 'Time Off · Mar 2'],
    [
      'Pay Periods',
      { 'Start Date': '2026-12-20', 'End Date': '2027-01-02' },
      'Pay Period · Dec 20, 2026 – Jan 2, 2027',
    ],
  ] as const;
  for (const [name, cells, title] of cases) {
    const record = await connector.read(collection(name), sandbox.records.add(name, cells).id);
    expect.soft(titleOf(collection(name), record.values)).toBe(title);
  }
  // A location's own dates are not appointments.
  expect(collection('Locations').event).toBeUndefined();
});

test('a record with only links and selects is titled by a select, but not by its status', async () => {
  const { connect, answer } = await connected();
  const id = collectionId('Roles');
  const select = (name: string, option: string) => ({
    id: name,
    name,
    type: 'SINGLE_SELECT',
    selectOptions: [{ id: AN_ID, name: option }],
  });
  answer(`/v1/collections/${id}/fields`, {
    data: [select('Status', 'Pending'), select('Skill', 'Wound care')],
  });
  const connector = connect();
  const skills = (await connector.describe()).collections.find((each) => each.id === id);
  answer(/records\/r$/, {
    data: { metadata: { recordId: 'r' }, data: { Status: AN_ID, Skill: AN_ID } },
  });
  expect(titleOf(skills, (await connector.read(skills, 'r')).values)).toBe('Wound care');
});

test('a select with no options and a type that nobody documented are shown, never edited', async () => {
  const { sandbox, connector, collection } = await connected(0, LARGE);
  const users = collection('Users');
  const named = ['Overtime Policy', 'Access Group', 'Policies', 'Scorecard'];
  expect(
    users.fields.filter(({ name }) => named.includes(name)).map(({ readOnly }) => readOnly),
  ).toEqual([true, true, true, true]);
  const { id } = sandbox.records.add('Users', {
    'Overtime Policy': AN_ID,
    'Access Group': ['Admins', AN_ID, { id: AN_ID, name: 'Leads' }],
    Policies: [AN_ID],
    'Mileage Review': 'Withdrawn',
  });
  expect((await connector.read(users, id)).values).toEqual({
    [fieldId('Users', 'Access Group')]: 'Admins, Leads',
    [fieldId('Users', 'Mileage Review')]: [{ id: 'Withdrawn', label: 'Withdrawn' }],
  });
});

test('renamed built-ins are known by their type, else by what links to them', async () => {
  const { sandbox, connect, collection } = await connected(0, LARGE);
  expect(collection('Tasks')).toMatchObject({
    title: 'To-dos',
    builtIn: true,
    can: { create: false },
  });
  expect(collection('Clients').builtIn).toBe(false);
  for (const style of ['template', 'spec'] as const) {
    sandbox.behaviour.style = style;
    const connector = connect();
    expect((await connector.check()).user).toMatchObject({ name: 'Mira Holt' });
    expect((await connector.describe()).people).toMatchObject([{ id: sandbox.me.id }]);
  }
});

test('collections that share a title are numbered, and keep their numbers when one goes', async () => {
  const { sandbox, connector, answer } = await connected(0, LARGE);
  const twins = ({ collections }) =>
    collections.filter((each) => isCalled(each, 'Starter Checklist'));
  const before = await connector.describe();
  expect(twins(before).map(({ title }) => title)).toEqual(
    [1, 2, 3].map((n) => `Starter Checklist (${n})`),
  );
  answer('/v1/collections', {
    data: sandbox.tables.filter(({ id }) => id !== twins(before)[0].id),
  });
  expect(twins(await connector.describe(before))).toEqual(twins(before).slice(1));
});

test('fields, mappings and keys of an unknown shape fail nothing, and cannot be edited', async () => {
  const { connect, answer } = await connected();
  const id = collectionId('Roles');
  const fields = [
    { id: 'a', name: null, type: { kind: 'new' } },
    { id: 'b', name: 'B', type: 'TEXT' },
    { id: 'c', name: 'C', type: 'TEXT', readOnly: false, writeFormatHint: { pattern: 'x' } },
    { id: 'd', name: 'D', type: 'SINGLE_SELECT', readOnly: false, selectOptions: 'many' },
    {
      id: 'e',
      name: 'E',
      type: 'LINK_TO_VEHICLE',
      readOnly: false,
      writeFormatHint: 'single_uuid',
    },
  ];
  answer(`/v1/collections/${id}/fields`, { data: fields });
  const memory = new Map();
  const connector = connect({}, memory);
  const roles = (await connector.describe()).collections.find((each) => each.id === id);
  expect(roles.fields.slice(0, 5).map(({ readOnly }) => readOnly)).toEqual(fields.map(() => true));

  const row = {
    metadata: { recordId: 'r', externalRecordMappings: {} },
    data: { b: 'Aide', z: 1 },
  };
  const list = (by) => {
    answer(/records$/, { data: [row] });
    return by.list(roles, { since: null, token: null });
  };
  expect(await list(connector)).toMatchObject({ rows: [{ values: { b: 'Aide' } }] });
  // The fresh field list did not explain the key, so later syncs do not ask for it again.
  expect((await list(connect({}, memory))).schemaChanged).toBe(false);
});

test('users read for the team are read again after a write', async () => {
  const { sandbox, connect, collection } = await connected();
  const [connector, users, field] = [
    connect(),
    collection('Users'),
    fieldId('Users', 'First Name'),
  ];
  await connector.describe();
  await connector.update(users, { id: sandbox.me.id, values: {} }, { [field]: 'Mia' });
  const { rows } = await connector.list(users, { since: null, token: null });
  expect(rows).toMatchObject([{ values: { [field]: 'Mia' } }]);
});
