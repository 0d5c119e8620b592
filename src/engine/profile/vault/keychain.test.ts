import { expect, test } from 'vitest';
import { systemClock } from '../../../domain/clock.ts';
import { osKeychain } from './keychain.ts';

const keytarWhoseWrites = (setPassword: () => Promise<void>) => async () => ({
  getPassword: async () => null,
  setPassword,
  deletePassword: async () => true,
});
const failWith = (message: string) => () => Promise.reject(new Error(message));

test('an addon that does not load means there is no keychain', async () => {
  const keychain = osKeychain(failWith('Failed to load keytar native addon'));
  await expect(keychain.get('a')).rejects.toMatchObject({ code: 'keychain-unavailable' });
});

test.each([
  ['Cannot autolaunch D-Bus without X11 $DISPLAY', 'keychain-unavailable'],
  ['Cannot create an item in a locked collection', 'keychain-locked'],
  ['User canceled the operation.', 'keychain-locked'],
])('"%s" is %s', async (message, code) => {
  const keychain = osKeychain(keytarWhoseWrites(failWith(message)));
  await expect(keychain.set('a', 'b')).rejects.toMatchObject({ code });
});

test.runIf(process.platform === 'linux')('a locked keyring is not an empty one', async () => {
  const locked = osKeychain(keytarWhoseWrites(failWith('The collection is locked')));
  await expect(locked.get('a')).rejects.toMatchObject({ code: 'keychain-locked' });
  expect(await osKeychain(keytarWhoseWrites(async () => {})).get('a')).toBeNull();
});

test('gives up on a keychain that never answers', async () => {
  const silent = keytarWhoseWrites(() => new Promise(() => {}));
  const keychain = osKeychain(silent, { ...systemClock, sleep: async () => {} });
  await expect(keychain.set('a', 'b')).rejects.toThrow('did not answer');
});
