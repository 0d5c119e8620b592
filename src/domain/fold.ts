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
};

const UNSPACED_SCRIPT = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/gu;

/** Text as people type it: no case, accents or apostrophes. Index and query fold alike. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f'’ʼ]/g, '')
    .replace(/[łøßđðþæœıħ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** Scripts written without spaces give one word per character, so any run of them is a phrase. */
export function foldedWords(text: string): string[] {
  return (
    fold(text)
      .replace(UNSPACED_SCRIPT, ' $& ')
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? []
  );
}
