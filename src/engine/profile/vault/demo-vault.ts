import type { Vault } from '../../runtime/host.ts';
import { newVaultKey, openPassphraseVault, type VaultKey } from './passphrase-vault.ts';

/** No secret: the demo holds made-up data only, and must open without asking for anything. */
const PUBLIC_PASSPHRASE = 'satchel-demo';
const LOWEST_COST = 1;

export function newDemoVaultKey(): Promise<VaultKey> {
  return newVaultKey(PUBLIC_PASSPHRASE, LOWEST_COST);
}

export function openDemoVault(file: string): Promise<Vault> {
  return openPassphraseVault(file, PUBLIC_PASSPHRASE);
}
