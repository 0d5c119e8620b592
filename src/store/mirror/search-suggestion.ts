import { placedWords } from '../../domain/fold.ts';
import { parseSearch } from '../../domain/search/syntax.ts';
import { mayBeMistyped, oneLetterAway } from '../../domain/search/typos.ts';
import { completed, startsAWord, type SearchTable } from './search-completion.ts';
import { excludedMatch, requiredMatch, within, without, type Scope } from './search-match.ts';
import { newestMatches } from './search-ranking.ts';
import type { MirrorDb } from './tables.ts';

const MAX_SUSPECTS = 4;
/** Counting stops here: it only has to tell a common word from a rare one. */
const ENOUGH = 20;

interface Suspect {
  readonly word: string;
  readonly span: readonly [number, number];
}

function suspectsIn(text: string): Suspect[] {
  return parseSearch(text)
    .required.flat()
    .flatMap(({ start, end }) =>
      placedWords(text.slice(start, end)).map((placed): Suspect => {
        const [from, to] = placed.span(placed.word.length);
        return { word: placed.word, span: [start + from, start + to] };
      }),
    )
    .filter(({ word }) => mayBeMistyped(word));
}

function replaced(text: string, { span: [start, end] }: Suspect, word: string): string {
  return text.slice(0, start) + word + text.slice(end);
}

/** Looks up each spelling that is one letter away, so its cost does not grow with the vocabulary. */
export function suggestText(db: MirrorDb, typed: string, scope: Scope): string | null {
  if (scope?.length === 0) return null;
  const count = (table: SearchTable, match: string, limit = ENOUGH): number =>
    newestMatches(db, table, within(match, scope), limit).length;
  const isKnown = (word: string): boolean => startsAWord(db, word);

  /** Whole words beat prefixes, then titles beat other fields, then common beats rare. */
  function scoreOf(text: string): number {
    const search = completed(db, 'search', parseSearch(text));
    const match = (wholeWords: boolean): string =>
      without(requiredMatch(search, wholeWords), excludedMatch(search));
    const loose = count('search', match(false));
    if (loose === 0) return 0;
    const counts = [count('search_titles', match(true)), count('search', match(true)), loose];
    return counts.reduce((score, found) => score * (ENOUGH + 1) + found);
  }
  function best(texts: readonly string[]): string | null {
    const scored = texts.map((text) => ({ text, score: scoreOf(text) }));
    return (
      scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.text ?? null
    );
  }
  const mendings = (word: string): string[] => oneLetterAway(word).filter(isKnown);

  if (scoreOf(typed) > 0) return null;
  const suspects = suspectsIn(typed);
  const unknown = suspects.filter(({ word }) => !isKnown(word));
  if (unknown.length > MAX_SUSPECTS) return null;
  // All but the first are mended on their own, from the right so that the places stay true.
  const text = unknown
    .slice(1)
    .reduceRight(
      (mended, suspect) => replaced(mended, suspect, best(mendings(suspect.word)) ?? suspect.word),
      typed,
    );
  // A typo can also make another real word.
  const tried = unknown.length > 0 ? unknown.slice(0, 1) : suspects.slice(0, MAX_SUSPECTS);
  return best(
    tried.flatMap((suspect) => mendings(suspect.word).map((word) => replaced(text, suspect, word))),
  );
}
