import type { Phrase, Search, Term } from '../../domain/search/syntax.ts';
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
const whole = ({ words }: Phrase): Phrase => ({ words, prefix: false });

/** With `^` as its anchor, the phrase must come first. */
function phraseMatch({ words, prefix, endings }: Phrase, anchor = ''): string {
  if (!prefix || !endings) return `${anchor}"${words.join(' ')}"${prefix ? '*' : ''}`;
  return anyOf(endings.map((last) => `${anchor}"${words.with(-1, last).join(' ')}"`));
}

function termMatch({ phrases, digits }: Term, wholeWords = false): string {
  const text = phrases.map((phrase) => phraseMatch(wholeWords ? whole(phrase) : phrase));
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

/** The whole search as one phrase, once for each choice among its alternatives. */
function readingsOf({ required }: Search): Phrase[] {
  const followedBy = (before: Phrase, next: Phrase): Phrase => ({
    ...next,
    words: [...before.words, ...next.words],
  });
  return required.reduce<Phrase[]>(
    (readings, terms) =>
      readings
        .flatMap((reading) => terms.map(({ phrases }) => phrases.reduce(followedBy, reading)))
        .slice(0, MAX_READINGS),
    [{ words: [], prefix: false }],
  );
}

/** Ever looser ways for a title to match, best first. Each implies `requiredMatch`. */
export function titleTiers(search: Search): string[] {
  const readings = readingsOf(search);
  const wholeWords = requiredMatch(search, true);
  const isTitle = ({ words }: Phrase): string => `"${wholeTitleToken(words)}"`;
  const startsTitle = (reading: Phrase): string => phraseMatch(whole(reading), '^');
  return [
    anyOf(readings.map((reading) => allOf([isTitle(reading), startsTitle(reading)]))),
    allOf([anyOf(readings.map(isTitle)), wholeWords]),
    anyOf(readings.map(startsTitle)),
    wholeWords,
    anyOf(readings.map((reading) => phraseMatch(reading, '^'))),
    requiredMatch(search),
  ];
}
