import type { Collection } from '../../domain/collections.ts';
import type { Field, FieldType } from '../../domain/fields.ts';
import { foldedWords } from '../../domain/fold.ts';
import { plainText } from '../../domain/plain-text.ts';
import type { Values } from '../../domain/values.ts';
import type { MirrorDb } from './tables.ts';

/** Links are left out: their labels go stale, and would keep an archived record findable. */
const SEARCHED_TYPES: ReadonlySet<FieldType> = new Set<FieldType>([
  'text',
  'longtext',
  'html',
  'email',
  'phone',
  'choice',
  'unknown',
]);

function isSearched(collection: Collection, field: Field): boolean {
  if (collection.auxiliary) return field.id === collection.event?.note;
  return SEARCHED_TYPES.has(field.type) && !field.hidden && !field.system;
}

export function indexText(
  db: MirrorDb,
  collection: Collection,
  key: number,
  title: string,
  values: Values,
): void {
  const body = collection.fields
    .filter((field) => isSearched(collection, field))
    .map((field) => plainText(field, values[field.id]))
    .join(' ');
  db.prepare('INSERT INTO search (rowid, title, body) VALUES (?, ?, ?)').run(
    key,
    collection.auxiliary ? '' : foldedWords(title).join(' '),
    foldedWords(body).join(' '),
  );
}

export function unindexText(db: MirrorDb, key: number): void {
  db.prepare('DELETE FROM search WHERE rowid = ?').run(key);
}

/** Keys of the records that have every word: title matches first, then the newest. */
export function searchKeys(
  db: MirrorDb,
  text: string,
  collectionKeys: readonly number[],
  limit: number,
): number[] {
  const phrases = text
    .split(/\s+/)
    .map((part) => foldedWords(part).join(' '))
    .filter(Boolean)
    .map((phrase) => `"${phrase}"*`);
  if (phrases.length === 0) return [];
  const matching = (match: string): number[] =>
    db
      .raw<{ key: number }>(
        `SELECT key FROM search CROSS JOIN records ON records.key = search.rowid
         WHERE search MATCH @match AND collection_key IN (SELECT value FROM json_each(@scope))
         ORDER BY search.rowid DESC LIMIT @limit`,
        { match, scope: JSON.stringify(collectionKeys), limit },
      )
      .map(({ key }) => key);
  const all = phrases.join(' ');
  const tiers = [`title: (^${all})`, `title: (${all})`, all];
  return [...new Set(tiers.flatMap(matching))].slice(0, limit);
}
