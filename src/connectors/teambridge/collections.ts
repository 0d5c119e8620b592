import type { Collection, EventMapping } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { CUSTOM } from './built-ins.ts';
import { fieldCalled } from './fields.ts';
import { generatedTitle, type TitleSource } from './generated-title.ts';
import { MAPPINGS } from './mappings.ts';
import { titleFieldsOf } from './titles.ts';

/** Their dates are facts about them, not things that happen at what they link to. */
const UNDATED_KINDS = ['user', 'contact', 'location', 'role', 'document'];

function timesIn(fields: readonly Field[]): Field[] {
  return fields.filter(({ type, system }) => type === 'datetime' && !system);
}

/** A record with a date and links, such as a shift, shows on the timelines of what it links to. */
function datedEvent(fields: readonly Field[]): EventMapping | undefined {
  const times = timesIn(fields);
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

/** A document goes by its file, and a dated record by its start and the end that belongs to it. */
function titleSource(
  fields: readonly Field[],
  kind: string,
  event: EventMapping | undefined,
): TitleSource | undefined {
  const file = fields.find(({ wire }) => wire?.type === 'FILE');
  if (kind === 'document') return file && { file: file.id };
  const times = timesIn(fields);
  const start = event ? times.find(({ id }) => id === event.at) : fieldCalled(times, /^start\b/i);
  if (!start || UNDATED_KINDS.includes(kind)) return undefined;
  const endLabel = start.label.toLowerCase().replace('start', 'end');
  const end =
    times.find((field) => field !== start && field.label.toLowerCase() === endLabel) ??
    fieldCalled(times, /^end( time| date| at)?$/i);
  return { start: start.id, end: end?.id ?? '' };
}

interface Traits {
  /** Which built-in collection it is, or `CUSTOM`. */
  readonly kind: string;
  readonly canCreate: boolean;
}

export function toCollection(
  id: string,
  title: string,
  fields: readonly Field[],
  { kind, canCreate }: Traits,
): Collection {
  const singular = singularOf(title);
  const isPeople = kind === 'user' || fieldCalled(fields, /^(first|last) name$/i) !== undefined;
  const event = isPeople || UNDATED_KINDS.includes(kind) ? undefined : datedEvent(fields);
  const source = isPeople ? undefined : titleSource(fields, kind, event);
  const flags = fields.filter(({ type }) => type === 'boolean');
  return {
    id,
    name: id,
    title,
    singular,
    builtIn: kind !== CUSTOM,
    fields: [...fields, MAPPINGS, ...(source ? [generatedTitle(source)] : [])],
    titleFields: titleFieldsOf(fields, {
      nouns: kind === CUSTOM ? [singular] : [singular, kind],
      isPeople,
      isSpan: kind === 'shift' || fieldCalled(fields, /^end time$/i) !== undefined,
      hasGeneratedTitle: source !== undefined,
    }),
    event,
    archivedField: fieldCalled(flags, /^(is )?archived$/i)?.id,
    listsWindow: true,
    can: { create: canCreate, update: true, delete: false },
    wire: { kind },
  };
}
