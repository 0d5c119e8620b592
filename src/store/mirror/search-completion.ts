import type { Phrase, Search } from '../../domain/search/syntax.ts';
import type { MirrorDb } from './tables.ts';

export type SearchTable = 'search' | 'search_titles';

/** Prefixes this short have an index of their own. */
const INDEXED_PREFIX = 3;
const MAX_COMPLETIONS = 6;

function firstWordFrom(
  db: MirrorDb,
  table: SearchTable,
  from: string,
  prefix: string,
): string | undefined {
  return db.raw<{ term: string }>(
    `SELECT term FROM ${table}_words WHERE term >= @from AND term <= @to LIMIT 1`,
    { from, to: `${prefix}\u{10ffff}` },
  )[0]?.term;
}

export function startsAWord(db: MirrorDb, prefix: string): boolean {
  return firstWordFrom(db, 'search', prefix, prefix) !== undefined;
}

function completePhrase(db: MirrorDb, table: SearchTable, phrase: Phrase): Phrase {
  const prefix = phrase.words.at(-1) ?? '';
  if (!phrase.prefix || Array.from(prefix).length <= INDEXED_PREFIX) return phrase;
  const endings: string[] = [];
  for (let from = prefix; endings.length <= MAX_COMPLETIONS;) {
    const word = firstWordFrom(db, table, from, prefix);
    if (word === undefined) return { ...phrase, endings: endings.length > 0 ? endings : [prefix] };
    endings.push(word);
    // A space sorts before any letter, so this is the least text that comes after the word.
    from = `${word} `;
  }
  return phrase;
}

/**
 * For a longer prefix, FTS5 first reads every place of every word that has it. For whole words it
 * skips to the places it needs. So a prefix that few words have is replaced by those words.
 */
export function completed(db: MirrorDb, table: SearchTable, search: Search): Search {
  const required = search.required.map((terms) =>
    terms.map((term) => ({
      ...term,
      phrases: term.phrases.map((phrase) => completePhrase(db, table, phrase)),
    })),
  );
  return { ...search, required };
}
