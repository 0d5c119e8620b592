import { z } from 'zod';
import { plainText } from '../../domain/plain-text.ts';
import { keysByTitle, type StoredRecord } from '../../store/mirror/records.ts';
import { searchKeys } from '../../store/mirror/search-index.ts';
import type { ReadContext } from '../context.ts';
import { handler } from '../handlers.ts';
import { presenterFor } from '../presenter.ts';
import type { SearchHit } from '../views.ts';

const DETAIL_FIELDS = 3;

function detailOf({ collection, values, title }: StoredRecord): string {
  return collection.fields
    .filter(
      ({ type, hidden, system }) => ['text', 'email', 'phone'].includes(type) && !hidden && !system,
    )
    .map((field) => plainText(field, values[field.id]))
    .filter((text) => text && !title.includes(text))
    .slice(0, DETAIL_FIELDS)
    .join(' · ');
}

export const searchHandlers = {
  /** For a search that finds nothing: the same text with a typo mended, if that finds something. */
  suggestSearch: handler(
    z.object({
      text: z.string(),
      connectionId: z.string().optional(),
      collectionId: z.string().optional(),
      recordsOnly: z.boolean().default(false),
    }),
    (_context: ReadContext): string | null => null,
  ),

  /** With no text, it lists records by title. */
  search: handler(
    z.object({
      text: z.string().max(1000).default(''),
      connectionId: z.string().optional(),
      collectionId: z.string().optional(),
      /** Leaves out activities and comments, as a record picker wants. */
      recordsOnly: z.boolean().default(false),
      limit: z.int().min(1).default(50),
    }),
    (
      context: ReadContext,
      { text, connectionId, collectionId, recordsOnly, limit },
    ): SearchHit[] => {
      const { mirror } = context.store;
      const present = presenterFor(context);
      const listsAll = text.trim() === '';
      const scope = present.catalog.collections
        .filter(
          (collection) => (connectionId ?? collection.connectionId) === collection.connectionId,
        )
        .filter(({ id, auxiliary }) =>
          collectionId ? id === collectionId : !(auxiliary && (recordsOnly || listsAll)),
        )
        .map(({ key }) => key);
      const keys = listsAll
        ? scope.flatMap((key) => keysByTitle(mirror, key, 0, limit)).slice(0, limit)
        : searchKeys(mirror, text, scope, limit);
      return present.load(keys).map((record) => {
        const event = record.collection.auxiliary ? present.event(record) : null;
        return {
          ...present.summary(record),
          titleSegments: [{ text: record.title, match: false }],
          snippet: null,
          detail: event ? (event.note ?? '') : detailOf(record),
          event,
        };
      });
    },
  ),
};
