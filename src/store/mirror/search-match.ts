import { wordsOf, type Phrase, type Search, type Term } from '../../domain/search/syntax.ts';
import {
  ANY_COLLECTION,
  collectionToken,
  phoneHeadToken,
  phoneTailToken,
  wholeTitleToken,
} from './search-tokens.ts';

// Builds FTS5 expressions. Only folded words and our own tokens go in, and none has a quote.

/** Keys of the collections to look in, at least one. Null for all. */
export type Scope = readonly number[] | null;

/** How many ways of reading a search with OR are tried as whole titles. */
const MAX_READINGS = 8;

const allOf = (parts: readonly string[]): string => `(${parts.join(' AND ')})`;
const anyOf = (parts: readonly string[]): string => `(${parts.join(' OR ')})`;

export function phraseMatch({ words, prefix }: Phrase): string {
  return `"${words.join(' ')}"${prefix ? '*' : ''}`;
}

function termMatch({ phrases, digits }: Term, wholeWords = false): string {
  const text = phrases.map(({ words, prefix }) =>
    phraseMatch({ words, prefix: prefix && !wholeWords }),
  );
  const numbers = digits.flatMap((typed) => [
    phraseMatch({ words: [phoneHeadToken(typed)], prefix: !wholeWords }),
    phraseMatch({ words: [phoneTailToken(typed)], prefix: true }),
  ]);
  return anyOf([allOf(text), ...numbers]);
}

/** Leaves exclusions out. */
export function requiredMatch({ required }: Search, wholeWords = false): string {
  if (required.length === 0) return `"${ANY_COLLECTION}"*`;
  return allOf(required.map((terms) => anyOf(terms.map((term) => termMatch(term, wholeWords)))));
}

export function excludedMatch({ excluded }: Search): string | null {
  return excluded.length === 0 ? null : anyOf(excluded.map((term) => termMatch(term)));
}

export function without(match: string, excluded: string | null): string {
  return excluded === null ? match : `(${match} NOT ${excluded})`;
}

/** A collection is a token too, so the index skips straight to its records however old they are. */
export function within(match: string, scope: Scope): string {
  return scope ? allOf([match, anyOf(scope.map((key) => `"${collectionToken(key)}"`))]) : match;
}

function readingsOf({ required }: Search): string[][] {
  return required.reduce<string[][]>(
    (readings, terms) =>
      readings
        .flatMap((words) => terms.map((term) => [...words, ...wordsOf(term)]))
        .slice(0, MAX_READINGS),
    [[]],
  );
}

/** Ever looser ways for a title to match, best first. Each implies `requiredMatch`. */
export function titleTiers(search: Search): string[] {
  const readings = readingsOf(search);
  const [wholeWords, prefixes] = [requiredMatch(search, true), requiredMatch(search)];
  const isTitle = (words: string[]): string => `"${wholeTitleToken(words)}"`;
  const startsTitle = (words: string[], prefix = false): string =>
    `^${phraseMatch({ words, prefix })}`;
  return [
    allOf([
      anyOf(readings.map((words) => allOf([isTitle(words), startsTitle(words)]))),
      wholeWords,
    ]),
    allOf([anyOf(readings.map(isTitle)), wholeWords]),
    allOf([anyOf(readings.map((words) => startsTitle(words))), wholeWords]),
    wholeWords,
    allOf([anyOf(readings.map((words) => startsTitle(words, true))), prefixes]),
    prefixes,
  ];
}
