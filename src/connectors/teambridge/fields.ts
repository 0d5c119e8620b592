import type { Field, FieldType } from '../../domain/fields.ts';
import type { WireField } from './replies.ts';

const BY_HINT = new Map<string, FieldType>([
  ['plain_text', 'text'],
  ['email', 'email'],
  ['e164_phone', 'phone'],
  ['number', 'number'],
  ['numeric_string', 'number'],
  ['boolean', 'boolean'],
  ['iso8601_datetime', 'datetime'],
  ['iso8601_datetime_or_date', 'datetime'],
]);

const BY_TYPE = new Map<string, FieldType>([
  ['TEXT', 'text'],
  ['ADDRESS', 'text'],
  ['EMAIL', 'email'],
  ['PHONE', 'phone'],
  ['NUMBER', 'number'],
  ['RATING', 'number'],
  ['BOOLEAN', 'boolean'],
  ['DATETIME', 'datetime'],
  ['SINGLE_SELECT', 'choice'],
  ['MULTI_SELECT', 'choice'],
  ['CUSTOM_FIELD', 'link'],
]);

/** Shown and never written. Nothing says whether a currency counts in whole units or in cents. */
const SHOWN_AS = new Map<string, FieldType>([
  ['COMPUTED', 'text'],
  ['AGGREGATE', 'number'],
  ['CURRENCY', 'number'],
]);

/** Types that are known to exist, and whose values are published nowhere. */
const UNPUBLISHED = ['FILE', 'GEOFENCE', 'BREAK', 'DATETIME_RANGE', 'POLICY', 'WIDGET'];

const LINK_TYPES = [
  'USER',
  'LOCATION',
  'ROLE',
  'JOB',
  'SHIFT',
  'PLACEMENT',
  'SHIFT_GROUP',
  'CONTACT',
  'TASK',
].map((kind) => `LINK_TO_${kind}`);

const ONE_ID = 'single_uuid';
const MANY_IDS = 'comma_separated_uuids';
export const DAY_OR_TIME = 'iso8601_datetime_or_date';
const STAMP = /^(created|updated) at$/i;

export function isBuiltInLink(wireType: string | undefined): boolean {
  return wireType?.startsWith('LINK_TO_') ?? false;
}

function knowsHint(hint: string): boolean {
  return ['', ONE_ID, MANY_IDS].includes(hint) || BY_HINT.has(hint);
}

/** The field's type or its hint, whichever Satchel has never met. */
export function newTypeOf({ wire: { type, hint = '' } = {} }: Field): string | undefined {
  if (!type || UNPUBLISHED.includes(type) || SHOWN_AS.has(type)) return undefined;
  if (!BY_TYPE.has(type) && !LINK_TYPES.includes(type)) return type;
  return knowsHint(hint) ? undefined : `${type}, ${hint}`;
}

function typeOf(
  { type, writeFormatHint, linkedCollectionId }: WireField,
  usersId: string | undefined,
): FieldType {
  // A hint says how to spell a value, not what a type that nobody documented does with it.
  if (!BY_TYPE.has(type) && !isBuiltInLink(type)) return 'unknown';
  const known =
    BY_HINT.get(writeFormatHint ?? '') ?? (isBuiltInLink(type) ? 'link' : BY_TYPE.get(type));
  const namesUsers =
    type === 'LINK_TO_USER' || (usersId !== undefined && linkedCollectionId === usersId);
  return known === 'link' && namesUsers ? 'person' : (known ?? 'unknown');
}

function toField(wire: WireField, label: string, usersId: string | undefined): Field {
  const hint = wire.writeFormatHint ?? '';
  const isStamp = STAMP.test(label) && (wire.readOnly || wire.type === 'COMPUTED');
  const shownAs = isStamp ? 'datetime' : SHOWN_AS.get(wire.type);
  const type = shownAs ?? typeOf(wire, usersId);
  const knowsType = BY_TYPE.has(wire.type) || LINK_TYPES.includes(wire.type);
  const field: Field = {
    id: wire.id,
    name: label,
    label,
    type,
    readOnly: wire.readOnly || shownAs !== undefined || !knowsType || !knowsHint(hint),
    system: isStamp,
    wire: { type: wire.type, hint },
  };
  if (type === 'phone') return { ...field, needsCountryCode: true };
  if (type === 'datetime' && hint === DAY_OR_TIME) return { ...field, takesDay: true };
  if (type === 'choice') {
    const options = (wire.selectOptions ?? []).map(({ id, name }) => ({ id, label: name.trim() }));
    // Some built-in selects, such as a task's name, come with no options to choose from.
    if (options.length === 0) return { ...field, type: 'text', readOnly: true };
    return { ...field, options, multiple: hint ? hint === MANY_IDS : wire.type === 'MULTI_SELECT' };
  }
  if (type !== 'link' && type !== 'person') return field;
  // With no hint it may hold several, and editing it as one would drop the others.
  const target = wire.linkedCollectionId ?? (type === 'person' ? usersId : undefined);
  return { ...field, target, multiple: hint !== ONE_ID };
}

/** Names can end in spaces and repeat, so they are trimmed and repeats are numbered. */
export function toFields(wires: readonly WireField[], usersId: string | undefined): Field[] {
  const taken = new Set<string>();
  return wires.map((wire) => {
    const name = wire.name.trim() || 'Unnamed';
    let label = name;
    for (let count = 2; taken.has(label); count++) label = `${name} (${count})`;
    taken.add(label);
    return toField(wire, label, usersId);
  });
}

export function fieldCalled(fields: readonly Field[], name: RegExp): Field | undefined {
  return fields.find(({ label }) => name.test(label));
}
