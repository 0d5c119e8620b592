import { invalidInput } from '../../domain/errors.ts';

/** Checked here because `fetch` would put a secret it cannot send into its error message. */
export function headerSecret(secret: string | undefined, label: string): string {
  const trimmed = secret?.trim() ?? '';
  if (!trimmed) throw invalidInput(`The ${label} is missing.`);
  if (/[^\x20-\x7e]/.test(trimmed)) {
    throw invalidInput(
      `The ${label} contains a line break or another character that cannot be sent. ` +
        'Copy it again from where it was issued.',
    );
  }
  return trimmed;
}
