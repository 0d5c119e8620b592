import type { Keychain, Vault } from '../../runtime/host.ts';

/** The profile's id keeps two profiles apart, and lets a profile's folder be moved. */
export function keychainVault(keychain: Keychain, profileId: string): Vault {
  const account = (name: string): string => `${profileId}/${name}`;
  return {
    get: (name) => keychain.get(account(name)),
    set: (name, secret) => keychain.set(account(name), secret),
    delete: (name) => keychain.delete(account(name)),
  };
}
