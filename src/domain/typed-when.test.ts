import { expect, test } from 'vitest';
import { readWhen } from './typed-when.ts';

// Wednesday, 09:00 in Chicago. Its clocks go forward on 14 March.
const WEDNESDAY = '2027-01-13T15:00Z';
const read = (text: string, locale: string | null = 'en-US', now = WEDNESDAY) =>
  readWhen(text, { now: Date.parse(now), zone: 'America/Chicago', locale });

test.each([
  ['tomorrow 3pm', '2027-01-14T15:00'],
  ['tmrw 10', '2027-01-14T10:00'],
  ['tomorrow 9', '2027-01-14T09:00'],
  ['apr 3', '2027-04-03'],
  ['Fri 9:30', '2027-01-15T09:30'],
  ['on friday at 14:00', '2027-01-15T14:00'],
  ['wed 8am', '2027-01-20T08:00'],
  ['8am', '2027-01-14T08:00'],
  ['fri 03:30', '2027-01-15T03:30'],
  ['tomorrow morning', '2027-01-14T09:00'],
  ['tomorrow afternoon', '2027-01-14T14:00'],
  ['in 3 days', '2027-01-16'],
  ['in 3 days at 2pm', '2027-01-16T14:00'],
  ['in 2 hours', '2027-01-13T17:00:00.000Z'],
  ['last fri', '2027-01-08'],
  ['3 april 2027 14:00', '2027-04-03T14:00'],
  ['tomorrow 3pm EST', '2027-01-14T20:00:00.000Z'],
  ['25/12/2027 9am', '2027-12-25T09:00'],
  ['04/04/2027', '2027-04-04'],
  ['2027/4/3', '2027-04-03'],
  ['2027-04-03 3pm', '2027-04-03T15:00'],
  ['2027-04-03T14:30+02:00', '2027-04-03T14:30+02:00'],
])('"%s" is %s with or without a locale', (text, due) => {
  expect([read(text), read(text, 'de-DE'), read(text, null)]).toEqual([due, due, due]);
});

test.each([
  ['en-US', '03/04/2027', '2027-03-04'],
  ['en-GB', '03/04/2027', '2027-04-03'],
  ['de-DE', '3.4.27 9.30', '2027-04-03T09:30'],
  ['de-DE', '3.4. 15:00', '2027-04-03T15:00'],
  ['nl-NL', '03-04-2027', '2027-04-03'],
  ['en-GB', '2/1', '2028-01-02'],
  ['en-US', 'tomorrow 3', '2027-01-14T15:00'],
  ['en-US', 'wed 3:30', '2027-01-13T15:30'],
  ['en-US', 'apr 3 at 3', '2027-04-03T15:00'],
  ['de-DE', 'fri 3:30', '2027-01-15T03:30'],
])('in %s "%s" is %s, and with no locale it is refused', (locale, text, due) => {
  expect(read(text, locale)).toBe(due);
  expect(() => read(text, null)).toThrow(/is ambiguous, since/);
});

test.each(['soon', 'march', 'tomorrow 25:00', 'fri 3-4pm', 'feb 30', 'fri lunch', '3/4/2027 fri'])(
  '"%s" is refused, not half read',
  (text) => expect(() => read(text)).toThrow(/is not a date/),
);

test.each(['30/02/2027', '2027-02-30', '13/13/2027', '1/2/202'])('%s does not exist', (text) => {
  expect(() => read(text)).toThrow(/that exists/);
});

test('tomorrow is the user’s, not UTC’s', () => {
  expect(read('tomorrow 3pm', 'en-US', '2027-01-14T05:00Z')).toBe('2027-01-14T15:00');
});

test('across a clock change, a time stays on the clock and hours are elapsed ones', () => {
  const saturdayNight = '2027-03-14T05:00Z';
  expect(read('tomorrow 3pm', 'en-US', saturdayNight)).toBe('2027-03-14T15:00');
  expect(read('in 5 hours', 'en-US', saturdayNight)).toBe('2027-03-14T10:00:00.000Z');
});
