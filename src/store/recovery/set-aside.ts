import { existsSync, renameSync, rmSync } from 'node:fs';
import { SatchelError } from '../../domain/errors.ts';

/** Moves a database with its write-ahead log, which must never meet another file of that name. */
export function moveDatabase(from: string, to: string): void {
  try {
    for (const suffix of ['-wal', '-shm', '']) {
      rmSync(to + suffix, { force: true });
      if (existsSync(from + suffix)) renameSync(from + suffix, to + suffix);
    }
  } catch (cause) {
    // Windows moves no file that is open.
    const message = `Satchel cannot move ${from}. Close any other Satchel, then try again.`;
    throw new SatchelError('busy', message, { cause });
  }
}
