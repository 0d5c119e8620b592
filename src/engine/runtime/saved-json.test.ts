import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { scratchFolder } from '../../testing/folders.ts';
import { readPack } from '../features/packs/read.ts';
import { readSystemFile } from '../features/settings/system-file.ts';
import { parseSavedJson } from './saved-json.ts';

const schema = z.strictObject({ name: z.string().min(1), sizes: z.array(z.number()).optional() });
const read = (saved: string | Buffer) => parseSavedJson('a.json', Buffer.from(saved), schema);
const CLEAN = '{\n"name": "Café // 東京",\n"sizes": [1, 2]\n}\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['a byte-order mark', `\uFEFF${CLEAN}`],
  ['UTF-16', utf16(`\uFEFF${CLEAN}`)],
  ['unmarked UTF-16', utf16(CLEAN)],
  ['big-endian UTF-16', utf16(`\uFEFF${CLEAN}`).swap16()],
  ['unmarked big-endian UTF-16', utf16(CLEAN).swap16()],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['comments', `// ours\n${CLEAN.replace('[', '/* two */ [')}`],
  ['trailing commas', CLEAN.replace('2]', '2,],')],
])('a file with %s reads as a clean one', (_form, saved) => {
  expect(read(saved).value).toStrictEqual({ name: 'Café // 東京', sizes: [1, 2] });
});

test.each([
  [Buffer.from('{\n"name": "Café"}', 'latin1'), 'line 2: this is neither UTF-8 nor UTF-16'],
  ['{\r\n"name": "a"\r\n"sizes": []}', 'line 3: a comma is missing'],
  ['{\n"name": “a”}', 'line 2: this is not JSON'],
  ['{\n"name": "C:\\Packs"}', 'line 2: a backslash in text must be doubled'],
  ['{"name": "a",\n"name": "b"}', 'line 2: "name" is given twice'],
  ['{\n\n"nmae": "a"}', 'line 3: "nmae" is not a known key'],
  [utf16('{"name": "a", "sizes": [1,\n"2"]}'), 'line 2: sizes.1: takes a number, without quotes.'],
  ['{\n"name": null}', 'line 2: name: takes text, in quotes.'],
  ['{\n"name": ""}', 'line 2: name: cannot be empty.'],
  ['[]', 'line 1: takes names and values in { }.'],
  ['{\n\u00a0\u00a0"name": "a"}', 'line 2: there is an invisible character'],
  ['\n{}', 'line 2: name: missing'],
  ['// nothing', 'line 1: the file is empty'],
])('mistake %# names the file, the line and the cause', (saved, message) => {
  expect(() => read(saved)).toThrow(`a.json, ${message}`);
});

test('64 levels are read, and one more is refused', () => {
  const nested = (depth: number) => Buffer.from('['.repeat(depth) + ']'.repeat(depth));
  expect(parseSavedJson('a.json', nested(64), z.unknown()).value).toHaveLength(1);
  expect(() => read(nested(65))).toThrow('a.json, line 1: it is nested more than 64 levels deep.');
});

test.each([
  ['settings.json', readSystemFile],
  ['package.json', (file: string) => readPack(join(file, '..'))],
])('%s is refused by name when it is too deep or too large', (name, readFile) => {
  const file = join(scratchFolder(), name);
  for (const level of ['[', '{"a":', '[},']) {
    writeFileSync(file, level.repeat(20_000));
    expect(() => readFile(file)).toThrow(`${name}, line 1: it is nested more than 64 levels deep.`);
  }
  truncateSync(file, 600 * 1024 * 1024);
  expect(() => readFile(file)).toThrow(new RegExp(`${name}.* 1 MB`));
});
