import { join } from 'node:path';
import { openDatabase, type FileOptions } from '../sqlite/database.ts';
import { checkedVersion, migrate } from '../sqlite/migrate.ts';
import { MIRROR_MIGRATIONS, type MirrorDb, type MirrorTables } from './tables.ts';

const CACHE_KIB = 64 * 1024;

/**
 * Ids are random, so a page of records touches thousands of index pages. At SQLite's default of
 * 1,000, every commit would be flushed and copied into the main file at once.
 */
const CHECKPOINT_PAGES = 32_768;
const KEPT_LOG_BYTES = 16 * 1024 * 1024;

export function openMirror(dir: string, options: FileOptions): MirrorDb {
  const db = openDatabase<MirrorTables>(join(dir, 'mirror.db'), options);
  try {
    checkedVersion(db, MIRROR_MIGRATIONS);
    db.pragma('journal_mode = WAL');
    // A power cut may drop the last pages, but with their cursors, so they are pulled again.
    db.pragma('synchronous = NORMAL');
    db.pragma(`cache_size = -${CACHE_KIB}`);
    db.pragma(`wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
    db.pragma(`journal_size_limit = ${KEPT_LOG_BYTES}`);
    migrate(db, MIRROR_MIGRATIONS);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
