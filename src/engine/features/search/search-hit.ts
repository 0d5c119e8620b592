import { plainText } from '../../../domain/plain-text.ts';
import { isSearched } from '../../../domain/search/searched-text.ts';
import { excerptOf, findTerms, segmentsOf } from '../../../domain/search/segments.ts';
import type { Term } from '../../../domain/search/syntax.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import type { Presenter } from '../records/presenter.ts';
import type { SearchHit } from './views.ts';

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

/** From the field that shows the most of the terms that the title leaves `unexplained`. */
function snippetOf(
  { collection, values }: StoredRecord,
  terms: readonly Term[],
  unexplained: readonly Term[],
): SearchHit['snippet'] {
  let best: SearchHit['snippet'] = null;
  let most = 0;
  for (const field of collection.fields) {
    if (most === unexplained.length) break;
    if (!isSearched(collection, field)) continue;
    const text = plainText(field, values[field.id]);
    const spans = findTerms(text, terms);
    const shown = terms
      .map((term, index) => (unexplained.includes(term) ? (spans[index] ?? []) : []))
      .filter(({ length }) => length > 0);
    if (shown.length <= most) continue;
    most = shown.length;
    best = { label: field.label, segments: excerptOf(text, spans.flat(), shown.flat()) };
  }
  return best;
}

export function searchHit(
  present: Presenter,
  record: StoredRecord,
  terms: readonly Term[],
): SearchHit {
  const { auxiliary } = record.collection;
  const event = auxiliary ? present.event(record) : null;
  const inTitle = findTerms(record.title, terms);
  const unexplained = terms.filter((_, index) => auxiliary || inTitle[index]?.length === 0);
  return {
    ...present.summary(record),
    titleSegments: segmentsOf(record.title, inTitle.flat()),
    snippet: snippetOf(record, terms, unexplained),
    detail: event ? (event.note ?? '') : detailOf(record),
    event,
  };
}
