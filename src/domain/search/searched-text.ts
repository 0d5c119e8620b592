import type { Collection } from '../collections.ts';
import type { Field, FieldType } from '../fields.ts';
import { APOSTROPHE, foldedWords } from '../fold.ts';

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

const JOINER = new RegExp(`&|${APOSTROPHE.source}`);
const OTHER_SPELLING = new RegExp(
  `(?<=\\p{L}${APOSTROPHE.source})[\\p{L}\\p{M}]{3,}|(?<!\\p{L})\\p{L}+(?:&\\p{L}+)+`,
  'gu',
);

export function isSearched(collection: Collection, field: Field): boolean {
  if (collection.auxiliary) return field.id === collection.event?.note;
  return SEARCHED_TYPES.has(field.type) && !field.hidden && !field.system;
}

export interface Spelling {
  readonly word: string;
  readonly start: number;
  readonly end: number;
}

/** Words that also find this text: `oreal` for L'Oréal, `att` for AT&T. */
export function otherSpellings(text: string): Spelling[] {
  if (!JOINER.test(text)) return [];
  return [...text.matchAll(OTHER_SPELLING)].map(({ 0: found, index }) => ({
    word: foldedWords(found).join(''),
    start: index,
    end: index + found.length,
  }));
}
