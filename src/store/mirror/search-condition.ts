import { foldedWords } from '../../domain/fold.ts';

/**
 * A subquery for `key IN (…)`: the keys of all records that match search text, in no order.
 * Null when the text asks for nothing. Naming the collections makes it faster.
 */
export function keysMatching(
  text: string,
  collectionKeys: readonly number[] | null,
): { readonly sql: string; readonly parameters: readonly string[] } | null {
  const words = foldedWords(text).map((word) => `"${word}"*`);
  if (words.length === 0 || collectionKeys?.length === 0) return null;
  return { sql: 'SELECT rowid FROM search WHERE search MATCH ?', parameters: [words.join(' ')] };
}
