import { existsSync } from 'node:fs';

/** "Sales v1.2" has none. */
const EXTENSION = /\.[a-z][a-z\d]{0,4}$/i;

/**
 * Linux's dialog adds no extension to a typed name. It asked about replacing only the name as typed,
 * so a file with the longer name needs a question of its own. Null if that file is to stay.
 */
export async function withExtension(
  typed: string,
  extension: string | undefined,
  mayReplace: (path: string) => Promise<boolean>,
): Promise<string | null> {
  if (extension === undefined || EXTENSION.test(typed)) return typed;
  const path = `${typed.replace(/\.$/, '')}.${extension}`;
  return !existsSync(path) || (await mayReplace(path)) ? path : null;
}
