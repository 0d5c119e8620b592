import { expect, test } from 'vitest';
import { looksSensitive } from './sensitive-fields.ts';

const flagged = (labels: string, type = 'text') =>
  labels.split(', ').filter((label) => looksSensitive({ label, name: 'f1', type }));

test('national ids, PINs, passwords, and bank and card numbers look sensitive', () => {
  const labels =
    "SSN, S.S.N., SSN4, Last 4 of SSN, Social Security #, SIN, Tax ID, Passport No., Driver's License Number, " +
    'Pin, Kiosk PIN (2), Password, Door passcode, IBAN, Bank Account Number, Routing #, Credit Card, Card Number, CVV';
  expect(flagged(labels)).toEqual(labels.split(', '));
});

test('words that only resemble them do not', () => {
  const labels =
    'Shipping, Opinion, Spinal care, Pinned note, Map pin, Business name, Tin roof, Account Manager, ' +
    'Account Number, Bank holiday, Scorecard, Card title, Social media, Routing notes, SSN status, Passport photo';
  expect(flagged(labels)).toEqual([]);
  expect(flagged('SSN on file, Password reset', 'boolean')).toEqual([]);
});

test("the platform's own name counts as well as the label", () => {
  for (const name of ['c_ssn', 'employeeSSN', 'SSNLast4', 'bank_account'])
    expect(looksSensitive({ name, label: 'Reference', type: 'number' }), name).toBe(true);
});
