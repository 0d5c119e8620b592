import { expect, test } from 'vitest';
import { isStoredAs } from './tidying.ts';

test.each([
  ['text', ' Cafe\u0301  Rouge', 'Café Rouge', true],
  ['text', '-18 C, discount 1.5%', '18 C, discount 15%', false],
  ['text', '5 mW', '5 MW', false],
  ['text', 'a <b> c', 'a c', false],
  ['longtext', 'One\r\nTwo ', 'One\nTwo', true],
  ['html', '<p>R&amp;D</p>', '<div>R&#38;D</div>', true],
  ['html', '<a href="https://a.example">Plan</a>', '<a href="https://b.example">Plan</a>', false],
  ['email', 'Dana@Example.com', 'dana@example.com', true],
  ['email', 'dana.roe@example.com', 'danaroe@example.com', false],
  ['phone', '(415) 555-0100', '+14155550100', true],
  ['phone', '555 0100', '+14155550100', false],
  ['number', 1.005, 1.01, true],
  ['number', 1.5, 2, false],
  ['number', -18, 18, false],
  ['integer', 1.5, 2, true],
  ['money', { amount: 9.999, currency: 'USD' }, { amount: 10, currency: 'USD' }, true],
  ['datetime', '2027-01-01T10:00:30.500Z', '2027-01-01T10:00:00.000Z', true],
  ['datetime', '2027-01-01T10:01:00.000Z', '2027-01-01T10:00:00.000Z', false],
] as const)('as %s, %j is stored as %j: %s', (type, mine, stored, expected) => {
  expect(isStoredAs({ id: 'f', name: 'f', label: 'F', type }, mine, stored)).toBe(expected);
});
