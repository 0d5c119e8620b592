import { expect, test } from 'vitest';
import { numberText, readNumber } from './local-number.ts';
import { paragraphsOf, withParagraphs } from './paragraphs.ts';

test.each([
  ['en-US', '1,500.25', 1500.25],
  ['de-DE', '1.500,25', 1500.25],
  ['fr-FR', '-1 500,5', -1500.5],
  ['en-IN', '1,50,000', 150000],
  ['sv-SE', numberText(-0.5, 'sv-SE'), -0.5],
  ['en-US', '1,5', null],
  ['de-DE', '1.5', null],
  ['de-DE', '0.125', null],
  ['en-US', '-', null],
])('in %s, "%s" is %s', (locale, text, value) => {
  expect(readNumber(text, locale)).toBe(value);
});

test('editing one paragraph leaves the markup of the others', () => {
  const rest = '<p><img src="a.png"></p><ul><li><p>A</p></li><li><b>B</b></li></ul>';
  const html = `<p><i>Hello</i></p>${rest}`;
  expect(paragraphsOf(html)).toBe('Hello\n\nA\nB');
  expect(withParagraphs(html, 'Hello\n\nA\nB\n')).toBe(html);
  expect(withParagraphs(html, '1 < 2\n\nA\nB')).toBe(`<p>1 &lt; 2</p>${rest}`);
  expect(withParagraphs(html, 'Hello\n\nA\nB\n\nBye')).toBe(`${html}<p>Bye</p>`);
  expect(withParagraphs(html, ' ')).toBe('');
});
