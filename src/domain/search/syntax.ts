import { foldedWords } from '../fold.ts';
import { dialledDigits } from './phones.ts';

/** Anything past these is ignored, so that a pasted page is still a quick search. */
const MAX_LENGTH = 1000;
const MAX_TERMS = 32;

/** Folded words that must stand side by side. */
export interface Phrase {
  readonly words: readonly string[];
  /** The last word may go on. */
  readonly prefix: boolean;
  /** Every word that the last one goes on to, where that is known. */
  readonly endings?: readonly string[];
}

/** It matches when all its phrases do, or when a phone number starts or ends with any `digits`. */
export interface Term {
  readonly phrases: readonly Phrase[];
  readonly digits: readonly string[];
  /** Where it was typed. */
  readonly start: number;
  readonly end: number;
}

export interface Search {
  /** One term of each list must match. */
  readonly required: readonly (readonly Term[])[];
  readonly excluded: readonly Term[];
}

const QUOTED = /["“”„]([^"“”„]*)(["“”„]?)/.source;
const SPACED_NUMBER = /[+(]*\d[\d().-]*(?: \(?\d[\d().-]*)+(?!\S)/.source;
const PIECE = new RegExp(`(-?)(?:${QUOTED}|(${SPACED_NUMBER}|[^\\s"“”„]+))`, 'g');

function termOf(piece: RegExpExecArray): Term {
  const [whole, minus, quoted, closed, bare = ''] = piece;
  const phrases = (quoted === undefined ? bare.split(' ') : [quoted])
    // As a prefix, the T of AT&T would find every "at the".
    .map((part) => ({
      words: foldedWords(part),
      prefix: !minus && !closed && !/.&\p{L}$/u.test(part),
    }))
    .filter(({ words }) => words.length > 0);
  const digits = dialledDigits(quoted ?? bare);
  return { phrases, digits, start: piece.index, end: piece.index + whole.length };
}

/** Any text is a search: what is not syntax is words, and what is not words is ignored. */
export function parseSearch(text: string): Search {
  const required: Term[][] = [];
  const excluded: Term[] = [];
  let joins = false;
  let terms = 0;
  for (const piece of text.slice(0, MAX_LENGTH).matchAll(PIECE)) {
    const previous = required.at(-1);
    if (piece[0] === 'OR' && previous) {
      joins = true;
      continue;
    }
    const term = termOf(piece);
    if (term.phrases.length === 0) continue;
    if (piece[1]) excluded.push(term);
    else if (joins && previous) previous.push(term);
    else required.push([term]);
    joins = false;
    terms += 1;
    if (terms === MAX_TERMS) break;
  }
  return { required, excluded };
}

export function asksNothing({ required, excluded }: Search): boolean {
  return required.length === 0 && excluded.length === 0;
}

export function wordsOf({ phrases }: Term): string[] {
  return phrases.flatMap(({ words }) => words);
}
