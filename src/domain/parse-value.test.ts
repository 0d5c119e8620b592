import { expect, test } from 'vitest';
import type { Field } from './fields.ts';
import { parseValue } from './parse-value.ts';

const people = [
  { id: 'p1', name: 'Ana Ruiz', email: 'ana@example.com' },
  { id: 'p2', name: 'Ana Ruiz' },
];
const options = [
  { id: 'a', label: 'Dairy' },
  { id: 'b', label: 'Fruit, dried' },
];
const parse = (field: Partial<Field>, text: string) =>
  parseValue({ id: 'f', name: 'f', label: 'F', type: 'text', ...field }, text, people);

test.each<[Partial<Field>, string, unknown]>([
  [{ type: 'number' }, ' ', null],
  [{ type: 'money' }, '-1500.25', -1500.25],
  [{ type: 'money', currency: 'USD' }, '-$1,250.50', -1250.5],
  [{ type: 'money', currency: 'EUR' }, '12.5 EUR', 12.5],
  [{ type: 'number' }, '1.234,5', 1234.5],
  [{ type: 'number' }, '1,234.5', 1234.5],
  [{ type: 'number' }, '1,234,567', 1234567],
  [{ type: 'boolean' }, 'No', false],
  [{ type: 'html' }, 'a < b', '<p>a &lt; b</p>'],
  [{ type: 'choice', options, multiple: true }, 'a, fruit, dried', options],
  [{ type: 'person' }, 'ana@example.com', [{ id: 'p1', label: 'Ana Ruiz' }]],
  [{ type: 'choice', parts: ['A', 'B'] }, 'x%3Ay:z', [{ id: 'x%3Ay:z', label: 'x:y · z' }]],
])('%j reads "%s"', (field, text, value) => {
  expect(parse(field, text)).toEqual(value);
});

test.each<[Partial<Field>, string, RegExp]>([
  [{ type: 'number' }, '1,500', /ambiguous/],
  [{ type: 'number' }, '1.500', /ambiguous.*Write 1500 or 1.5000/],
  [{ type: 'money', currency: 'USD' }, '€12', /is in USD, not €/],
  [{ type: 'money', currency: 'USD' }, 'CA$12', /is in USD, not CA\$/],
  [{ type: 'money', currency: 'USD' }, '12 GBP', /is in USD, not GBP/],
  [{ type: 'money', currency: 'USD' }, '$twelve', /plain number/],
  [{ type: 'money' }, '$12', /no set currency/],
  [{ type: 'number' }, '0x10', /plain number/],
  [{ type: 'integer' }, '9007199254740993', /15 digits/],
  [{ type: 'date' }, '04/10/2027', /ambiguous/],
  [{ type: 'boolean' }, 'maybe', /yes or no/],
  [{ type: 'choice', options }, 'Meat', /Choose from: Dairy/],
  [{ type: 'person' }, 'Ana Ruiz', /More than one/],
  [{ type: 'choice', parts: ['A', 'B'] }, 'x', /form A:B/],
])('%j refuses "%s"', (field, text, cause) => {
  expect(() => parse(field, text)).toThrow(cause);
});
