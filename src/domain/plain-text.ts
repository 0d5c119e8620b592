import { decodeHTML, escapeText } from 'entities';
import type { Field } from './fields.ts';
import { isMoney, isRefs, type MaybeValue } from './values.ts';

/** A value as locale-free text, for titles, the search index and the command line. */
export function plainText(field: Field | undefined, value: MaybeValue): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string') return field?.type === 'html' ? htmlToText(value) : value;
  if (typeof value === 'number') return String(value);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (isMoney(value)) return `${value.amount} ${value.currency}`.trim();
  if (!isRefs(value)) return leavesOf(value.raw).join(', ');
  return value
    .map((ref) => field?.options?.find(({ id }) => id === ref.id)?.label ?? ref.label ?? '')
    .filter(Boolean)
    .join(', ');
}

function leavesOf(raw: unknown): string[] {
  if (typeof raw === 'string') return [raw];
  if (typeof raw === 'number' || typeof raw === 'boolean') return [String(raw)];
  return typeof raw === 'object' && raw !== null ? Object.values(raw).flatMap(leavesOf) : [];
}

/** The result is text, never markup: it is not a sanitiser. */
function htmlToText(html: string): string {
  const text = html
    .replace(/<(script|style)\b[\s\S]*?(<\/\1>|$)/gi, '')
    .replace(/<(br|\/(p|div|li|tr|h\d))\b[^<>]*>/gi, '\n')
    .replace(/<[a-z/!][^<>]*>/gi, '');
  return decodeHTML(text)
    .replace(/\n{2,}/g, '\n')
    .trim();
}

/** What a person typed, for a field that holds markup. */
export function textToHtml(text: string): string {
  const lines = text.trim().split(/\r?\n/).map(escapeText);
  return text.trim() && `<p>${lines.join('<br>')}</p>`;
}
