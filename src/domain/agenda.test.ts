import { expect, test } from 'vitest';
import { movedDue, type Move } from './agenda.ts';
import type { Collection } from './collections.ts';
import { checkEdit } from './edits.ts';
import { parseWhen } from './time.ts';

const ZONE = 'America/Chicago';
const NOW = Date.parse('2027-01-13T15:00:20Z');
const moved = (at: string | null, move: Move) => parseWhen(movedDue(at, move, NOW, ZONE), ZONE);

test.each<[string, string | null, Move, string]>([
  ['10:00 stays so in spring', '2027-03-13T16:00:00Z', { days: 1 }, '2027-03-14T15:00:00.000Z'],
  ['and in autumn', '2027-11-05T15:00:00Z', { day: '2027-11-08' }, '2027-11-08T16:00:00.000Z'],
  [
    'the day is the user’s',
    '2027-01-14T05:00:00Z',
    { day: '2027-01-20' },
    '2027-01-21T05:00:00.000Z',
  ],
  ['a date stays a date', '2027-03-13', { days: 7 }, '2027-03-20'],
  ['minutes pass midnight', '2027-01-14T05:45:00Z', { minutes: 30 }, '2027-01-14T06:15:00.000Z'],
  [
    'overdue snoozes from now',
    '2027-01-02T16:00:00Z',
    { snooze: 'hour' },
    '2027-01-13T16:01:00.000Z',
  ],
  ['or from today', '2027-01-02T16:00:00Z', { snooze: 'day' }, '2027-01-14T16:00:00.000Z'],
  ['a snooze never brings forward', '2027-02-01', { snooze: 'week' }, '2027-02-08'],
  ['no date snoozes to a date', null, { snooze: 'day' }, '2027-01-14'],
])('%s', (_, at, move, value) => {
  expect(moved(at, move)).toEqual({ value, warning: null });
});

test('a time that the clock change skips is warned of', () => {
  expect(moved('2027-03-13T08:30:00Z', { days: 1 }).warning).toMatch(/skips 02:30/);
});

test('an all-day activity does not move by minutes', () => {
  expect(() => moved('2027-03-13', { minutes: 30 })).toThrow(/no time of day/);
});

test('a whole day in a field that takes times stays a whole day', () => {
  const tasks = {
    fields: [{ id: 'due', label: 'Due', type: 'datetime' }],
  } as unknown as Collection;
  expect(checkEdit(tasks, { due: '2027-03-13' }, { due: '2027-03-14' }, ZONE)).toEqual({
    changes: { due: '2027-03-14' },
    warnings: [],
  });
});
