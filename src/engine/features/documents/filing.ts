import { z } from 'zod';
import {
  indexValueSchema,
  placeName,
  type Attachment,
  type DocumentSupport,
  type IndexValue,
} from '../../../domain/documents.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { findByName } from '../../../domain/names.ts';

/** `place` and `event` are ids or names. A place is needed where the collection has several. */
export const filingSchema = z.object({
  place: z.string().optional(),
  title: z.string().trim().optional(),
  indexValues: z.array(indexValueSchema).default([]),
  event: z.string().optional(),
});

export type Filing = z.output<typeof filingSchema>;

function placeFor({ filing }: DocumentSupport, wanted: string | undefined): Attachment['place'] {
  if (!filing) {
    if (wanted === undefined) return null;
    throw invalidInput('This platform has only one place for files, so leave the place out.');
  }
  const kind = filing.label.toLowerCase();
  const [first, ...others] = filing.places;
  if (!first || (wanted === undefined && others.length > 0)) {
    throw invalidInput(`Choose the ${kind}: ${filing.places.map(placeName).join(', ')}.`);
  }
  const place = findByName(filing.places, wanted ?? first.id, {
    kind,
    namesOf: (each) => [each.id, each.label, placeName(each)],
  });
  return { id: place.id, label: placeName(place) };
}

function titleFor({ indexing }: DocumentSupport, name: string, title = ''): string | null {
  if (indexing?.titleField) return title || name;
  if (title) throw invalidInput('Files take no title here, so leave it out.');
  return null;
}

function indexValuesFor({ indexing }: DocumentSupport, given: readonly IndexValue[]): IndexValue[] {
  const cells = given
    .map(({ name, value }) => ({ name: name.trim(), value: value.trim() }))
    .filter(({ name, value }) => name || value);
  for (const [index, { name, value }] of cells.entries()) {
    if (!indexing) throw invalidInput('Files take no index values here, so leave them out.');
    if (!name) throw invalidInput(`Name the index field that takes “${value}”.`);
    if (!value) throw invalidInput(`The index field ${name} needs a value.`);
    if (name === indexing.titleField)
      throw invalidInput(`${name} holds the title. Give it as the title.`);
    if (name === indexing.ownerField)
      throw invalidInput(`Satchel fills ${name}, to tie the file to its record.`);
    if (cells.findIndex((cell) => cell.name === name) < index)
      throw invalidInput(`The index field ${name} is given twice.`);
  }
  return cells;
}

function eventFor(
  { events = [] }: DocumentSupport,
  wanted: string | undefined,
): Attachment['event'] {
  if (wanted === undefined) return null;
  if (events.length === 0)
    throw invalidInput('This connection has no events to fire after an upload.');
  return findByName(events, wanted, { kind: 'event', namesOf: ({ id, label }) => [id, label] });
}

/** Checks what the user gave along with the file `name`. */
export function checkFiling(
  support: DocumentSupport,
  name: string,
  wanted: Filing,
): Pick<Attachment, 'place' | 'title' | 'indexValues' | 'event'> {
  return {
    place: placeFor(support, wanted.place),
    title: titleFor(support, name, wanted.title),
    indexValues: indexValuesFor(support, wanted.indexValues),
    event: eventFor(support, wanted.event),
  };
}
