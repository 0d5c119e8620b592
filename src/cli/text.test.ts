import { expect, test } from 'vitest';
import { printable, printableJson, table } from './text.ts';

const hostile = 'Acme\u001b[2J\u009b31m\u0007\u202e\r\nLtd';

test('control characters do not reach the terminal', () => {
  expect(printable(hostile)).toBe('Acme\ufffd[2J\ufffd31m\ufffd\ufffd Ltd');
});

test('JSON escapes them and still holds the same text', () => {
  const json = printableJson({ title: hostile });
  expect(json).toMatch(/^[ -~\n]+$/);
  expect(JSON.parse(json)).toEqual({ title: hostile });
});

test('columns line up across wide and combining characters, and empty ones take no room', () => {
  const rows = [
    ['山田', '', 'a'],
    ['Zoe\u0308', '', 'b'],
    ['Alice', '', 'c'],
  ];
  expect(table(rows)).toEqual(['山田   a', 'Zoe\u0308    b', 'Alice  c']);
});
