import type { Search } from '../../domain/search/syntax.ts';
import { completed, type SearchTable } from './search-completion.ts';
import {
  excludedMatch,
  requiredMatch,
  titleTiers,
  within,
  without,
  type Scope,
} from './search-match.ts';
import type { MirrorDb } from './tables.ts';

/** The index is in key order, so this stops at `limit` however many records match. */
export function newestMatches(
  db: MirrorDb,
  table: SearchTable,
  match: string,
  limit: number,
  below = Number.MAX_SAFE_INTEGER,
): number[] {
  return db
    .raw<{ key: number }>(
      `SELECT rowid AS key FROM ${table} WHERE ${table} MATCH @match
       AND rowid < CAST(@below AS INTEGER) ORDER BY rowid DESC LIMIT @limit`,
      { match, limit, below },
    )
    .map(({ key }) => key);
}

/** An excluded word may be in any field, so titles are checked against the whole index in batches. */
function titlesWithout(db: MirrorDb, match: string, excluded: string, limit: number): number[] {
  const kept: number[] = [];
  let below: number | undefined;
  for (let size = limit * 2; kept.length < limit; size *= 4) {
    const batch = newestMatches(db, 'search_titles', match, Math.min(size, 2 ** 31), below);
    below = batch.at(-1);
    if (below === undefined) break;
    const banned = db.raw<{ key: number }>(
      `SELECT rowid AS key FROM search WHERE search MATCH @excluded
       AND rowid BETWEEN CAST(@below AS INTEGER) AND CAST(@top AS INTEGER)
       AND +rowid IN (SELECT value FROM json_each(@batch))`,
      { excluded, below, top: batch[0], batch: JSON.stringify(batch) },
    );
    const out = new Set(banned.map(({ key }) => key));
    for (const key of batch) if (!out.has(key)) kept.push(key);
    if (batch.length < size) break;
  }
  return kept;
}

/**
 * Scoring every match takes seconds on a million records. So matches are ranked in tiers, each cut
 * off at the limit: titles from exact to loose, then other fields. Within a tier the newest is first.
 */
export function searchKeys(db: MirrorDb, search: Search, scope: Scope, limit: number): number[] {
  if (scope?.length === 0) return [];
  const excluded = excludedMatch(search);
  const inTitles = (match: string): number[] =>
    excluded === null
      ? newestMatches(db, 'search_titles', within(match, scope), limit)
      : titlesWithout(db, within(match, scope), `${excluded} AND ${requiredMatch(search)}`, limit);
  const anywhere = (match: string): number[] =>
    newestMatches(db, 'search', within(without(match, excluded), scope), limit);

  const found = new Set<number>();
  function take(find: (match: string) => number[], tiers: readonly string[]): void {
    for (const match of new Set(tiers)) {
      if (found.size < limit) for (const key of find(match)) found.add(key);
    }
  }
  if (search.required.length > 0) {
    take(inTitles, titleTiers(completed(db, 'search_titles', search)));
  }
  if (found.size < limit) {
    take(anywhere, [requiredMatch(search, true), requiredMatch(completed(db, 'search', search))]);
  }
  return [...found].slice(0, limit);
}
