import { expect, test } from 'vitest';
import { toIcs } from './ics.ts';

const item = { uid: 'a@satchel', at: '2027-03-14T15:00:00.000Z', summary: 'Call', description: '' };
const lines = (changes: object) =>
  toIcs([{ ...item, ...changes }], 0)
    .replaceAll('\r\n ', '')
    .split('\r\n');

test('a time is in UTC and lasts the assumed length', () => {
  expect(lines({})).toEqual(
    expect.arrayContaining(['UID:a@satchel', 'DTSTART:20270314T150000Z', 'DTEND:20270314T153000Z']),
  );
});

test('a date is a whole day', () => {
  expect(lines({ at: '2027-12-31' })).toEqual(
    expect.arrayContaining(['DTSTART;VALUE=DATE:20271231', 'DTEND;VALUE=DATE:20280101']),
  );
});

test('text stays text, and long lines fold between characters', () => {
  const description = '🥐é'.repeat(80);
  const written = lines({ summary: 'a,b;c\\d\0\rEND:VEVENT', description });
  expect(written).toContain(String.raw`SUMMARY:a\,b\;c\\d\nEND:VEVENT`);
  expect(written).toContain(`DESCRIPTION:${description}`);
  for (const line of toIcs([{ ...item, description }], 0).split('\r\n')) {
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
    expect(Buffer.from(line).toString()).toBe(line);
  }
});
