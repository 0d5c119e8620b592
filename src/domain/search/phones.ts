/** Digits with the spaces, dots, dashes and brackets that people put between them. */
const DIGIT_RUN = /\d(?:[ \u00a0().\u2010-\u2015-]{0,3}\d){6,}/g;
const SHORTEST_NUMBER = 7;
const NATIONAL_LENGTH = 10;
const LONGEST_NUMBER = 15;
const SHORTEST_TAIL = 4;

export interface PlacedNumber {
  readonly digits: string;
  readonly start: number;
  readonly end: number;
}

function digitsOf(text: string): string {
  return text.replace(/\D/g, '');
}

/** What may be phone numbers in any text. A space may or may not end one, so both are given. */
export function phoneNumbersIn(text: string): PlacedNumber[] {
  const found: PlacedNumber[] = [];
  for (const { 0: run, index } of text.matchAll(DIGIT_RUN)) {
    let [digits, start] = ['', index];
    for (const piece of run.matchAll(/\S+/g)) {
      const more = digitsOf(piece[0]);
      if (digits.length + more.length > LONGEST_NUMBER) [digits, start] = ['', index + piece.index];
      digits += more;
      const end = index + piece.index + piece[0].length;
      const shortest = end === index + run.length ? SHORTEST_NUMBER : NATIONAL_LENGTH;
      if (digits.length >= shortest && digits.length <= LONGEST_NUMBER) {
        found.push({ digits, start, end });
      }
    }
  }
  return found;
}

/** Where someone may start typing a stored number: at its start, or after its country code. */
export function headsOf(digits: string): string[] {
  const bare = digits.replace(/^0+/, '');
  return bare.length > NATIONAL_LENGTH ? [bare, bare.slice(-NATIONAL_LENGTH)] : [bare];
}

/** The digits that typed text may stand for, at the head or tail of a stored number. */
export function dialledDigits(typed: string): string[] {
  if (!/^[+(]*\d[\d\s().\u2010-\u2015-]*$/.test(typed)) return [];
  const digits = digitsOf(typed);
  if (digits.length < SHORTEST_TAIL || digits.length > LONGEST_NUMBER + 2) return [];
  // Leading zeros are a trunk or international prefix, which the stored number may lack.
  const bare = digits.replace(/^0+/, '');
  const international = /^\(?(\+|00)/.test(typed) || /^1\d{10}$/.test(digits);
  const shorter = (international ? [0, 1, 2, 3] : [0]).map((code) => bare.slice(code));
  return [...new Set([digits, ...shorter.filter(({ length }) => length >= SHORTEST_NUMBER)])];
}
