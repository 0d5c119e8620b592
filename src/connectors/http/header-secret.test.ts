import { expect, it } from 'vitest';
import { headerSecret } from './header-secret.ts';

it('trims what came along with a paste', () => {
  expect(headerSecret(' abc-123\r\n', 'API key')).toBe('abc-123');
});

it.each([undefined, '  '])('names a missing secret', (secret) => {
  expect(() => headerSecret(secret, 'API key')).toThrow('The API key is missing.');
});

it.each(['hunter2\nmore', 'hunter2\u200b', 'hunter2…'])(
  'refuses %j without echoing it',
  (secret) => {
    expect(() => headerSecret(secret, 'API key')).toThrow('cannot be sent');
    expect(() => headerSecret(secret, 'API key')).not.toThrow('hunter2');
  },
);
