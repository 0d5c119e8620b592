import { foldedWords } from '../../domain/fold.ts';
import { plainText } from '../../domain/plain-text.ts';
import { headsOf, phoneNumbersIn } from '../../domain/search/phones.ts';
import { isSearched, otherSpellings } from '../../domain/search/searched-text.ts';
import type { Values } from '../../domain/values.ts';
import type { StoredCollection } from './catalog.ts';
import {
  collectionToken,
  FIELD_GAP,
  phoneHeadToken,
  phoneTailToken,
  wholeTitleToken,
} from './search-tokens.ts';
import type { MirrorDb } from './tables.ts';

function tokensOf(text: string, words: readonly string[]): string {
  let tokens = words.join(' ');
  for (const { word } of otherSpellings(text)) tokens += ` ${FIELD_GAP} ${word}`;
  for (const { digits } of phoneNumbersIn(text)) {
    tokens += ` ${headsOf(digits).map(phoneHeadToken).join(' ')} ${phoneTailToken(digits)}`;
  }
  return tokens;
}

/** Titles also have an index to themselves, so finding one never wades through other fields. */
export function indexText(
  db: MirrorDb,
  collection: StoredCollection,
  key: number,
  title: string,
  values: Values,
): void {
  const scope = collectionToken(collection.key);
  const fields: string[] = [];
  if (!collection.auxiliary) {
    const words = foldedWords(title);
    const tokens = tokensOf(title, words);
    fields.push(tokens);
    db.prepare('INSERT INTO search_titles (rowid, words) VALUES (?, ?)').run(
      key,
      `${tokens} ${scope} ${wholeTitleToken(words)}`,
    );
  }
  for (const field of collection.fields) {
    const text = isSearched(collection, field) ? plainText(field, values[field.id]) : '';
    if (text && (collection.auxiliary || text !== title)) {
      fields.push(tokensOf(text, foldedWords(text)));
    }
  }
  db.prepare('INSERT INTO search (rowid, words) VALUES (?, ?)').run(
    key,
    `${fields.join(` ${FIELD_GAP} `)} ${scope}`,
  );
}

export function unindexText(db: MirrorDb, key: number): void {
  db.prepare('DELETE FROM search WHERE rowid = ?').run(key);
  db.prepare('DELETE FROM search_titles WHERE rowid = ?').run(key);
}
