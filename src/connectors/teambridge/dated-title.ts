import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { isDateOnly } from '../../domain/time.ts';
import type { Values } from '../../domain/values.ts';
import { toInstant } from '../wire-values.ts';
import { fieldCalled } from './fields.ts';

/** Shifts and their like have no name, so the connector makes one from their times. */
export const DATED_TITLE: Field = {
  id: 'satchel:title',
  name: 'satchelTitle',
  label: 'Generated title',
  type: 'text',
  readOnly: true,
  hidden: true,
  system: true,
};

/** Gives titles such as "Shift · Jan 14, 07:00–15:00", in the user's zone. */
export function datedTitler(
  { singular, event, fields }: Collection,
  timeZone: string,
): (values: Values) => string | undefined {
  if (event?.kind !== 'dated') return () => undefined;
  const endId = fieldCalled(fields, /^end( time)?$/i)?.id ?? '';
  const days = new Intl.DateTimeFormat('en-US', { month: 'short', day: 'numeric', timeZone });
  const times = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone });
  return ({ [event.at]: start, [endId]: end }) => {
    if (typeof start !== 'string') return singular;
    if (isDateOnly(start)) return `${singular} · ${start}`;
    const span = [start, toInstant(end)].flatMap((time) =>
      time ? times.format(new Date(time)) : [],
    );
    return `${singular} · ${days.format(new Date(start))}, ${span.join('–')}`;
  };
}
