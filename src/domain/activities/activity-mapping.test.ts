import { expect, test } from 'vitest';
import { mapActivities, pinnedMapping, suggestedMapping } from './activity-mapping.ts';
import type { Collection } from '../collections.ts';
import type { Field, FieldType } from '../fields.ts';

const field = (name: string, type: FieldType, more: Partial<Field> = {}): Field => ({
  id: `#${name}`,
  name,
  label: name,
  type,
  ...more,
});
const choice = (name: string, ...labels: string[]) =>
  field(name, 'choice', { options: labels.map((label) => ({ id: `#${label}`, label })) });
const collection = (title: string, ...fields: Field[]): Collection => ({
  id: `#${title}`,
  name: title,
  title,
  singular: title,
  fields,
  titleFields: [],
  can: { create: true, update: true, delete: false },
});
const BASICS = [field('Subject', 'text'), field('Due', 'datetime')];
const visits = (...fields: Field[]) => collection('Visits', ...BASICS, ...fields);

test.each<[string, FieldType, string[], string]>([
  ['activityTitle', 'text', ['Contact name', 'Title'], '#Title'],
  ['activityTitle', 'text', ['filename', 'visitName'], '#visitName'],
  ['activityDue', 'date', ['createdDate', 'start_on', 'c_due_date'], '#c_due_date'],
  ['activityDue', 'date', ['Overdue since', 'Scheduled For'], '#Scheduled For'],
  ['activityDue', 'date', ['modifiedDate', 'Completed Date', 'Date of birth'], 'none'],
  ['activityLink', 'link', ['Created by', 'Parent', 'Customer'], '#Customer'],
  ['activityLink', 'link', ['Assignee', 'Machine'], '#Machine'],
  ['activityNote', 'longtext', ['Satchel note', 'Access details', 'Notes'], '#Notes'],
  ['activityAssignee', 'person', ['Assigned by', 'Owner', 'keeper_id'], '#keeper_id'],
  ['activityDone', 'boolean', ['Complete address', 'isCompleted'], '#isCompleted'],
  ['activityMarker', 'text', ['externalId', 'Map marker', 'c_satchel_id'], '#c_satchel_id'],
  ['activityMarker', 'text', ['externalId', 'Map marker'], 'none'],
])('%s among the %s fields %j is guessed as %s', (key, type, names, guess) => {
  const fields = names.map((name) => field(name, type));
  expect(pinnedMapping(collection('Visits', ...fields), {})[key]).toBe(guess);
});

test('a pinned mapping stays as it is when likelier fields appear', () => {
  const before = collection('Visits', field('Name', 'text'), field('Start', 'date'));
  const pinned = pinnedMapping(before, {});
  const later = visits(...before.fields, field('Notes', 'text'), field('Satchel ID', 'text'));
  expect(mapActivities(later, pinned).event).toEqual(mapActivities(before, pinned).event);
  expect(mapActivities(later, pinned).markerField).toBeUndefined();
});

test('a status is done at its usual values, or at those given', () => {
  const mapped = visits(choice('Status', 'Open', 'Closed', 'Visited'));
  const rule = (settings = {}) => mapActivities(mapped, settings).event?.done;
  expect(rule()).toEqual([{ field: '#Status', anyOf: ['#Closed'] }]);
  expect(rule({ activityDoneValues: 'visited, Closed' })?.[0].anyOf).toEqual([
    '#Visited',
    '#Closed',
  ]);
  expect(mapActivities(visits(choice('Status', 'Hot', 'Cold')), {}).event?.done).toBeUndefined();
});

test.each([
  [{ activityDue: 'Dew' }, 'no field for Due in Visits called "Dew"'],
  [{ activityDue: 'Subject' }, 'takes a writable datetime or date field'],
  [{ activityMarker: 'Serial' }, 'takes a writable text'],
  [{ activityDue: 'none' }, 'needs a field for Due'],
  [{ activityTitle: 'Subject', activityMarker: 'Subject' }, 'only one part'],
  [{ activityDone: 'Heat' }, 'which values of Heat mean done'],
  [{ activityDone: 'Heat', activityDoneValues: 'Warm' }, 'Choose from: Hot, Cold'],
])('%j is refused', (settings, message) => {
  const mapped = visits(choice('Heat', 'Hot', 'Cold'), field('Serial', 'text', { readOnly: true }));
  expect(() => mapActivities(mapped, settings)).toThrow(message);
});

test('the suggested collection is one made for it, and never shifts or recalls', () => {
  const named = (title: string, ...more: Field[]) => collection(title, ...BASICS, ...more);
  const suggest = (...all: Collection[]) => suggestedMapping(all, {}).activities;
  expect(suggest(named('Shifts'), named('Recalls'), collection('Tasks'))).toBeUndefined();
  expect(suggest(named('Tasks'), named('SiteVisit'))).toBe('#SiteVisit');
  expect(suggest(named('Visits'), named('Termine', field('Satchel ID', 'text')))).toBe('#Termine');
});

test('a suggestion keeps what still fits, and guesses only what is gone', () => {
  const stored = {
    ...pinnedMapping(visits(choice('Status', 'Done')), { share: '50' }),
    activityDue: '#Gone',
    activityDoneValues: '#Gone, done',
  };
  const now = visits(field('Notes', 'text'), choice('Status', 'Done'));
  expect(suggestedMapping([now], stored)).toEqual({
    ...stored,
    activityDue: '#Due',
    activityDoneValues: '#Done',
  });
});
