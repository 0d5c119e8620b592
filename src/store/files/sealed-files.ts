import { createCipheriv, createDecipheriv, hkdfSync, randomBytes, randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MEGABYTE } from '../../domain/documents.ts';
import { SatchelError, systemCode } from '../../domain/errors.ts';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Each part is an id of Satchel's own making, never a name that someone chose. */
export type FileAddress = readonly [connectionId: string, shelf: 'unsent' | 'kept', id: string];

/** Encrypted files beside the journal, so that its backups stay small. */
export interface SealedFiles {
  /** When this resolves, the whole file is on disk. */
  write(address: FileAddress, bytes: Uint8Array, now: number): Promise<void>;
  /** Null when it is missing or damaged. */
  read(address: FileAddress): Promise<Blob | null>;
  remove(address: FileAddress | readonly [connectionId: string]): Promise<void>;
  list(connectionId: string, shelf: FileAddress[1]): Promise<{ id: string; savedAt: number }[]>;
}

function nullIfMissing(error: unknown): null {
  if (systemCode(error) === 'ENOENT') return null;
  throw error;
}

/** An upload moves a part at a time, which is how `fetch` can tell that it is still moving. */
function* partsOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += MEGABYTE) yield bytes.subarray(at, at + MEGABYTE);
}

export async function syncFolder(dir: string): Promise<void> {
  // Windows cannot flush a folder.
  if (process.platform === 'win32') return;
  const handle = await open(dir, 'r');
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

export function openSealedFiles(dir: string, databaseKey: string): SealedFiles {
  const root = join(dir, 'files');
  const key = Buffer.from(hkdfSync('sha256', databaseKey, '', 'satchel files', 32));
  // Bound into the seal, so that one file cannot pass for another.
  const labelOf = (address: FileAddress): Buffer => Buffer.from(address.join('/'));

  async function seal(
    path: string,
    address: FileAddress,
    bytes: Uint8Array,
    now: number,
  ): Promise<void> {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, key, nonce).setAAD(labelOf(address));
    const handle = await open(path, 'ax', 0o600);
    try {
      await handle.appendFile(nonce);
      for (const part of partsOf(bytes)) await handle.appendFile(cipher.update(part));
      await handle.appendFile(Buffer.concat([cipher.final(), cipher.getAuthTag()]));
      await handle.utimes(new Date(now), new Date(now));
      await handle.sync();
    } finally {
      await handle.close();
    }
  }

  return {
    async write(address, bytes, now) {
      const path = join(root, ...address);
      const draft = `${path}.${randomUUID()}.tmp`;
      try {
        await mkdir(dirname(path), { recursive: true, mode: 0o700 });
        await seal(draft, address, bytes, now);
        await rename(draft, path);
        for (const folder of [dirname(path), join(root, address[0]), root, dir])
          await syncFolder(folder);
      } catch (error) {
        await rm(draft, { force: true }).catch(() => undefined);
        if (!['ENOSPC', 'EDQUOT', 'EFBIG'].includes(systemCode(error))) throw error;
        throw new SatchelError('disk-full', 'The disk is full, so the file was not saved.');
      }
    },
    async read(address) {
      const sealed = await readFile(join(root, ...address)).catch(nullIfMissing);
      if (!sealed || sealed.length < NONCE_BYTES + TAG_BYTES) return null;
      const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES))
        .setAAD(labelOf(address))
        .setAuthTag(sealed.subarray(-TAG_BYTES));
      const parts = [...partsOf(sealed.subarray(NONCE_BYTES, -TAG_BYTES))].map((part) =>
        decipher.update(part),
      );
      try {
        decipher.final();
      } catch {
        return null;
      }
      return new Blob(parts);
    },
    remove: (address) => rm(join(root, ...address), { recursive: true, force: true }),
    async list(connectionId, shelf) {
      const folder = join(root, connectionId, shelf);
      const found = [];
      for (const id of (await readdir(folder).catch(nullIfMissing)) ?? []) {
        const facts = await stat(join(folder, id)).catch(nullIfMissing);
        if (facts) found.push({ id, savedAt: facts.mtimeMs });
      }
      return found;
    },
  };
}
