import { SatchelError } from '../domain/errors.ts';
import type { Keychain } from '../engine/runtime/host.ts';

/** A keychain in memory. Set `fault` to lock it or take it away. */
export function memoryKeychain() {
  const state = {
    items: new Map<string, string>(),
    fault: null as 'keychain-locked' | 'keychain-unavailable' | null,
  };
  const items = () => {
    if (state.fault) throw new SatchelError(state.fault, 'The keychain cannot be used.');
    return state.items;
  };
  const keychain: Keychain = {
    get: async (account) => items().get(account) ?? null,
    set: async (account, secret) => void items().set(account, secret),
    delete: async (account) => void items().delete(account),
  };
  return Object.assign(state, keychain);
}
