import { addDays } from '../agenda.ts';
import { fieldById, type Collection } from '../collections.ts';
import type { Person } from '../connections.ts';
import { checkEdit, isEditable } from '../edits.ts';
import { invalidInput } from '../errors.ts';
import type { Field, Preset } from '../fields.ts';
import { parseValue } from '../parse-value.ts';
import { dayOf, parseWhen } from '../time.ts';
import { applyChanges, type Changes, type Value, type Values } from '../values.ts';
import type { Literal } from './format.ts';

export const USUAL_TIME = '09:00';

export interface Moment {
  readonly me: Person | null | undefined;
  readonly now: number;
  readonly zone: string;
}

export function readPreset(
  collection: Collection,
  field: Field,
  given: Literal | null,
  people: readonly Person[],
): Preset {
  if (!isEditable(field, null)) throw invalidInput(`${field.label} is read-only.`);
  const text = String(given ?? '').trim();
  if (field.type === 'person' && text === 'me') return text;
  if (field.type === 'date' || field.type === 'datetime') {
    if (text === 'now') return text;
    const relative = /^today([+-]\d{1,4})?$/.exec(text);
    if (relative) return { inDays: Number(relative[1] ?? 0) };
  }
  const isNumber = typeof given === 'number' && ['number', 'integer', 'money'].includes(field.type);
  const value = isNumber ? given : parseValue(field, text, people);
  const alone = { ...collection, fields: [field] };
  const { changes } = checkEdit(alone, null, { [field.id]: value }, 'UTC');
  // A time is read in the user's zone when it is used.
  return { value: field.type === 'money' ? (changes[field.id] ?? null) : value };
}

function presetValue(preset: Preset, isDay: boolean, { me, now, zone }: Moment): Value | null {
  if (preset === 'me') return me ? [{ id: me.id, label: me.name }] : null;
  if (preset === 'now') return isDay ? dayOf(now, zone) : new Date(now).toISOString();
  if ('value' in preset) return preset.value;
  const day = addDays(dayOf(now, zone), preset.inDays);
  return isDay ? day : parseWhen(`${day}T${USUAL_TIME}`, zone).value;
}

export function presetValues(
  collection: Collection,
  presets: Readonly<Record<string, Preset>>,
  moment: Moment,
): Changes {
  return Object.fromEntries(
    Object.entries(presets).map(([id, preset]) => [
      id,
      presetValue(preset, fieldById(collection, id)?.type === 'date', moment),
    ]),
  );
}

/** What a new record starts with. */
export function defaultValues(collection: Collection, moment: Moment): Values {
  const presets = collection.fields.flatMap(({ id, initial }) =>
    initial ? [[id, initial] as const] : [],
  );
  return applyChanges({}, presetValues(collection, Object.fromEntries(presets), moment));
}
