import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify';
import type { Cell, PacedSheet } from './sheet.ts';

/** Excel also reads the full-width signs as the start of a formula. */
const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** Only text is guarded. The library's own guard would also turn -5 into text. */
function textOf(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return FORMULA_START.test(cell) ? `'${cell}` : cell;
  if (typeof cell === 'boolean') return cell ? 'Yes' : 'No';
  return typeof cell === 'number' ? String(cell) : cell.local;
}

export async function writeCsv({ headings, rows }: PacedSheet, file: Writable): Promise<string[]> {
  async function* lines(): AsyncGenerator<string[]> {
    yield headings.map(textOf);
    for await (const row of rows) yield row.map(textOf);
  }
  const csv = stringify({
    // Without it, Excel reads the file in the system's old code page.
    bom: true,
    record_delimiter: 'windows',
    // Where Excel splits on semicolons, a formula could otherwise start after one.
    quoted_match: /[\r\n\t;]/,
  });
  await pipeline(lines, csv, file);
  return [];
}
