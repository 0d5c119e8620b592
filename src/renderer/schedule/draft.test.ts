import { CalendarDateTime } from '@internationalized/date';
import { expect, test } from 'vitest';
import { changedInput, type Draft } from './draft.ts';

const draft: Draft = {
  type: 'call',
  due: new CalendarDateTime(2027, 4, 10, 12),
  owner: { kind: 'assignee', ref: { id: 'ana' } },
  note: 'Bring samples',
  reminders: [{ id: 'email:1:day' }],
  links: [{ id: 'a' }, { id: 'b' }],
};

test('links in another order are no change', () => {
  expect(changedInput(draft, { ...draft, links: [{ id: 'b' }, { id: 'a' }] })).toEqual({});
});

test('a new time goes alone, as wall-clock time', () => {
  const due = new CalendarDateTime(2027, 4, 11, 9, 30);
  expect(changedInput(draft, { ...draft, due })).toEqual({ due: '2027-04-11T09:30:00' });
});

test('a role takes the place of the assignee, and cleared values are sent', () => {
  const owner = { kind: 'role', ref: { id: 'sales' } } as const;
  expect(changedInput(draft, { ...draft, owner, note: '', reminders: [] })).toEqual({
    role: 'sales',
    note: '',
    reminders: [],
  });
});
