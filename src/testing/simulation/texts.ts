import { cycle } from '../../sandbox/kit/random.ts';

// What people type. Every text has a sign, a decimal point and a capital that change its meaning.

/** A name is required, a detail is optional, and a note is a comment, a logged activity or a file. */
export type Purpose = 'Name' | 'Detail' | 'Note';

/** The last two are what a tidying server changes. */
const ENDINGS = ['', '', ' two  spaces', ' cafe\u0301'];

const RESPELLINGS = [
  [' -18', ' 18'],
  ['1.5%', '15%'],
  [' C,', ' c,'],
] as const;

export function textFor(purpose: Purpose, serial: number): string {
  const text = `${purpose} ${serial}: -18 C, 1.5%${cycle(ENDINGS, serial)}`;
  return purpose === 'Note' ? `«${text}»` : text;
}

/** The same but for a sign, a point or a capital. */
export function respelled(text: string, choice: number): string {
  const [one, other] = cycle(RESPELLINGS, choice);
  return text.includes(one) ? text.replace(one, other) : text.replace(other, one);
}

/** The note inside whatever was stored around it. */
export function noteIn(content: string): string | null {
  return /«[^«»]*»/.exec(content)?.[0] ?? null;
}

export function isDetail(value: unknown): boolean {
  return typeof value === 'string' && value.startsWith('Detail ');
}
