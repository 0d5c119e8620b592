import { createCipheriv, createDecipheriv, randomBytes, scrypt } from 'node:crypto';
import { z } from 'zod';
import { SatchelError } from '../../../domain/errors.ts';
import type { Vault } from '../../runtime/host.ts';
import { readJson, withFileLock, writeJson } from './private-files.ts';

/** log2 of scrypt's N. With r = 8, each guess needs 128 MiB. */
const DEFAULT_COST = 17;
/** A cap, so that a damaged file cannot make scrypt use all the memory. */
const MAX_COST = 20;
const CIPHER = 'aes-256-gcm';

const vaultFileSchema = z.object({
  cost: z.int().min(1).max(MAX_COST),
  salt: z.base64(),
  check: z.base64(),
  nonce: z.base64(),
  tag: z.base64(),
  secrets: z.base64(),
});
type VaultFile = z.infer<typeof vaultFileSchema>;
type Secrets = Map<string, string>;

export interface VaultKey {
  readonly bytes: Buffer;
  /** Stored in the clear. `check` tells a wrong passphrase from a damaged file. */
  readonly header: Pick<VaultFile, 'cost' | 'salt' | 'check'>;
}

function deriveKey(passphrase: string, salt: string, cost: number): Promise<VaultKey> {
  const options = { N: 2 ** cost, r: 8, p: 1, maxmem: 2 ** (cost + 11) + 2 ** 20 };
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accented letter.
    scrypt(passphrase.normalize('NFKC'), Buffer.from(salt, 'base64'), 48, options, (error, key) => {
      if (error) return reject(error);
      const check = key.subarray(32).toString('base64');
      resolve({ bytes: key.subarray(0, 32), header: { cost, salt, check } });
    });
  });
}

export function newVaultKey(passphrase: string, cost = DEFAULT_COST): Promise<VaultKey> {
  return deriveKey(passphrase, randomBytes(16).toString('base64'), cost);
}

function damaged(file: string): SatchelError {
  const message = `${file}, which holds this profile's key, is damaged. Restore it from a backup. Nothing was changed.`;
  return new SatchelError('damaged-file', message);
}

async function readVaultFile(file: string): Promise<VaultFile> {
  const json = await readJson(file);
  if (json === undefined) {
    const message = `${file}, which holds this profile's key, is missing. Restore it from a backup. Nothing was changed.`;
    throw new SatchelError('key-missing', message);
  }
  const parsed = vaultFileSchema.safeParse(json);
  if (!parsed.success) throw damaged(file);
  return parsed.data;
}

async function readSecrets(file: string, key: VaultKey): Promise<Secrets> {
  const { nonce, tag, secrets } = await readVaultFile(file);
  try {
    const decipher = createDecipheriv(CIPHER, key.bytes, Buffer.from(nonce, 'base64'), {
      authTagLength: 16,
    });
    decipher.setAuthTag(Buffer.from(tag, 'base64'));
    const text = Buffer.concat([decipher.update(secrets, 'base64'), decipher.final()]).toString();
    return new Map(JSON.parse(text) as [string, string][]);
  } catch {
    throw damaged(file);
  }
}

function writeSecrets(file: string, key: VaultKey, secrets: Secrets): Promise<void> {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key.bytes, nonce);
  const sealed = Buffer.concat([cipher.update(JSON.stringify([...secrets])), cipher.final()]);
  return writeJson(file, {
    ...key.header,
    nonce: nonce.toString('base64'),
    tag: cipher.getAuthTag().toString('base64'),
    secrets: sealed.toString('base64'),
  } satisfies VaultFile);
}

/** Nothing is cached, because the app and the command line may share the file. */
function vaultIn(file: string, key: VaultKey): Vault {
  const change = (edit: (secrets: Secrets) => unknown): Promise<void> =>
    withFileLock(file, async () => {
      const secrets = await readSecrets(file, key);
      edit(secrets);
      await writeSecrets(file, key, secrets);
    });
  return {
    get: async (name) => (await readSecrets(file, key)).get(name) ?? null,
    set: (name, secret) => change((secrets) => secrets.set(name, secret)),
    delete: (name) => change((secrets) => secrets.delete(name)),
  };
}

/** Replaces whatever `file` holds. */
export async function createPassphraseVault(
  file: string,
  key: VaultKey,
  secrets: readonly (readonly [string, string])[] = [],
): Promise<Vault> {
  await writeSecrets(file, key, new Map(secrets));
  return vaultIn(file, key);
}

export async function openPassphraseVault(file: string, passphrase: string): Promise<Vault> {
  const { salt, cost, check } = await readVaultFile(file);
  const key = await deriveKey(passphrase, salt, cost);
  if (key.header.check !== check) {
    throw new SatchelError('wrong-passphrase', 'That passphrase does not unlock this profile.');
  }
  return vaultIn(file, key);
}
