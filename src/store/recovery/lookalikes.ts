import { fold } from '../../domain/fold.ts';
import type { MirrorDb } from '../mirror/tables.ts';

const CONSIDERED = 1000;

/** Where a lost create may be in the mirror: records of its title, then the latest to be added. */
export function lookalikeKeys(db: MirrorDb, collectionKey: number, title: string): number[] {
  return db
    .raw<{ key: number }>(
      `SELECT key FROM records WHERE collection_key = @collectionKey
       ORDER BY folded_title = @title DESC, key DESC LIMIT ${CONSIDERED}`,
      { collectionKey, title: fold(title) },
    )
    .map(({ key }) => key);
}
