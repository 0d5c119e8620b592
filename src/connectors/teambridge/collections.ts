import type { Collection, EventMapping } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { DATED_TITLE } from './dated-title.ts';
import { fieldCalled } from './fields.ts';
import { MAPPINGS } from './mappings.ts';

function nameFields(fields: readonly Field[]): string[][] {
  const texts = fields.filter(({ type }) => type === 'text' || type === 'email');
  return [
    [/^(full )?name$/i],
    [/^(title|subject)$/i],
    [/^first name$/i, /^last name$/i],
    [/^e-?mail$/i],
  ]
    .map((names) => names.flatMap((name) => fieldCalled(texts, name)?.id ?? []))
    .filter((ids) => ids.length > 0);
}

/** A record with a date and links, such as a shift, shows on the timelines of what it links to. */
function datedEvent(fields: readonly Field[]): EventMapping | undefined {
  // A person's dates are facts about them, not things that happen at what they link to.
  if (fieldCalled(fields, /^(first|last) name$/i)) return undefined;
  const times = fields.filter(({ type, system }) => type === 'datetime' && !system);
  const at = fieldCalled(times, /\b(start|due)\b/i) ?? times[0];
  const links = fields.filter(({ type }) => type === 'link' || type === 'person');
  if (!at || links.length === 0) return undefined;
  const people = links.filter(({ type }) => type === 'person');
  return {
    kind: 'dated',
    at: at.id,
    links: links.map(({ id }) => id),
    assignee: fieldCalled(people, /assign/i)?.id,
    note: fieldCalled(
      fields.filter(({ type }) => type === 'text'),
      /^(notes?|description)$/i,
    )?.id,
  };
}

function singularOf(title: string): string {
  return title
    .replace(/ies$/, 'y')
    .replace(/(ss|sh|ch|x)es$/, '$1')
    .replace(/(?<![su])s$/, '');
}

interface Traits {
  readonly isUsers: boolean;
  readonly canCreate: boolean;
}

export function toCollection(
  id: string,
  title: string,
  fields: readonly Field[],
  { isUsers, canCreate }: Traits,
): Collection {
  const event = isUsers ? undefined : datedEvent(fields);
  const texts = fields.filter(
    ({ type, label }) => type === 'text' && !/satchel|marker/i.test(label),
  );
  const fallback = event ? [DATED_TITLE] : texts.slice(0, 3);
  return {
    id,
    name: id,
    title,
    singular: singularOf(title),
    fields: [...fields, MAPPINGS, ...(event ? [DATED_TITLE] : [])],
    titleFields: [...nameFields(fields), ...fallback.map((field) => [field.id])],
    event,
    can: { create: canCreate, update: true, delete: false },
  };
}
