import { fieldById, type LoggedCollection } from '../collections.ts';
import { checkEdit } from '../edits.ts';
import { invalidInput, SatchelError } from '../errors.ts';
import type { Field } from '../fields.ts';
import { fold } from '../fold.ts';
import type { Entry } from '../outbox.ts';
import { plainText, textToHtml } from '../plain-text.ts';
import { dayOf } from '../time.ts';
import { applyChanges, isEmpty, refsOf, type Ref, type Value, type Values } from '../values.ts';
import { formFieldsIn, readMark, withDerived, type HoldingCollection } from './delivered.ts';
import { nameField, requiredFields } from './delivery-mapping.ts';
import { checksum, markLine, type Mark } from './mark.ts';
import { answersIn, noteText, tookPlace } from './matching.ts';

// A logged activity, written as a record. What no field can take goes into the notes.

/** In characters. It leaves room in a name for the type and the mark. */
const LONGEST_LABEL = 80;

export interface Delivery {
  readonly from: LoggedCollection;
  readonly to: HoldingCollection;
  readonly entry: Pick<Entry, 'id' | 'title' | 'changes'>;
}

function linksOf({ from, entry }: Delivery): Ref[] {
  return from.event.links.flatMap((id) => refsOf(entry.changes[id]));
}

/** Ids and values only, so that a renamed choice does not change it. */
function sumOf({ from, entry: { changes } }: Delivery): string {
  const typed = Object.entries(changes)
    .filter(([id]) => id !== from.logForm.completes)
    .map(([id, value]) => JSON.stringify([id, Array.isArray(value) ? idsIn(value) : value]));
  return checksum(typed.sort().join());
}

function idsIn(value: Value | null | undefined): string[] {
  return refsOf(value).map(({ id }) => id);
}

/**
 * Made of stored values alone, so every try on every copy of a profile gives the same names.
 * The second is for when the user sends a correction beside the record that has the first.
 */
export function recordNames(delivery: Delivery): readonly [string, string] {
  const { id, title } = delivery.entry;
  const labels = [title, linksOf(delivery)[0]?.label ?? ''].map((label) =>
    [...label.normalize().replace(/\s+/g, ' ')].slice(0, LONGEST_LABEL).join('').trim(),
  );
  const name = [...labels, checksum(id)].filter(Boolean).join(' · ');
  return [name, `${name}-${sumOf(delivery)}`];
}

/** `corrected` is this entry's record, made before the user last changed the entry. */
export function whoseRecord(delivery: Delivery, values: Values): 'mine' | 'corrected' | 'other' {
  const { mark } = readMark(delivery.to, values);
  if (mark?.id?.[0] !== delivery.entry.id) return 'other';
  return mark.sum?.[0] === sumOf(delivery) ? 'mine' : 'corrected';
}

/** The value as `target` takes it, or undefined where it would lose something. */
function fitted(
  { to }: Delivery,
  source: Field,
  value: Value,
  target: Field,
  zone: string,
): Value | undefined {
  let given = target.type === source.type ? value : plainText(source, value);
  if (target.type === 'choice') {
    const options = refsOf(value).map((ref) =>
      target.options?.find(({ label }) => fold(label) === fold(plainText(source, [ref]))),
    );
    if (!options.every((option) => option !== undefined)) return undefined;
    given = options;
  }
  if (source.currency && target.currency && source.currency !== target.currency) return undefined;
  try {
    const { changes } = checkEdit({ ...to, fields: [target] }, null, { [target.id]: given }, zone);
    return changes[target.id] ?? undefined;
  } catch (error) {
    if (error instanceof SatchelError) return undefined;
    throw error;
  }
}

/** All that the activity fills in, but for the name. */
export function recordValues(delivery: Delivery, zone: string): Values {
  const { from, to, entry } = delivery;
  const { changes } = entry;
  const { type = '', assignee = '', at } = from.event;
  const mapped = to.holdsLogged;
  const values: Record<string, Value> = {};
  const lines: string[] = [];
  const place = (source: Field | undefined, value: Value, targetId?: string): void => {
    const target = fieldById(to, targetId);
    const isFree = source && target && !(target.id in values);
    const fit = isFree ? fitted(delivery, source, value, target, zone) : undefined;
    if (target && fit !== undefined) values[target.id] = fit;
    else lines.push(`${source?.label ?? 'A removed field'}: ${plainText(source, value)}`);
  };

  const instant = plainText(undefined, changes[at]);
  const day = fieldById(to, mapped.date)?.type === 'date' ? dayOf(instant, zone) : undefined;
  values[mapped.date ?? ''] = day ?? instant;
  if (day) lines.push(tookPlace(Date.parse(instant), zone));
  if (changes[type]) place(fieldById(from, type), changes[type], mapped.type);
  if (changes[assignee]) place(fieldById(from, assignee), changes[assignee], mapped.person);
  for (const [id, value] of answersIn(from, changes)) {
    place(fieldById(from, id), value, mapped.answers[id]);
  }
  const unplaced = linksOf(delivery).filter((ref) => {
    const field = to.fields.find(
      ({ id, target }) => mapped.links.includes(id) && target === ref.collection && !(id in values),
    );
    if (field) values[field.id] = [ref];
    return !field;
  });
  lines.push(...unplaced.map(({ label, id }) => `Linked to: ${label ?? id}`));

  const own: Mark = { id: [entry.id], sum: [sumOf(delivery)] };
  const mark = markLine({
    ...own,
    at: [instant],
    day: day ? [day] : [],
    type: idsIn(changes[type]),
    by: idsIn(changes[assignee]),
    for: idsIn(changes[from.logForm.completes]),
    on: idsIn(linksOf(delivery).filter((ref) => !unplaced.includes(ref))),
    also: idsIn(unplaced),
  });
  const marker = fieldById(to, mapped.marker);
  const takesMark = marker !== undefined && mark.length <= (marker.maxLength ?? Infinity);
  if (marker) values[marker.id] = takesMark ? mark : markLine(own);
  const notes = [noteText(from, changes), lines.join('\n'), takesMark ? '' : mark]
    .filter(Boolean)
    .join('\n\n');
  const isHtml = fieldById(to, mapped.notes)?.type === 'html';
  if (notes) values[mapped.notes ?? ''] = isHtml ? textToHtml(notes) : notes;
  return values;
}

/** Throws when the collection requires a field that this activity leaves empty. */
export function asRecord(delivery: Delivery, name: string, zone: string): Values {
  const { from, to, entry } = delivery;
  const values: Record<string, Value> = {
    ...recordValues(delivery, zone),
    [nameField(to)?.id ?? '']: name,
  };
  for (const field of requiredFields(to).filter(({ id }) => isEmpty(values[id]))) {
    const person = field.type === 'person' && entry.changes[from.event.assignee ?? ''];
    if (!person) {
      throw invalidInput(`${to.title} requires ${field.label}, which this one does not fill.`);
    }
    values[field.id] = person;
  }
  return values;
}

/** A delivered record's values, under the ids of the form that it was logged on. */
export function asEntered({ from, to }: Delivery, values: Values): Values {
  const held = withDerived(to, values);
  const entered = [...formFieldsIn(to, from)].map(
    ([id, own]) => [id, held[own.id] ?? null] as const,
  );
  return applyChanges({}, Object.fromEntries(entered));
}
