import { expect, test } from 'vitest';
import { safeFileName } from './documents.ts';

test.each([
  ['Küche 1.jpg', 'Küche 1.jpg'],
  ['../../notes/plan.pdf', 'plan.pdf'],
  ['C:\\Users\\me\\plan.pdf', 'plan.pdf'],
  ['..', 'document'],
  ['', 'document'],
  ['.profile', 'profile'],
  ['a"\r\nX-Extra: 1.txt', 'a___X-Extra_ 1.txt'],
  ['photo\u202egpj.exe', 'photogpj.exe'],
  ['NUL.txt', '_NUL.txt'],
  ['report. ', 'report'],
  [`${'é'.repeat(300)}.pdf`, `${'é'.repeat(98)}.pdf`],
])('the file name %j becomes %j', (name, safe) => {
  expect(safeFileName(name)).toBe(safe);
});
