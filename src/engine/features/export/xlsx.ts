import { once } from 'node:events';
import { PassThrough, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { WorkbookWriter } from '@cj-tech-master/excelts';
import { isDateOnly } from '../../../domain/time.ts';
import { counted } from '../../../domain/wording.ts';
import type { Cell, PacedSheet, Row } from './sheet.ts';

type Worksheet = ReturnType<WorkbookWriter['addWorksheet']>;
type ExcelValue = number | boolean | Date | { richText: { text: string }[] } | null;

/** Excel's limits. One of a sheet's 1,048,576 rows holds the headings. */
const ROWS_PER_SHEET = 1_048_575;
const CELL_LENGTH = 32_767;
const SHEET_NAME_LENGTH = 31;
const EXACT_NUMBERS_BELOW = 1e15;
/** Excel has no earlier dates, and believes in a 29 February 1900. */
const FIRST_DAY = '1900-03-01';

const ROWS_IN_FLIGHT = 200;

/** Wide enough for a date with its time, which would otherwise show as ####. */
const COLUMN_WIDTH = 20;

/** What XML cannot hold or would alter, and text that would be mistaken for such an escape. */
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4})/gu;

function escaped(text: string): string {
  return text.replace(
    NEEDS_ESCAPE,
    (found) => `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

function cut(text: string, length: number): string {
  return text.length > length ? text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '') : text;
}

/** Rich text is written in place, so no table of strings grows with the file. */
function textValue(text: string): ExcelValue {
  return text === '' ? null : { richText: [{ text: escaped(cut(text, CELL_LENGTH)) }] };
}

function valueOf(cell: Cell): ExcelValue {
  if (cell === null || typeof cell === 'boolean') return cell;
  if (typeof cell === 'string') return textValue(cell);
  if (typeof cell === 'number') {
    return Math.abs(cell) < EXACT_NUMBERS_BELOW ? cell : textValue(String(cell));
  }
  if (cell.local < FIRST_DAY) return textValue(cell.local);
  // Excel's dates have no zone, and the library writes a Date's UTC reading.
  return new Date(isDateOnly(cell.local) ? cell.local : `${cell.local.replace(' ', 'T')}Z`);
}

function sheetName(title: string, number: number): string {
  const suffix = number > 1 ? ` (${number})` : '';
  const allowed = title.replace(/[\\/?*:[\]'\p{Cc}\uFFFE\uFFFF]/gu, ' ').trim();
  const name = cut(allowed, SHEET_NAME_LENGTH - suffix.length) || 'Export';
  // Excel keeps this one name for itself.
  return /^history$/i.test(name + suffix) ? `${name} (1)` : name + suffix;
}

function addSheet(
  book: WorkbookWriter,
  { title, headings }: PacedSheet,
  number: number,
): Worksheet {
  const sheet = book.addWorksheet(sheetName(title, number), {
    views: [{ state: 'frozen', ySplit: 1 }],
  });
  sheet.columns = headings.map(() => ({ width: COLUMN_WIDTH }));
  const row = sheet.addRow(headings.map(textValue));
  row.font = { name: 'Calibri', size: 11, bold: true };
  row.commit();
  return sheet;
}

function addRow(sheet: Worksheet, cells: Row): void {
  const row = sheet.addRow(cells.map(valueOf));
  for (const [place, cell] of cells.entries()) {
    if (cell === null || typeof cell !== 'object') continue;
    row.getCell(place + 1).numFmt = isDateOnly(cell.local) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm';
  }
  row.commit();
}

function notesOn(sheets: number, rowsPerSheet: number, cutCells: number): string[] {
  const [rows, characters] = [rowsPerSheet, CELL_LENGTH].map((limit) => limit.toLocaleString('en'));
  return [
    sheets > 1 && `An Excel sheet holds ${rows} rows, so these are on ${sheets} sheets.`,
    cutCells > 0 &&
      `Excel's limit of ${characters} characters shortened ${counted(cutCells, 'cell')}. A CSV file keeps the whole text.`,
  ].filter((note) => note !== false);
}

/**
 * The library queues rows for its compressor without limit. The function given resolves when that
 * queue is empty: an empty chunk is done only after all those before it.
 */
function watchCompressor({ zip }: WorkbookWriter): () => Promise<void> {
  const add = zip.add.bind(zip);
  let latest: Parameters<typeof add>[0] | undefined;
  zip.add = (entry) => add((latest = entry));
  return async () => latest?.push(new Uint8Array());
}

/** Gives what the user should know about the file. */
export async function writeXlsx(
  content: PacedSheet,
  file: Writable,
  rowsPerSheet = ROWS_PER_SHEET,
): Promise<string[]> {
  const zipped = new PassThrough();
  const book = new WorkbookWriter({
    stream: zipped,
    useStyles: true,
    creator: 'Satchel',
    lastModifiedBy: 'Satchel',
  });
  const compressed = watchCompressor(book);

  async function fill(): Promise<string[]> {
    let sheets = 1;
    let sheet = addSheet(book, content, sheets);
    let [written, cutCells] = [0, 0];
    for await (const row of content.rows) {
      if (written++ === sheets * rowsPerSheet) {
        sheet.commit();
        sheet = addSheet(book, content, ++sheets);
      }
      addRow(sheet, row);
      cutCells += row.filter(
        (cell) => typeof cell === 'string' && cell.length > CELL_LENGTH,
      ).length;
      if (written % ROWS_IN_FLIGHT === 0) await compressed();
      if (zipped.errored) throw zipped.errored;
      // The library does not wait for a slow disk.
      if (zipped.writableNeedDrain) await once(zipped, 'drain');
    }
    await book.commit();
    return notesOn(sheets, rowsPerSheet, cutCells);
  }

  try {
    const [notes] = await Promise.all([fill(), pipeline(zipped, file)]);
    return notes;
  } finally {
    zipped.destroy();
  }
}
