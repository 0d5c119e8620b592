import { expect, test } from 'vitest';
import { literalBody, reminderNotices } from './notices.ts';

const reader = { now: Date.parse('2027-01-13T15:00Z'), zone: 'America/Chicago', locale: 'en-GB' };
const visit = {
  title: 'Site Visit',
  at: '2027-01-13T15:15:00Z',
  note: 'Bring\nsamples',
  links: [{ id: '1', label: 'Pine Mill' }],
};

test('a reminder says what, where and when, and opens its activity', () => {
  expect(reminderNotices([visit], reader)).toMatchObject([
    {
      title: 'Site Visit · Pine Mill',
      body: expect.stringMatching(/^Today at 0?9:15\nBring samples$/),
      opens: { activity: visit },
    },
  ]);
});

test('a date is not shifted by the zone', () => {
  const [notice] = reminderNotices([{ ...visit, at: '2027-01-14', note: null }], reader);
  expect(notice.body).toMatch(/^Thu,? 14 Jan$/);
});

test('many at once are one notification, which opens Today', () => {
  expect(reminderNotices(Array(3).fill(visit), reader)).toHaveLength(3);
  expect(reminderNotices(Array(40).fill(visit), reader)).toEqual([
    {
      title: '40 reminders',
      body: expect.stringMatching(/and 37 more$/),
      opens: { command: 'today' },
    },
  ]);
});

test('markup is escaped only where the desktop would read it', () => {
  expect(literalBody('<b>R&D</b>', 'linux')).toBe('&lt;b&gt;R&amp;D&lt;/b&gt;');
  expect(literalBody('<b>R&D</b>', 'darwin')).toBe('<b>R&D</b>');
});
