import type { Field } from './fields.ts';
import { isSet } from './merge.ts';
import { plainText } from './plain-text.ts';
import { spaced } from './tidying.ts';
import { isUnrecognised, refsOf, type MaybeValue } from './values.ts';

// A platform may accept a write and keep only part of a value.

/** Whether `stored` is only the beginning of the text that was sent. */
export function isCutShort(
  field: Field | undefined,
  sent: MaybeValue,
  stored: MaybeValue,
): boolean {
  if (!field || !['text', 'longtext', 'html'].includes(field.type)) return false;
  if (typeof sent !== 'string' || typeof stored !== 'string') return false;
  const words = (text: string): string =>
    spaced(plainText(field, text)).replace(/ ?(…|\.{3}|\uFFFD)$/, '');
  const [whole, kept] = [words(sent), words(stored)];
  return kept.length < whole.length && whole.startsWith(kept);
}

/** Whether `stored` lacks one of a list's additions, or still has one of its removals. */
export function isPartOfList(
  field: Field | undefined,
  before: MaybeValue,
  sent: MaybeValue,
  stored: MaybeValue,
): boolean {
  if (!isSet(field) || isUnrecognised(stored)) return false;
  const idsOf = (list: MaybeValue): Set<string> => new Set(refsOf(list).map(({ id }) => id));
  const [old, wanted, held] = [idsOf(before), idsOf(sent), idsOf(stored)];
  const missing = [...wanted].filter((id) => !old.has(id) && !held.has(id));
  // The platform may give a new member an id of its own.
  const renamed = [...held].filter((id) => !old.has(id) && !wanted.has(id));
  return missing.length > renamed.length || [...old].some((id) => !wanted.has(id) && held.has(id));
}
