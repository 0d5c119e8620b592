import { expect, test } from 'vitest';
import { withoutCurrency } from './currency-marks.ts';

test.each([
  ['en-US', 'USD'],
  ['en-US', 'CAD'],
  ['de-DE', 'EUR'],
  ['fr-FR', 'USD'],
  ['sv-SE', 'SEK'],
  ['pt-BR', 'BRL'],
])('an amount as %s prints it in %s loses only its currency', (locale, currency) => {
  const printed = (-1250.5).toLocaleString(locale, { style: 'currency', currency });
  const plain = (-1250.5).toLocaleString(locale, { minimumFractionDigits: 2 });
  expect(withoutCurrency(printed, currency, locale)).toBe(plain);
});

test.each(['€12', 'CA$12', '12 EUR'])('%s is not taken for US dollars', (typed) => {
  expect(withoutCurrency(typed, 'USD', 'en-US')).toBe(typed);
});
