import { expect, test } from 'vitest';
import { externalLink } from './urls.ts';

test.each([
  ['https://a.test/?attach=1#b', 'https://a.test/?attach=1#b'],
  ['mailto:a@b.test', 'mailto:a@b.test'],
  ['mailto:a@b.test?Subject=Hi%20there&body=1+1', 'mailto:a@b.test?Subject=Hi%20there&body=1+1'],
  ['mailto:a@b.test?attach=notes.txt&subject=Hi', 'mailto:a@b.test?subject=Hi'],
  ['mailto:a@b.test?%61ttachment=notes.txt', 'mailto:a@b.test'],
  ['http://a.test/', undefined],
  ['not a link', undefined],
])('%s leaves the app as %s', (address, link) => {
  expect(externalLink(address)).toBe(link);
});
