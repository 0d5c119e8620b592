import { isObject } from '../wire-values.ts';

/** What the user calls each part of a request, by its dotted path, such as `fields.0`. */
export type Labels = Readonly<Record<string, string>>;

/** Keys that wrap a message and name no field. */
const WRAPPER = /^(details?|messages?|errors?|error_description|non_field_errors|value|fields)$/;
const MACHINE_ONLY = /^(code|status|count|next|previous|results|data)$/;
const MAX_LENGTH = 600;

/** A server's error body as sentences, or an empty string where it gives no reason. */
export function reasonIn(body: unknown, labels: Labels = {}): string {
  const named = new Map(Object.entries(labels));

  function sentences(part: unknown, at: string, label: string): string[] {
    if (typeof part === 'string') return part.trim() ? [sentence(label, part)] : [];
    if (!isObject(part) && !Array.isArray(part)) return [];
    return Object.entries(part).flatMap(([key, inner]) => {
      const innerAt = at ? `${at}.${key}` : key;
      if (MACHINE_ONLY.test(key) && !named.has(innerAt)) return [];
      const namesNothing = Array.isArray(part) || WRAPPER.test(key);
      const fallback = label || (namesNothing ? '' : humanise(key));
      return sentences(inner, innerAt, named.get(innerAt) ?? fallback);
    });
  }

  const reason = [...new Set(sentences(body, '', ''))].join(' ');
  return reason.length > MAX_LENGTH ? `${reason.slice(0, MAX_LENGTH)}…` : reason;
}

function sentence(label: string, message: string): string {
  const text = message.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return `${label ? `${label}: ` : ''}${text}${/[.!?]$/.test(text) ? '' : '.'}`;
}

function humanise(key: string): string {
  const words = key.replace(/_ids?$/, '').replace(/[_\p{Cc}]/gu, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
