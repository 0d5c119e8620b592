import type { Field, FieldType } from '../../domain/fields.ts';
import { isShortId } from '../ids.ts';
import { plainField } from './declarations.ts';
import { looseName } from './naming.ts';
import type { Samples, Shape } from './sightings.ts';
import type { ValueLists } from './value-lists.ts';

export interface Lookups {
  readonly valueList: ValueLists;
  /** The object type that has an object with this id, which was seen in `fieldName`. */
  readonly typeHolding: (id: string, fieldName: string) => Promise<string | undefined>;
  /** The server's own ids are not UUIDs, so other text may be an id too. */
  readonly hasShortIds: boolean;
}

const IDS_TRIED = 3;

function typeFor(name: string, samples: Samples): FieldType {
  const only = (...shapes: Shape[]): boolean =>
    [...samples.keys()].every((s) => shapes.includes(s));
  if (only('other')) return 'unknown';
  if (only('boolean', 'other')) return 'boolean';
  // A number is a date only beside values that plainly are.
  if (only('number', 'other')) return 'number';
  if (only('day', 'other')) return 'date';
  if (only('day', 'instant', 'number', 'other')) return 'datetime';
  if (samples.has('prose') || /(notes?|description|comments?)$/i.test(name)) return 'longtext';
  const texts = [...(samples.get('text') ?? [])].map(String);
  if (only('text') && /mail/i.test(name) && texts.every((text) => /^\S+@\S+$/.test(text))) {
    return 'email';
  }
  return only('text') && /(phone|mobile|fax)(number)?$/.test(looseName(name)) ? 'phone' : 'text';
}

async function refined(field: Field, samples: Samples, lookups: Lookups): Promise<Field> {
  if (samples.size > 1 || field.type !== 'text') return field;
  const texts = [...(samples.get('text') ?? [])].map(String);
  const shortIds = lookups.hasShortIds && texts.every(isShortId) ? texts : [];
  const targets = new Set<string | undefined>();
  for (const id of [...(samples.get('id') ?? shortIds)].slice(0, IDS_TRIED)) {
    targets.add(await lookups.typeHolding(String(id), field.name));
  }
  const [target, another] = [...targets].filter(Boolean);
  if (target) return { ...field, type: 'link', ...(!another && { target }) };
  const options = texts.length > 0 ? await lookups.valueList(field.name) : undefined;
  const fits = options && texts.every((text) => options.some(({ id }) => id === text));
  return fits ? { ...field, type: 'choice', options } : field;
}

export function inferField(name: string, samples: Samples, lookups: Lookups): Promise<Field> {
  const field = { ...plainField(name, typeFor(name, samples)), wire: { origin: 'inferred' } };
  return refined(field, samples, lookups);
}

/** A field keeps its type. The one exception loses nothing: a date may gain a time of day. */
export async function keptField(
  known: Field,
  samples: Samples | undefined,
  lookups: Lookups,
): Promise<Field> {
  const { name, type, target, wire } = known;
  const gainsTime = type === 'date' && samples?.has('instant');
  const options = type === 'choice' && ((await lookups.valueList(name)) ?? known.options);
  return {
    ...plainField(name, gainsTime ? 'datetime' : type),
    wire,
    ...(target && { target }),
    ...(options && { options }),
  };
}

const TITLES: readonly (readonly RegExp[])[] = [
  [/^(name|fullname|displayname|title|subject)$/],
  [/^(first|given)name$/, /^(lastname|familyname|surname)$/],
  [/(name|title|subject)$/],
  [/^(description|summary)$/],
  [/(number|code)$/],
  [/mail/],
  [/./],
];

export function titleFieldsOf(fields: readonly Field[]): string[][] {
  const texts = fields.filter(({ type }) => ['text', 'longtext', 'email'].includes(type));
  const ways = TITLES.map((hints) =>
    hints.flatMap((hint) => texts.find(({ name }) => hint.test(looseName(name)))?.id ?? []),
  );
  return [...new Map(ways.filter((way) => way.length > 0).map((w) => [w.join(), w])).values()];
}
