import { asksNothing, parseSearch } from '../../domain/search/syntax.ts';
import { excludedMatch, requiredMatch, within, without, type Scope } from './search-match.ts';

/**
 * A subquery for `key IN (…)`: the keys of all records that match search text, in no order.
 * Null when the text asks for nothing. Naming the collections makes it faster.
 */
export function keysMatching(
  text: string,
  scope: Scope,
): { readonly sql: string; readonly parameters: readonly string[] } | null {
  const search = parseSearch(text);
  if (asksNothing(search)) return null;
  const match = within(without(requiredMatch(search), excludedMatch(search)), scope);
  return {
    sql: 'SELECT rowid FROM search WHERE search MATCH ?',
    // An empty phrase matches nothing.
    parameters: [scope?.length === 0 ? '""' : match],
  };
}
