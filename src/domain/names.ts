import { invalidInput } from './errors.ts';
import { fold } from './fold.ts';

const NAMES_LISTED = 12;

interface Naming<T> {
  /** What is looked for, such as "field". */
  readonly kind: string;
  /** Every name an item answers to, the most binding first and the readable one last. */
  readonly namesOf: (item: T) => readonly (string | undefined)[];
}

/** Finds what a person named. An exact name wins; a name that fits two is refused, not guessed. */
export function findByName<T>(items: readonly T[], name: string, { kind, namesOf }: Naming<T>): T {
  const loose = (text: string | undefined): string | undefined => text && fold(text).trim();
  const depth = Math.max(0, ...items.map((item) => namesOf(item).length));
  for (const form of [(text: string | undefined): string | undefined => text, loose]) {
    for (let rank = 0; rank < depth; rank++) {
      const [match, ...others] = items.filter((item) => form(namesOf(item)[rank]) === form(name));
      if (match === undefined) continue;
      if (others.length === 0) return match;
      const ids = [match, ...others].map((item) => namesOf(item)[0]).join(', ');
      throw invalidInput(`More than one ${kind} is called "${name}". Use one of: ${ids}.`);
    }
  }
  const known = items.slice(0, NAMES_LISTED).map((item) => namesOf(item).at(-1));
  const more = items.length > NAMES_LISTED ? ' and more' : '';
  const hint = known.length ? ` Choose from: ${known.join(', ')}${more}.` : '';
  throw invalidInput(`There is no ${kind} called "${name}".${hint}`);
}

/** "dueDate", "c_due_date" and "Due-Date" all hold the words "due date". */
export function wordsOf(name: string): string {
  const spaced = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ');
  return spaced.trim().toLowerCase();
}
