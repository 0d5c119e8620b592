import { fieldById, type Collection } from './collections.ts';
import type { Field } from './fields.ts';
import { plainText } from './plain-text.ts';
import { isMoney, sameValue, type Changes, type MaybeValue, type Values } from './values.ts';

// A platform may store a value in its own form. What it may change depends on the field's type:
// the punctuation of a phone number means nothing, and that of a note means a lot.

/** Rounding to fewer decimals than this is someone's edit. */
const KEPT_DECIMALS = 2;
const SHORTEST_PHONE = 7;

/** With its spaces closed up and its accents composed, as a platform may store it. */
export function spaced(text: string): string {
  return text.normalize('NFC').replace(/\s+/g, ' ').trim();
}

/** Its words, and where its links and pictures point. */
function gistOfHtml(field: Field, html: string): string {
  const targets = [...html.matchAll(/\s(?:href|src)=["']([^"']*)/gi)].map(([, target]) => target);
  return spaced([plainText(field, html), ...targets].join(' '));
}

function isSamePhone(mine: string, stored: string): boolean {
  const bare = (phone: string): string => phone.replace(/[\s()./-]/g, '').toLowerCase();
  const national = bare(mine).replace(/^0/, '');
  const gotCountryCode =
    national.length >= SHORTEST_PHONE &&
    bare(stored).endsWith(national) &&
    /^\+\d{0,3}$/.test(bare(stored).slice(0, -national.length));
  return bare(mine) === bare(stored) || gotCountryCode;
}

function isRounded(mine: MaybeValue, stored: MaybeValue, fewestDecimals: number): boolean {
  const [a, b] = [mine, stored].map((value) => (isMoney(value) ? value.amount : value));
  if (typeof a !== 'number' || typeof b !== 'number') return false;
  const decimals = Math.max(String(b).split('.')[1]?.length ?? 0, fewestDecimals);
  // Half a step either way, and a hair more for binary fractions.
  return Math.abs(a - b) <= 0.500001 / 10 ** decimals;
}

/** The stored time is mine without its milliseconds, or without its seconds. */
function isShortened(mine: string, stored: string): boolean {
  const [a, b] = [Date.parse(mine), Date.parse(stored)];
  return mine.length === stored.length && [1000, 60_000].some((unit) => b === a - (a % unit));
}

/** Whether `stored` is `mine`, as it was sent or as a platform would tidy it. */
export function isStoredAs(
  field: Field | undefined,
  mine: MaybeValue,
  stored: MaybeValue,
): boolean {
  if (sameValue(mine, stored)) return true;
  if (!field) return false;
  const asTexts = (agree: (a: string, b: string) => boolean): boolean => {
    const [a, b] = [mine ?? '', stored ?? ''];
    return typeof a === 'string' && typeof b === 'string' && agree(a, b);
  };
  switch (field.type) {
    case 'text':
    case 'longtext':
      return asTexts((a, b) => spaced(a) === spaced(b));
    case 'html':
      return asTexts((a, b) => gistOfHtml(field, a) === gistOfHtml(field, b));
    case 'email':
      return asTexts((a, b) => spaced(a).toLowerCase() === spaced(b).toLowerCase());
    case 'phone':
      return asTexts(isSamePhone);
    case 'number':
    case 'money':
      return isRounded(mine, stored, KEPT_DECIMALS);
    case 'integer':
      return isRounded(mine, stored, 0);
    case 'datetime':
      return asTexts(isShortened);
    case 'boolean':
    case 'date':
    case 'choice':
    case 'person':
    case 'link':
    case 'file':
    case 'unknown':
      return false;
  }
}

/** Whether a record holds all that a create sent, apart from what a platform may set itself. */
export function holdsAll(collection: Collection, values: Values, sent: Changes): boolean {
  return Object.entries(sent).every(([id, value]) => {
    const field = fieldById(collection, id);
    const mayBeIgnored = field?.setAfterCreate === true || field?.system === true;
    return mayBeIgnored || isStoredAs(field, value, values[id]);
  });
}
