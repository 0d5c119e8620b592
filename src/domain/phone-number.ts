import { invalidInput } from './errors.ts';
import type { Field } from './fields.ts';

const EXTENSION = /(?<=\d\)?)([\s,;]{0,3}(?:extension|ext|x|#)[\s.:=]{0,3})(\d+)$/i;

interface PhoneParts {
  readonly number: string;
  /** What stands between the number and its extension. Both are empty where there is none. */
  readonly separator: string;
  readonly extension: string;
}

export function phoneParts(text: string): PhoneParts {
  const [suffix = '', separator = '', extension = ''] = EXTENSION.exec(text) ?? [];
  return { number: text.slice(0, text.length - suffix.length), separator, extension };
}

/** E.164, without the spaces, dashes and brackets that people type. Null when it is not that. */
export function internationalNumber(typed: string): string | null {
  const bare = typed.replace(/\(0\)|[\s().-]/g, '');
  return /^\+[1-9]\d{6,14}$/.test(bare) ? bare : null;
}

/** Why this text is not an international number. */
export function phoneAdvice(label: string, typed: string): string {
  if (phoneParts(typed).extension) return `${label} takes no extension. Leave it out.`;
  return /^[\s(]*\+/.test(typed)
    ? `${label} needs 7 to 15 digits after the +, and no letters, such as +1 555 010 0123.`
    : `${label} needs a number with its country code, such as +1 555 010 0123.`;
}

/** Only the value `before` shows how the platform writes an extension, so none can be added. */
export function checkedPhone(field: Field, typed: string, before: string): string {
  const { label, takesExtension } = field;
  const { number, extension } = phoneParts(typed);
  if (!internationalNumber(number)) throw invalidInput(phoneAdvice(label, number));
  if (!extension) return typed;
  if (!takesExtension) throw invalidInput(phoneAdvice(label, typed));
  const { separator } = phoneParts(before);
  if (separator) return number + separator + extension;
  throw invalidInput(
    `Satchel cannot add an extension to ${label}. Save the number alone, and add the extension on the platform.`,
  );
}
