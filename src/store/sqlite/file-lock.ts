import Sqlite from 'better-sqlite3';

/**
 * Takes a lock that the OS frees when the process dies, so a crash leaves nothing stale.
 * Gives the release, or null when someone else holds it. The file stays empty.
 */
export function tryLock(path: string, nativeBinding?: string): (() => void) | null {
  const sqlite = new Sqlite(path, { nativeBinding, timeout: 0 });
  try {
    sqlite.pragma('journal_mode = MEMORY');
    sqlite.exec('BEGIN EXCLUSIVE');
    return () => void sqlite.close();
  } catch (error) {
    sqlite.close();
    if (error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY')) return null;
    throw error;
  }
}

/** Any number of processes may hold this at once, and `tryLock` fails while one does. */
export function shareLock(path: string, nativeBinding?: string): () => void {
  const sqlite = new Sqlite(path, { nativeBinding });
  try {
    sqlite.exec('BEGIN; SELECT count(*) FROM sqlite_schema');
    return () => void sqlite.close();
  } catch (error) {
    sqlite.close();
    throw error;
  }
}
