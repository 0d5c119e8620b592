import { expect, test } from 'vitest';
import { MINUTE } from '../clock.ts';
import { dueReminders, type Reminded } from './reminder-rules.ts';

const visit = { key: 'visit', at: '2027-01-13T15:00:00Z', reminders: [] as string[] };

/** Gives a function that says whether an activity fires at a time, and remembers it. */
function alarm(zone = 'UTC') {
  let memory: Reminded[] = [];
  const fires = (time: string, activity = visit) => {
    const now = Date.parse(time.includes('T') ? time : `2027-01-13T${time}Z`);
    const result = dueReminders([activity], memory, { now, zone, defaultLeadMs: 15 * MINUTE });
    memory = result.reminded;
    return result.due.length === 1;
  };
  return Object.assign(fires, { memory: () => memory });
}

test('the default lead fires once, and not before its time', () => {
  const fires = alarm();
  const times = ['14:44', '14:45', '14:46', '15:00'];
  expect(times.filter((time) => fires(time))).toEqual(['14:45']);
});

test('its own reminders replace the default, and two channels at one time are one', () => {
  const fires = alarm();
  const own = { ...visit, reminders: ['email:1:hour', 'text:1:hour', 'text:5:minute'] };
  const times = ['13:59', '14:00', '14:01', '14:45', '14:55', '14:56'];
  expect(times.filter((time) => fires(time, own))).toEqual(['14:00', '14:55']);
});

test('an unreadable reminder leaves the default', () => {
  expect(alarm()('14:45', { ...visit, reminders: ['pigeon'] })).toBe(true);
});

test('reminders that were slept through fire as one, and none over an hour late', () => {
  const fires = alarm();
  const own = { ...visit, reminders: ['email:1:day', 'email:1:hour', 'text:5:minute'] };
  expect(['15:30', '15:31'].filter((time) => fires(time, own))).toEqual(['15:30']);
  expect(alarm()('16:00', own)).toBe(false);
});

test('a new time fires anew, but the same time in another form does not', () => {
  const fires = alarm();
  expect(fires('14:50')).toBe(true);
  expect(fires('14:51', { ...visit, at: '2027-01-13T09:00:00.000-06:00' })).toBe(false);
  expect(fires('14:52', { ...visit, at: '2027-01-13T15:05:00Z' })).toBe(true);
});

test('a clock that is put back repeats nothing', () => {
  const fires = alarm();
  expect(['14:50', '13:50', '14:50'].map((time) => fires(time))).toEqual([true, false, false]);
});

test('a date fires from nine in the morning, local time, until that day ends', () => {
  const allDay = { ...visit, at: '2027-03-14' };
  const firesAt = (time: string) => alarm('America/Chicago')(time, allDay);
  // The clocks go forward that night.
  expect(firesAt('2027-03-14T08:59-05:00')).toBe(false);
  expect(firesAt('2027-03-14T09:00-05:00')).toBe(true);
  expect(firesAt('2027-03-14T23:59-05:00')).toBe(true);
  expect(firesAt('2027-03-15T00:00-05:00')).toBe(false);
});

test('what is long past is forgotten', () => {
  const fires = alarm();
  fires('14:50');
  expect(fires.memory()).toHaveLength(1);
  fires('2027-01-20T00:00Z');
  expect(fires.memory()).toEqual([]);
});
