import { randomInt } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { invalidInput, SatchelError } from '../../domain/errors.ts';
import {
  createPassphraseVault,
  newVaultKey,
  openPassphraseVault,
} from './vault/passphrase-vault.ts';

/** Crockford's base 32, which has no letters that look like digits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const LENGTH = 32;
/** 160 random bits cannot be guessed, so they need no slow derivation. */
const COST = 1;
const SEALED = 'database-key';

function fileIn(dir: string): string {
  return join(dir, 'recovery.json');
}

export function hasRecoveryKey(dir: string): boolean {
  return existsSync(fileIn(dir));
}

/** Seals the database key under a new recovery key, which is stored nowhere. */
export async function makeRecoveryKey(dir: string, databaseKey: string): Promise<string> {
  const key = Array.from({ length: LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  await createPassphraseVault(fileIn(dir), await newVaultKey(key, COST), [[SEALED, databaseKey]]);
  return key.replace(/(.{4})(?=.)/g, '$1-');
}

export async function unsealDatabaseKey(dir: string, typed: string): Promise<string> {
  if (!hasRecoveryKey(dir)) throw invalidInput('No recovery key was made for this profile.');
  const key = typed.toUpperCase().replace(/[\s-]/g, '').replace(/O/g, '0').replace(/[IL]/g, '1');
  if (key.length !== LENGTH) {
    throw invalidInput('A recovery key is eight groups of four letters and digits.');
  }
  const vault = await openPassphraseVault(fileIn(dir), key).catch((error: unknown) => {
    if (error instanceof SatchelError && error.code === 'wrong-passphrase') return null;
    throw error;
  });
  const databaseKey = await vault?.get(SEALED);
  if (databaseKey) return databaseKey;
  throw invalidInput(
    'That recovery key does not open this profile. Only the newest one works. Nothing was changed.',
  );
}
