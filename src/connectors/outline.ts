import { isUuid } from './ids.ts';
import { isObject, toDate, toInstant, toNumber } from './wire-values.ts';

const DEEPEST = 5;
const MOST_PARTS = 12;

/** Keys that any API may use. Any other could be a field's name or a user's text, and becomes `*`. */
const PLAIN_KEYS = new Set(
  `id uuid key code type name label title caption text value values data items results rows records
   content fields metadata meta error errors count total size page next previous cursor pagination
   amount currency unit url start end from to date time zone lat lng latitude longitude radius`.split(
    /\s+/,
  ),
);

function kindOfText(text: string): string {
  if (isUuid(text)) return 'uuid';
  if (toDate(text)) return 'day';
  if (toInstant(text)) return 'instant';
  if (/^\d{4}-\d\d-\d\d[T ]\d/.test(text)) return 'other timestamp';
  return toNumber(text) === undefined ? 'text' : 'number as text';
}

function listed(parts: readonly string[]): string {
  return [...new Set(parts)].slice(0, MOST_PARTS).join(', ');
}

/** The shape of some JSON with none of its content, such as `{id: uuid, *: [number]}`. */
export function outlineOf(raw: unknown, depth = DEEPEST): string {
  if (typeof raw === 'string') return kindOfText(raw);
  if (raw === null || raw === undefined) return 'null';
  if (typeof raw !== 'object') return typeof raw;
  if (depth === 0) return '…';
  if (!isObject(raw))
    return `[${Array.isArray(raw) && raw.length ? outlineOf(raw[0], depth - 1) : ''}]`;
  const entries = Object.entries(raw).map(
    ([key, value]) => `${PLAIN_KEYS.has(key) ? key : '*'}: ${outlineOf(value, depth - 1)}`,
  );
  return `{${listed(entries)}}`;
}
