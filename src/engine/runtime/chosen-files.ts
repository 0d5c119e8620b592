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
 * Fills in the dialog's suggested name. If the dialog adds its own extension, the suggestion is a
 * title such as "Won/Lost", so its slashes and colons become dashes.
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
