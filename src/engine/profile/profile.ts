import { randomBytes, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { invalidInput, SatchelError } from '../../domain/errors.ts';
import { isForeignKey } from '../../store/recovery/key-check.ts';
import type { Keychain, Vault } from '../runtime/host.ts';
import { newDemoVaultKey, openDemoVault } from './vault/demo-vault.ts';
import { keychainVault } from './vault/keychain-vault.ts';
import {
  createPassphraseVault,
  newVaultKey,
  openPassphraseVault,
  type VaultKey,
} from './vault/passphrase-vault.ts';
import { makePrivateFolder, withFileLock } from './vault/private-files.ts';
import { manifestFile, readManifest, writeManifest, type Manifest } from './manifest.ts';
import { unsealDatabaseKey } from './recovery-key.ts';

const DATABASE_KEY = 'database-key';

/** An unlocked profile: what the engine needs to open it. */
export interface Profile {
  readonly dir: string;
  readonly databaseKey: string;
  readonly vault: Vault;
  readonly demo: boolean;
}

export interface Keys {
  readonly keychain: Keychain;
  readonly passphrase?: string | undefined;
}

function vaultFile(dir: string): string {
  return join(dir, 'vault.json');
}

function newDatabaseKey(): string {
  return randomBytes(32).toString('hex');
}

async function openVault(dir: string, manifest: Manifest, keys: Keys): Promise<Vault> {
  if (manifest.protection === 'keychain') return keychainVault(keys.keychain, manifest.id);
  if (manifest.protection === 'demo') return openDemoVault(vaultFile(dir));
  if (keys.passphrase) return openPassphraseVault(vaultFile(dir), keys.passphrase);
  throw new SatchelError('passphrase-required', 'This profile is protected by a passphrase.');
}

/** Writes nothing, whatever goes wrong. */
export async function openProfile(dir: string, keys: Keys): Promise<Profile> {
  const manifest = await readManifest(dir);
  if (!manifest) throw new SatchelError('no-profile', `There is no profile in ${dir}.`);
  const vault = await openVault(dir, manifest, keys);
  const databaseKey = await vault.get(DATABASE_KEY);
  if (databaseKey === null || !/^[0-9a-f]{64}$/.test(databaseKey)) {
    const message =
      "This profile's key is not in the keychain. Sign in to the computer as the person who made the profile, restore their keychain, or use the recovery key. Nothing was changed.";
    throw new SatchelError('key-missing', message);
  }
  return { dir, databaseKey, vault, demo: manifest.protection === 'demo' };
}

/**
 * Opens the folder's profile, or makes one: under the passphrase if there is one, else in the
 * keychain. Of two processes that try at once, one makes it and the other opens it.
 */
export async function openOrCreateProfile(dir: string, keys: Keys): Promise<Profile> {
  if (await readManifest(dir)) return openProfile(dir, keys);
  if (keys.passphrase?.trim() === '') throw invalidInput('The passphrase cannot be blank.');
  const created =
    keys.passphrase === undefined
      ? await createInKeychain(dir, keys.keychain)
      : await createInFile(dir, 'passphrase', await newVaultKey(keys.passphrase));
  return created ?? openProfile(dir, keys);
}

/**
 * Opens a profile with its recovery key, and moves it to a new vault: under the passphrase if there
 * is one, else in the keychain. The new vault holds no credentials.
 */
export async function recoverProfile(
  dir: string,
  recoveryKey: string,
  { keychain, passphrase }: Keys,
): Promise<Profile> {
  if (passphrase?.trim() === '') throw invalidInput('The passphrase cannot be blank.');
  await readManifest(dir).catch((error: unknown) => {
    // A lost manifest is written anew, but a newer Satchel's is not.
    if (!(error instanceof SatchelError && error.code === 'damaged-file')) throw error;
  });
  const databaseKey = await unsealDatabaseKey(dir, recoveryKey);
  if (isForeignKey(dir, databaseKey)) {
    throw invalidInput('That recovery key belongs to another profile. Nothing was changed.');
  }
  const id = randomUUID();
  if (passphrase === undefined) {
    const vault = await keepInKeychain(keychain, id, databaseKey);
    await writeManifest(dir, { id, protection: 'keychain' });
    // The old passphrase must stop working.
    await rm(vaultFile(dir), { force: true });
    return { dir, databaseKey, vault, demo: false };
  }
  const key = await newVaultKey(passphrase);
  const vault = await createPassphraseVault(vaultFile(dir), key, [[DATABASE_KEY, databaseKey]]);
  await writeManifest(dir, { id, protection: 'passphrase' });
  return { dir, databaseKey, vault, demo: false };
}

export async function openOrCreateDemoProfile(dir: string, keychain: Keychain): Promise<Profile> {
  if (!(await readManifest(dir))) await createInFile(dir, 'demo', await newDemoVaultKey());
  refuseReal(dir, await readManifest(dir));
  return openProfile(dir, { keychain });
}

/** Also removes a demo too damaged to open. */
export async function removeDemoProfile(dir: string): Promise<void> {
  if (!existsSync(dir)) return;
  refuseReal(dir, await readManifest(dir).catch(() => null));
  // Moved aside first, so that a crash cannot leave half a profile under its name.
  const aside = `${dir}-${randomUUID()}`;
  await rename(dir, aside);
  await rm(aside, { recursive: true, force: true });
}

function refuseReal(dir: string, manifest: Manifest | null): void {
  if (manifest && manifest.protection !== 'demo') {
    throw invalidInput(`${dir} holds a real profile. The demo needs a folder of its own.`);
  }
}

/**
 * The manifest is written last, so a crash leaves either no profile or a whole one. Gives null
 * when another process got there first.
 */
async function publish(
  dir: string,
  manifest: Manifest,
  prepare: () => Promise<Profile>,
): Promise<Profile | null> {
  await makePrivateFolder(dir);
  return withFileLock(manifestFile(dir), async () => {
    if (await readManifest(dir)) return null;
    const profile = await prepare();
    await writeManifest(dir, manifest);
    return profile;
  });
}

function createInFile(
  dir: string,
  protection: 'passphrase' | 'demo',
  key: VaultKey,
): Promise<Profile | null> {
  return publish(dir, { id: randomUUID(), protection }, async () => {
    const databaseKey = newDatabaseKey();
    const vault = await createPassphraseVault(vaultFile(dir), key);
    await vault.set(DATABASE_KEY, databaseKey);
    return { dir, databaseKey, vault, demo: protection === 'demo' };
  });
}

async function keepInKeychain(keychain: Keychain, id: string, databaseKey: string): Promise<Vault> {
  const vault = keychainVault(keychain, id);
  await vault.set(DATABASE_KEY, databaseKey);
  if ((await vault.get(DATABASE_KEY)) === databaseKey) return vault;
  throw new SatchelError('keychain-unavailable', 'The system keychain did not keep the key.');
}

async function createInKeychain(dir: string, keychain: Keychain): Promise<Profile | null> {
  const id = randomUUID();
  const databaseKey = newDatabaseKey();
  // Outside the lock, because the keychain may wait for its user.
  const vault = await keepInKeychain(keychain, id, databaseKey);
  const profile = await publish(dir, { id, protection: 'keychain' }, () =>
    Promise.resolve({ dir, databaseKey, vault, demo: false }),
  );
  if (!profile) await vault.delete(DATABASE_KEY);
  return profile;
}
