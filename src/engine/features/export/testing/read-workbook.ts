import { Workbook } from '@cj-tech-master/excelts';

/** Each sheet's name and cells, with text as plain strings. */
export async function readWorkbook(path: string) {
  const book = new Workbook();
  await book.xlsx.readFile(path);
  return book.worksheets.map((sheet) => {
    const rows: unknown[][] = [];
    sheet.eachRow((row) => {
      const cells = Array.from({ length: sheet.columnCount }, (_, place) => row.getCell(place + 1));
      rows.push(
        cells.map((cell) =>
          Object.hasOwn(Object(cell.value), 'richText') ? cell.text : cell.value,
        ),
      );
    });
    return { name: sheet.name, rows, formatAt: (cell: string) => sheet.getCell(cell).numFmt };
  });
}
