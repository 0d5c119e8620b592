import { foldedWords } from '../../domain/fold.ts';

interface Findable {
  readonly label: string;
  readonly also?: string;
}

function hasAll(typed: readonly string[], text: string): boolean {
  const words = foldedWords(text);
  return typed.every((start) => words.some((word) => word.startsWith(start)));
}

/** Those with a word that starts with each typed word. A match in the label comes first. */
export function matching<T extends Findable>(items: readonly T[], text: string): T[] {
  const typed = foldedWords(text);
  if (typed.length === 0) return text.trim() === '' ? [...items] : [];
  const found = items.filter(({ label, also = '' }) => hasAll(typed, `${label} ${also}`));
  const byLabel = found.filter(({ label }) => hasAll(typed, label));
  return [...new Set([...byLabel, ...found])];
}
