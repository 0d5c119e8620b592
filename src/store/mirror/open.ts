import { join } from 'node:path';
import { openDatabase, type FileOptions } from '../sqlite/database.ts';
import { checkedVersion, migrate } from '../sqlite/migrate.ts';
import { MIRROR_MIGRATIONS, type MirrorDb, type MirrorTables } from './tables.ts';

const CACHE_KIB = 64 * 1024;

export function openMirror(dir: string, options: FileOptions): MirrorDb {
  const db = openDatabase<MirrorTables>(join(dir, 'mirror.db'), options);
  try {
    checkedVersion(db, MIRROR_MIGRATIONS);
    db.pragma('journal_mode = WAL');
    // A power cut may drop the last pages, but with their cursors, so they are pulled again.
    db.pragma('synchronous = NORMAL');
    db.pragma(`cache_size = -${CACHE_KIB}`);
    migrate(db, MIRROR_MIGRATIONS);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
