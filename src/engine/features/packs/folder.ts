import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { invalidInput } from '../../../domain/errors.ts';
import { FOLDER_SCHEMAS } from '../../../domain/packs/format.ts';
import { MAX_SAVED_BYTES, reading, savedBytes } from '../../runtime/saved-json.ts';

export const MANIFEST = 'package.json';

const MAX_FILES = 100;
const CODE = /\.[cm]?[jt]sx?$/i;

export interface PackFile {
  /** As shown in an error. */
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** One pack's own files. */
export interface PackSource {
  /** Its real path. Null for a shipped pack. */
  readonly dir: string | null;
  readonly manifest: PackFile;
  readonly parts: readonly (PackFile & { readonly folder: keyof typeof FOLDER_SCHEMAS })[];
}

function realPath(path: string): string {
  return reading(path, (each) => realpathSync(each));
}

export function checkInside(dir: string, path: string): void {
  if (!realPath(path).startsWith(dir.endsWith(sep) ? dir : dir + sep))
    throw invalidInput(`${path} is a link that leads outside ${dir}.`);
}

export function readFolder(path: string): PackSource {
  const dir = realPath(path);
  // File managers and editors leave hidden files behind.
  const namesIn = (folder: string): string[] =>
    reading(folder, (each) => readdirSync(each))
      .filter((name) => !name.startsWith('.'))
      .sort();
  const used = { files: 0, bytes: 0 };
  const read = (file: string): PackFile => {
    checkInside(dir, file);
    const stats = reading(file, (each) => statSync(each));
    if (!stats.isFile()) throw invalidInput(`${file} is not a plain file.`);
    used.bytes += stats.size;
    if (++used.files > MAX_FILES || used.bytes > MAX_SAVED_BYTES)
      throw invalidInput(`${file}: a pack takes at most ${MAX_FILES} files and 1 MB in all.`);
    return { file, bytes: savedBytes(file) };
  };

  const present = namesIn(dir);
  if (!present.includes(MANIFEST))
    throw invalidInput(`${path} is not a pack: it has no ${MANIFEST}.`);
  const manifest = read(join(dir, MANIFEST));
  const parts = (Object.keys(FOLDER_SCHEMAS) as (keyof typeof FOLDER_SCHEMAS)[]).flatMap((folder) =>
    present
      .filter((name) => name.toLowerCase() === folder)
      .flatMap((name) => {
        checkInside(dir, join(dir, name));
        return namesIn(join(dir, name)).map((each) => join(dir, name, each));
      })
      .flatMap((file) => {
        if (/\.jsonc?$/i.test(file)) return { ...read(file), folder };
        if (CODE.test(file)) throw invalidInput(`${file} is code. A pack holds only JSON.`);
        if (/\.json\.txt$/i.test(file) || reading(file, (each) => statSync(each)).isDirectory())
          throw invalidInput(
            `${file} would not be read: ${folder}/ takes files that end in .json.`,
          );
        return [];
      }),
  );
  return { dir, manifest, parts };
}
