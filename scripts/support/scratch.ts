import { accessSync, constants, statfsSync } from 'node:fs';

const IN_MEMORY = '/dev/shm';
/** A container often allows only 64 MB there. */
const ROOM_NEEDED = 2 * 1024 ** 3;

function hasRoomInMemory(): boolean {
  try {
    accessSync(IN_MEMORY, constants.W_OK);
    const { bavail, bsize } = statfsSync(IN_MEMORY);
    return bavail * bsize >= ROOM_NEEDED;
  } catch {
    return false;
  }
}

/** The variables that put a test's temporary files in memory, where a flush waits for no disk. */
export function scratchInMemory(): Record<string, string> {
  return !process.env.TMPDIR && hasRoomInMemory() ? { TMPDIR: IN_MEMORY } : {};
}
