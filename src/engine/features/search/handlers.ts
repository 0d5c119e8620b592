import { z } from 'zod';
import { parseSearch, asksNothing } from '../../../domain/search/syntax.ts';
import type { Catalog } from '../../../store/mirror/catalog.ts';
import { keysByTitle } from '../../../store/mirror/records.ts';
import type { Scope } from '../../../store/mirror/search-match.ts';
import { searchKeys } from '../../../store/mirror/search-ranking.ts';
import { suggestText } from '../../../store/mirror/search-suggestion.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { presenterFor } from '../records/presenter.ts';
import { searchHit } from './search-hit.ts';
import type { SearchHit } from './views.ts';

const searchInput = z.object({
  text: z.string().default(''),
  connectionId: z.string().optional(),
  collectionId: z.string().optional(),
  /** Leaves out activities and comments, as a record picker wants. */
  recordsOnly: z.boolean().default(false),
});

type Narrowing = Omit<z.output<typeof searchInput>, 'text'>;

function collectionKeys(
  catalog: Catalog,
  { connectionId, collectionId, recordsOnly }: Narrowing,
): number[] {
  return catalog.collections
    .filter((collection) => (connectionId ?? collection.connectionId) === collection.connectionId)
    .filter(({ id, auxiliary }) =>
      collectionId ? id === collectionId : !(auxiliary && recordsOnly),
    )
    .map(({ key }) => key);
}

function scopeOf(catalog: Catalog, narrowing: Narrowing): Scope {
  const keys = collectionKeys(catalog, narrowing);
  return keys.length === catalog.collections.length ? null : keys;
}

export const searchHandlers = {
  /** Best first. With no text, it lists records by title. */
  search: handler(
    { window: true, lane: 'quick' },
    searchInput.extend({ limit: z.int().min(1).default(50) }),
    (context: ReadContext, { text, limit, ...narrowing }): SearchHit[] => {
      const { mirror } = context.store;
      const present = presenterFor(context);
      const search = parseSearch(text);
      if (asksNothing(search) && text.trim() !== '') return [];
      const keys = asksNothing(search)
        ? collectionKeys(present.catalog, { ...narrowing, recordsOnly: true })
            .flatMap((key) => keysByTitle(mirror, key, 0, limit))
            .slice(0, limit)
        : searchKeys(mirror, search, scopeOf(present.catalog, narrowing), limit);
      return present.load(keys).map((record) => searchHit(present, record, search.required.flat()));
    },
  ),

  /** For a search that finds nothing: the same text with a typo mended, if that finds something. */
  suggestSearch: handler(
    { window: true, lane: 'quick' },
    searchInput,
    ({ store }: ReadContext, { text, ...narrowing }): string | null =>
      suggestText(store.mirror, text, scopeOf(store.catalog(), narrowing)),
  ),
};
