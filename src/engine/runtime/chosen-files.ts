import { writeFile } from 'node:fs/promises';
import { safeFileName } from '../../domain/documents.ts';
import { explainFileError } from '../profile/vault/private-files.ts';

export type FileDialog = Readonly<{
  kind: 'save' | 'open' | 'open-folder';
  title: string;
  /** The suggested name, without its extension. */
  name?: string;
  extensions?: readonly string[];
}>;

/**
 * A dialog that suggests the name of what is being saved. Where the dialog adds the extension, that
 * is a title, in which a slash or a colon is punctuation and no part of a path.
 */
export function suggesting(dialog: FileDialog, suggestion: string): FileDialog {
  const [extension] = dialog.extensions ?? [];
  if (extension === undefined) return { ...dialog, name: safeFileName(suggestion) };
  if (!/[\p{L}\p{N}]/u.test(suggestion)) return dialog;
  const title = suggestion
    .replace(new RegExp(`\\.${extension}$`, 'i'), '')
    .replaceAll(': ', ' - ')
    .replace(/[/\\:]/g, '-');
  return { ...dialog, name: safeFileName(title) };
}

/** Writes a file that the user chose, readable by them alone. */
export async function saveChosenFile(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await writeFile(path, content, { mode: 0o600 });
  } catch (error) {
    throw explainFileError(error, path);
  }
}
