import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../testing/folders.ts';
import { writeCsv } from './csv.ts';
import type { Row } from './sheet.ts';
import { readWorkbook } from './testing/read-workbook.ts';
import { writeXlsx } from './xlsx.ts';

const sheetWith = (rows: Row[], title = 'Deals') => ({
  title,
  headings: ['A'],
  total: rows.length,
  rows: Readable.from(rows),
});

async function roundTrip(rows: Row[], title?: string, rowsPerSheet?: number) {
  const path = join(scratchFolder(), 'out.xlsx');
  const notes = await writeXlsx(sheetWith(rows, title), createWriteStream(path), rowsPerSheet);
  return { notes, sheets: await readWorkbook(path) };
}

test('text that XML cannot hold comes back as it was', async () => {
  const texts = ['bell\u0007\u0000\uFFFF', ' padded ', 'a\r\nb', '_x0041_', '<b>&"', '😀'];
  const { sheets, notes } = await roundTrip(texts.map((text) => [text]));
  expect(sheets[0].rows.slice(1).flat()).toEqual(texts);
  expect(notes).toEqual([]);
});

test('what Excel has no date or exact number for is text', async () => {
  const { sheets } = await roundTrip([[{ local: '1899-12-31' }], [1234567890123456]]);
  expect(sheets[0].rows.slice(1).flat()).toEqual(['1899-12-31', '1234567890123456']);
});

test('rows past the limit go on further sheets, long text is shortened, and both are said', async () => {
  const long = `${'x'.repeat(32_766)}😀`;
  const title = 'Visits: [all]/2027, with a very long name';
  const { sheets, notes } = await roundTrip([[1], [2], [3], [long]], title, 2);
  expect(sheets.map(({ rows }) => rows.flat())).toEqual([
    ['A', 1, 2],
    ['A', 3, 'x'.repeat(32_766)],
  ]);
  expect(sheets.map(({ name }) => name)).toEqual([
    'Visits   all  2027, with a very',
    'Visits   all  2027, with a  (2)',
  ]);
  expect(notes).toEqual([
    expect.stringContaining('on 2 sheets'),
    expect.stringContaining('shortened 1 cell'),
  ]);
});

test.for([writeCsv, writeXlsx])('a disk that fills up fails the export', async (write) => {
  const full = new Writable({ write: (_chunk, _encoding, done) => done(new Error('No space')) });
  const rows = Array.from({ length: 2000 }, (_, n) => [`Row ${n}`]);
  await expect(write(sheetWith(rows), full)).rejects.toThrow('No space');
});

test.for([writeCsv, writeXlsx])(
  'rows reach the disk as they come, not at the end',
  async (write) => {
    let [saved, savedBeforeLastRow] = [0, 0];
    const file = new Writable({
      write: (chunk, _encoding, done) => done(void (saved += chunk.length)),
    });
    async function* rows() {
      for (let n = 0; n < 1000; n++)
        yield [createHash('shake256', { outputLength: 500 }).update(`${n}`).digest('hex')];
      savedBeforeLastRow = saved;
    }
    await write({ ...sheetWith([]), rows: rows() }, file);
    expect(savedBeforeLastRow).toBeGreaterThan(saved / 2);
  },
);
