import { expect, it } from 'vitest';
import { platformById, platforms } from './registry.ts';

it('finds each platform by its own id', () => {
  expect(platforms.map(({ id }) => platformById(id))).toEqual(platforms);
});

it('lists the choices for an unknown platform', () => {
  expect(() => platformById('kaizen')).toThrow(/"kaizen"\. Choose one of: kizen/);
});
