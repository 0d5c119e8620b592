import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { dayOf, isDateOnly } from '../../domain/time.ts';
import { isUnrecognised, type MaybeValue, type Values } from '../../domain/values.ts';
import { firstText, isObject, toDate, toInstant, toText } from '../wire-values.ts';

export const GENERATED_TITLE_ID = 'satchel:title';

/** The ids of the fields that a title is made from. */
export type TitleSource = { start: string; end: string } | { file: string };

/** Shifts, documents and their like have no name, so the connector makes one. */
export function generatedTitle(source: TitleSource): Field {
  return {
    id: GENERATED_TITLE_ID,
    name: 'satchelTitle',
    label: 'Generated title',
    type: 'text',
    readOnly: true,
    hidden: true,
    system: true,
    madeFrom: Object.values(source),
    wire: source,
  };
}

/** Nobody has published what a file field holds. An address, or an object with a name, will do. */
function fileNameIn(value: MaybeValue): string | undefined {
  const [file]: unknown[] = isUnrecognised(value) ? [value.raw].flat() : [];
  const name = isObject(file) ? firstText(file, ['fileName', 'name']) : undefined;
  const address = toText(isObject(file) ? file.url : file) ?? '';
  const last = /([^/]+\.\w{1,10})$/.exec(address.replace(/[?#].*/s, ''))?.[1];
  try {
    return name ?? (last && decodeURIComponent(last));
  } catch {
    return last;
  }
}

/** Gives "Jan 14, 07:00–15:00", or "Mar 2, 09:00 – Mar 13, 17:00" when it ends on another day. */
function spanWriter(timeZone: string): (start: string, end: string | undefined) => string {
  const day = { month: 'short', day: 'numeric', timeZone: 'UTC' } as const;
  const days = new Intl.DateTimeFormat('en-US', day);
  const daysWithYear = new Intl.DateTimeFormat('en-US', { ...day, year: 'numeric' });
  const times = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone });
  const timeOf = (when: string): string => (isDateOnly(when) ? '' : times.format(new Date(when)));
  const joined = (separator: string, ...parts: string[]): string =>
    parts.filter(Boolean).join(separator);
  return (start, end) => {
    const [first, last] = [dayOf(start, timeZone), dayOf(end ?? start, timeZone)];
    const format = first.slice(0, 4) === last.slice(0, 4) ? days : daysWithYear;
    const on = (date: string, time: string): string =>
      joined(', ', format.format(new Date(date)), time);
    const [from, to] = [timeOf(start), end ? timeOf(end) : ''];
    if (first !== last) return `${on(first, from)} – ${on(last, to)}`;
    return on(first, from && joined('–', from, to));
  };
}

/** Gives titles such as "Shift · Jan 14, 07:00–15:00", in the user's zone. */
export function titleMaker(
  { singular, fields, event }: Collection,
  zone: string,
): (values: Values) => string | undefined {
  const field = fields.find(({ id }) => id === GENERATED_TITLE_ID);
  if (!field) return () => undefined;
  // A definition that 0.1.0 stored names no source.
  const { file, start = event?.at ?? '', end = '' } = field.wire ?? {};
  if (file) return (values) => fileNameIn(values[file]);
  const spanOf = spanWriter(zone);
  return (values) => {
    const [from, to] = [start, end].map((id) => toInstant(values[id]) ?? toDate(values[id]));
    return from ? `${singular} · ${spanOf(from, to)}` : undefined;
  };
}
