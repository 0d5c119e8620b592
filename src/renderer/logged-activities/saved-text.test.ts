import { expect, test } from 'vitest';
import { savedText } from './saved-text.ts';

test('only a report that goes by itself is promised to the next sync', () => {
  const text = (held: boolean, asksFirst: boolean) => savedText({ held, asksFirst }, 'Kizen');
  expect(text(false, false)).toContain('It goes to Kizen with the next sync.');
  expect(text(true, false)).toContain('Enter it in Kizen');
  expect(text(false, true)).toBe('Saved on this computer.');
});
