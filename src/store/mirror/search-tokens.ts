// Besides words, the index holds tokens that start with a sign. No folded word has one, so nothing
// typed can match them by accident.

export const ANY_COLLECTION = '§';
/** Stands between fields, so that a phrase cannot run from one into the next. */
export const FIELD_GAP = '¦';

export function collectionToken(collectionKey: number): string {
  return `${ANY_COLLECTION}${collectionKey}`;
}

/** The same for a title's words in any order, which makes an exact name a single look-up. */
export function wholeTitleToken(words: readonly string[]): string {
  return `¤¤¤${words.toSorted().join('¤')}`;
}

export function phoneHeadToken(digits: string): string {
  return `»${digits}`;
}

/** Backwards, so that any tail of a number is a prefix of one token. */
export function phoneTailToken(digits: string): string {
  return `«${Array.from(digits).reverse().join('')}`;
}
