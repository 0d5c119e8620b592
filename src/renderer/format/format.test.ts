import { resetLocalTimeZone } from '@internationalized/date';
import { afterEach, expect, test, vi } from 'vitest';
import { formatDay, formatTime } from './time.ts';
import { formatValue } from './value.ts';

function inZone(zone: string) {
  vi.stubEnv('TZ', zone);
  resetLocalTimeZone();
}

afterEach(() => {
  vi.unstubAllEnvs();
  resetLocalTimeZone();
});

test.each(['America/Los_Angeles', 'Pacific/Auckland'])('a date keeps its day in %s', (zone) => {
  inZone(zone);
  const now = new Date('2027-04-10T12:00').getTime();
  expect(formatDay('2027-04-10', now)).toBe('Today');
  expect(formatDay('2027-04-11', now)).toBe('Tomorrow');
  expect(formatTime('2027-04-10')).toBe('');
});

test('an instant falls on the local day', () => {
  const now = Date.parse('2027-04-10T08:00Z');
  inZone('Pacific/Auckland');
  expect(formatDay('2027-04-10T13:00:00.000Z', now)).toBe('Tomorrow');
  inZone('America/Los_Angeles');
  expect(formatDay('2027-04-10T13:00:00.000Z', now)).toBe('Today');
});

test('odd values are shown as they came', () => {
  const field = { id: 'f', name: 'f', label: 'F' };
  expect(formatValue({ ...field, type: 'date' }, 'soon')).toBe('soon');
  expect(formatValue({ ...field, type: 'money' }, { amount: 5, currency: 'pts!' })).toMatch(
    /^5.00 pts!$/,
  );
  expect(formatValue({ ...field, type: 'unknown' }, { raw: { a: ['x', 2] } })).toBe('x, 2');
});
