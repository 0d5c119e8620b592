import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { SatchelError } from '../errors.ts';
import { evaluate } from './evaluate.ts';
import { parseExpression } from './expression.ts';

const record = new Map<string, string | number | boolean>([
  ['price', 12.5],
  ['Unit count', 4],
  ['name', 'Crème'],
  ['paid', false],
  ['from', '2027-02-27'],
  ['to', '2027-03-02T23:00:00.000Z'],
]);
const names = { field: String, variable: (name: string) => (name === 'rate' ? '0.2' : '1) + (2') };
const run = (text: string) =>
  evaluate(parseExpression(text, names), (id) => record.get(id) ?? null);

test.each([
  ['1 + 2 * 3 - 4 / 2', 5],
  ['10 - 3 - 2', 5],
  ['-(1 + 2) * 2', -6],
  ['0.1 + 0.2', 0.3],
  ['price * [Unit count] * ${rate}', 10],
  ['${other}', '1) + (2'],
  ['price / 0', null],
  ['absent + 1', null],
  ['first(absent, 0) + 1', 1],
  ['round(1.005, 2)', 1.01],
  ['round(-2.5)', -3],
  ['round(1, 999)', null],
  ['max(absent, 3, price) + min(2, 1) + abs(-1)', 14.5],
  ['max(absent)', null],
  ['upper(name) & " \\"x\\" " & absent & 1 + 1', 'CRÈME "x" 2'],
  ['name = "CREME" AND contains(name, "rem")', true],
  ['not price > 20 and not paid', true],
  ['absent < 1 or absent >= 1 or absent = 0', false],
  ['empty(absent) and absent != 0 and paid = false', true],
  ['if(price >= 12.5, "high", "low")', 'high'],
  ['days(from, to)', 3],
  ['days(from, absent)', null],
  ['constructor', null],
])('%s is %j', (text, expected) => expect(run(text)).toBe(expected));

test.each([
  ['', 'Expected a value at the end'],
  ['1 +* 2', 'Expected a value at character 4, not *'],
  ['(1', 'Expected ) at the end'],
  ['"open', 'Expected a value at character 1'],
  ['name.length', 'Expected an operator at character 5'],
  ['constructor("x")', 'There is no function "constructor"'],
  ['if(1, 2)', 'if takes 3 in its brackets, not 2'],
  [`${'('.repeat(30)}1${')'.repeat(30)}`, 'nests at most 20'],
  ['1+'.repeat(600), 'at most 1000 characters'],
])('a malformed expression is refused (%#)', (text, cause) =>
  expect(() => run(text)).toThrow(cause),
);

test('any text is refused with a cause, or gives a finite value', () => {
  const pieces = 'price name absent 0 9999999999 "a" ( ) , + - * / & = < not if( round( days(';
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces.split(' ')), { maxLength: 7 }), (tokens) => {
      let value;
      try {
        value = run(tokens.join(' '));
      } catch (error) {
        return error instanceof SatchelError;
      }
      return typeof value !== 'number' || Number.isFinite(value);
    }),
    { seed: 7, numRuns: 2000 },
  );
});
