import { fold, placedWords, type PlacedWord } from '../fold.ts';
import { headsOf, phoneNumbersIn } from './phones.ts';
import { otherSpellings } from './searched-text.ts';
import { wordsOf, type Phrase, type Term } from './syntax.ts';

/** A piece of plain text, never markup. A list of them, joined, is the text as it was written. */
export interface Segment {
  readonly text: string;
  readonly match: boolean;
}

type Span = readonly [start: number, end: number];

const LEAD = 40;
const SNIPPET_LENGTH = 160;

function phraseSpans(placed: readonly PlacedWord[], { words, prefix }: Phrase): Span[] {
  const last = words.length - 1;
  return placed.flatMap((first, at): Span[] => {
    const fits = words.every((word, offset) => {
      const found = placed[at + offset]?.word;
      return prefix && offset === last ? found?.startsWith(word) : found === word;
    });
    const end = fits && placed[at + last]?.span(words[last]?.length ?? 0)[1];
    return end ? [[first.span(1)[0], end]] : [];
  });
}

function termSpans(text: string, placed: readonly PlacedWord[], term: Term): Span[] {
  const spelled = otherSpellings(text).filter(({ word }) =>
    term.phrases.some(({ words, prefix }) =>
      prefix ? word.startsWith(words.join(' ')) : word === words.join(' '),
    ),
  );
  const numbers = (term.digits.length > 0 ? phoneNumbersIn(text) : []).filter(({ digits }) =>
    term.digits.some(
      (typed) => digits.endsWith(typed) || headsOf(digits).some((head) => head.startsWith(typed)),
    ),
  );
  return [
    ...term.phrases.flatMap((phrase) => phraseSpans(placed, phrase)),
    ...[...spelled, ...numbers].map(({ start, end }): Span => [start, end]),
  ];
}

/** For each term, where it matches in the text as it was written. */
export function findTerms(text: string, terms: readonly Term[]): Span[][] {
  // Placing words is slow, and most fields match nothing.
  const folded = fold(text);
  const likely = terms.flatMap(wordsOf).some((word) => folded.includes(word));
  const placed = likely ? placedWords(text) : [];
  return terms.map((term) => termSpans(text, placed, term));
}

function merged(spans: readonly Span[]): Span[] {
  const result: [number, number][] = [];
  for (const [start, end] of spans.toSorted(([a], [b]) => a - b)) {
    const previous = result.at(-1);
    if (previous && start <= previous[1]) previous[1] = Math.max(previous[1], end);
    else result.push([start, end]);
  }
  return result;
}

export function segmentsOf(
  text: string,
  spans: readonly Span[],
  [from, to]: Span = [0, text.length],
): Segment[] {
  const inside = merged(spans).filter(([start]) => start >= from && start < to);
  const cuts = [from, ...inside.flat().map((cut) => Math.min(cut, to)), to];
  return cuts
    .slice(1)
    .map((cut, index) => ({ text: text.slice(cuts[index], cut), match: index % 2 === 1 }))
    .filter((segment) => segment.text !== '');
}

/** Moves a cut off the middle of a character, and onto a space if one is near. */
function tidyCut(text: string, at: number): number {
  if (at <= 0 || at >= text.length) return Math.max(0, Math.min(at, text.length));
  const before = text.slice(Math.max(0, at - LEAD / 2), at);
  const partWord = /\s\S*$/.exec(before)?.[0].length;
  return at - (partWord ?? Number(/[\ud800-\udbff]$/.test(before)));
}

/** One line of a longer text, around the first of `focus`. */
export function excerptOf(text: string, spans: readonly Span[], focus: readonly Span[]): Segment[] {
  const first = merged(focus)[0]?.[0] ?? 0;
  const from = text.length <= SNIPPET_LENGTH ? 0 : tidyCut(text, first - LEAD);
  const to = tidyCut(text, from + SNIPPET_LENGTH);
  const ellipsis = (cut: boolean): Segment[] => (cut ? [{ text: '…', match: false }] : []);
  return [
    ...ellipsis(from > 0),
    ...segmentsOf(text, spans, [from, to]).map((segment) => ({
      ...segment,
      text: segment.text.replace(/\s+/g, ' '),
    })),
    ...ellipsis(to < text.length),
  ];
}
