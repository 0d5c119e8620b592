import { randomUUID } from 'node:crypto';
import { chmod, mkdir, open, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { SECOND } from '../../../domain/clock.ts';
import { invalidInput, SatchelError, systemCode } from '../../../domain/errors.ts';
import { syncFolder } from '../../../store/files/sealed-files.ts';

/** A lock covers one or two small writes, so one this old was left by a crash. */
const ABANDONED_LOCK_AGE = 15 * SECOND;
const LOCK_RETRY_DELAY = 20;

export function explainFileError(error: unknown, path: string): unknown {
  switch (systemCode(error)) {
    case 'ENOSPC':
    case 'EDQUOT':
    case 'EFBIG':
      return new SatchelError('disk-full', `The disk is full, so ${path} was not saved.`);
    case 'EACCES':
    case 'EPERM':
    case 'EROFS':
      return invalidInput(`Satchel is not allowed to use ${path}. Check its permissions.`);
    case 'EEXIST':
    case 'ENOTDIR':
      return invalidInput(`Satchel cannot use ${path}: there is a file where it needs a folder.`);
    case 'ENOENT':
      return invalidInput(`Satchel cannot use ${path}: its folder does not exist.`);
    case 'EISDIR':
      return invalidInput(`${path} is a folder. Name a file.`);
    default:
      return error;
  }
}

/** A folder that already holds other things, such as a home folder, keeps its permissions. */
export async function makePrivateFolder(dir: string): Promise<void> {
  try {
    await mkdir(dir, { recursive: true, mode: 0o700 });
    if ((await readdir(dir)).length === 0) await chmod(dir, 0o700);
  } catch (error) {
    throw explainFileError(error, dir);
  }
}

/** Undefined when there is no such file, and null when it is not JSON. */
export async function readJson(file: string): Promise<unknown> {
  try {
    return JSON.parse(await readFile(file, 'utf8'));
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return undefined;
    if (error instanceof SyntaxError) return null;
    throw explainFileError(error, file);
  }
}

/** After a crash or a power cut, the file holds the whole old value or the whole new one. */
export async function writeJson(file: string, value: unknown): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    const handle = await open(draft, 'wx', 0o600);
    try {
      await handle.writeFile(`${JSON.stringify(value, null, 2)}\n`);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
    await syncFolder(dirname(file));
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw explainFileError(error, file);
  }
}

/** Runs `work`, which must be brief, while no other process is changing `file`. */
export async function withFileLock<T>(file: string, work: () => Promise<T>): Promise<T> {
  const lock = `${file}.lock`;
  while (!(await tryLock(lock))) await delay(LOCK_RETRY_DELAY);
  try {
    return await work();
  } finally {
    await rm(lock, { recursive: true, force: true });
  }
}

async function tryLock(lock: string): Promise<boolean> {
  try {
    await mkdir(lock, { mode: 0o700 });
    return true;
  } catch (error) {
    if (systemCode(error) !== 'EEXIST') throw explainFileError(error, dirname(lock));
  }
  const held = await stat(lock).catch(() => null);
  // A lock dated in the future is old too: the clock may have been set back since the crash.
  if (held && Math.abs(Date.now() - held.mtimeMs) > ABANDONED_LOCK_AGE) {
    await rm(lock, { recursive: true, force: true });
  }
  return false;
}
