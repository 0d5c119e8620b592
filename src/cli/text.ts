import type { Pending } from '../domain/outbox.ts';
import { isDateOnly } from '../domain/time.ts';

/** Characters that drive a terminal or reorder what it shows. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fb\u30fc\uff01-\uff60]/gu;

/** One line that is safe to print, whoever wrote it. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]+/g, ' ').replace(CONTROLS, '\ufffd');
}

/** The same value when parsed, but safe to print: JSON itself lets C1 controls through. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(CONTROLS, (character) =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function columnsTaken(text: string): number {
  return Array.from(text.replace(/\p{M}/gu, '').replace(WIDE, '  ')).length;
}

export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, columnsTaken(cell));
    });
  }
  const pad = (cell: string, column: number): string => {
    const width = widths[column] ?? 0;
    return width === 0 ? '' : cell + ' '.repeat(width - columnsTaken(cell) + 2);
  };
  return cells.map((row) => row.map(pad).join('').trimEnd());
}

export function shorten(text: string, length: number): string {
  const characters = Array.from(text);
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join('')}…`;
}

/** `2027-04-10 14:30` in the user's zone. A date stays a date. */
export function localTime(at: string | null, zone: string): string {
  if (at === null || isDateOnly(at) || Number.isNaN(Date.parse(at))) return at ?? 'No date';
  // Swedish is the locale that writes times the ISO way.
  return new Date(at).toLocaleString('sv', {
    timeZone: zone,
    dateStyle: 'short',
    timeStyle: 'short',
  });
}

export function marked(title: string, pending: Pending | null): string {
  if (!pending) return title;
  return `${title} [${pending.op === 'delete' ? 'removal ' : ''}${pending.state}]`;
}
