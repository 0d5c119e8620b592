import { CalendarDateTime } from '@internationalized/date';
import { expect, test } from 'vitest';
import {
  changedInput,
  inputOf,
  newForm,
  scheduledText,
  type ActivityForm,
  type Offer,
} from './activity-form.ts';

const draft: ActivityForm = {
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

test('a follow-up keeps every link, and starts on a type that takes them all', () => {
  const links = [
    { id: 'a', collection: 'companies' },
    { id: 'b', collection: 'contacts', label: 'Ana' },
  ];
  const offer: Offer = {
    available: true,
    types: [
      { id: 'audit', name: 'audit', label: 'Audit', linkable: ['companies'] },
      { id: 'call', name: 'call', label: 'Call' },
    ],
    typeIsFixed: true,
    dateOnly: false,
    takesNote: true,
    people: [],
    roles: [],
    me: null,
    reminders: [],
    manyLinks: true,
    linkable: null,
  };
  expect(inputOf(newForm(offer, links))).toMatchObject({ type: 'call', links });
  expect(newForm(offer, links.slice(0, 1)).type).toBe('audit');
});

test('saving says when the activity is due', () => {
  const noon = new Date(2027, 3, 10, 12);
  const when = noon.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  expect(scheduledText(draft.due)).toBe(`Activity scheduled. It is due ${when}.`);
});
