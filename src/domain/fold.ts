/** Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ł: 'l',
  ø: 'o',
  ß: 'ss',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
  ħ: 'h',
  ς: 'σ',
};

export const APOSTROPHE = /['’‘ʼʻ`´]/g;
/** Accents, Hebrew and Arabic vowel points, and characters that take no space. */
const UNTYPED = /[\u0300-\u036f\u05b0-\u05bc\u064b-\u0652]|\p{Default_Ignorable_Code_Point}/gu;
const NOT_ASCII = /[\u0080-\uffff]/;

const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{Script=${script}}`)
  .join('');
/** Scripts written without spaces give one word per character, so any run of them is a phrase. */
const WORD = new RegExp(`[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`, 'gu');
const ASCII_WORD = /[a-z0-9]+/g;

/** Text as people type it: no case, accents or apostrophes. Index and query fold alike. */
export function fold(text: string): string {
  const bare = text.replace(APOSTROPHE, '');
  if (!NOT_ASCII.test(bare)) return bare.toLowerCase();
  return bare
    .normalize('NFKD')
    .toLowerCase()
    .replace(UNTYPED, '')
    .replace(APOSTROPHE, '')
    .replace(/[łøßđðþæœıħς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

export function foldedWords(text: string): string[] {
  const folded = fold(text);
  return folded.match(NOT_ASCII.test(folded) ? WORD : ASCII_WORD) ?? [];
}

export interface PlacedWord {
  readonly word: string;
  /** Where the word's first `length` folded characters lie in the text as it was written. */
  span(length: number): readonly [start: number, end: number];
}

/** The same words as `foldedWords`, each able to say where it came from. */
export function placedWords(text: string): PlacedWord[] {
  let folded = '';
  const [starts, ends]: [number[], number[]] = [[], []];
  for (const { 0: letter, index } of text.matchAll(/[^]\p{M}*/gu)) {
    folded += letter.length === 1 && letter >= 'a' && letter <= 'z' ? letter : fold(letter);
    while (starts.length < folded.length) {
      starts.push(index);
      ends.push(index + letter.length);
    }
  }
  return [...folded.matchAll(WORD)].map(({ 0: word, index }) => ({
    word,
    span: (length) => [starts[index] ?? 0, ends[index + length - 1] ?? text.length],
  }));
}
