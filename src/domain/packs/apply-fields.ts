import type { Collection } from '../collections.ts';
import type { Person } from '../connections.ts';
import { isEditable } from '../edits.ts';
import { invalidInput } from '../errors.ts';
import { offeredOptions, type Field } from '../fields.ts';
import { findByName } from '../names.ts';
import type { Attempt } from './attempt.ts';
import { CALCULATED } from './calculate.ts';
import { packedField } from './described.ts';
import { parseExpression } from './expression.ts';
import type { PackField } from './format.ts';
import { readPreset } from './presets.ts';
import { valueOf, type Variables } from './variables.ts';

const MAX_CALCULATED = 50;

export interface FieldContext {
  readonly people: readonly Person[];
  readonly variables: Variables;
  readonly attempt: Attempt;
}

function calculatedField(
  collection: Collection,
  name: string,
  { calculate = '', type = 'number', currency }: PackField,
  variables: Variables,
): Field {
  if (collection.fields.some((field) => field.name === name))
    throw invalidInput('A calculated field needs a name that no other field has.');
  if (collection.fields.filter(({ formula }) => formula).length >= MAX_CALCULATED)
    throw invalidInput(`A collection takes at most ${MAX_CALCULATED} calculated fields.`);
  const formula = parseExpression(calculate, {
    field: (input) => packedField(collection, input).id,
    variable: (variable) => valueOf(variables, variable),
  });
  return { id: CALCULATED + name, name, label: name, type, currency, readOnly: true, formula };
}

function withChoices(
  { label, options }: Field,
  choices: NonNullable<PackField['choices']>,
  attempt: Attempt,
): Partial<Field> {
  if (!options) throw invalidInput(`${label} has no list of choices.`);
  const captions = new Map<string, string | undefined>();
  for (const { value, caption } of choices) {
    const option = attempt('choices', () =>
      findByName(options, value, { kind: `${label} choice`, namesOf: (o) => [o.id, o.label] }),
    );
    if (option) captions.set(option.id, caption);
  }
  return {
    // The others stay in the list, since records may hold them.
    options: options.map((each) => ({ ...each, label: captions.get(each.id) ?? each.label })),
    ...(captions.size > 0 && { offered: [...captions.keys()] }),
  };
}

/** Each setting stands alone, so one that does not fit leaves the others in force. */
function customised(
  collection: Collection,
  own: Field,
  field: Field,
  given: PackField,
  { people, attempt }: FieldContext,
): Field {
  const { caption, help = field.help, prefix = field.prefix, suffix = field.suffix } = given;
  const { choices, default: start = null } = given;
  const result: Field = {
    ...field,
    ...(choices && attempt('choices', () => withChoices(own, choices, attempt))),
    ...{ label: caption ?? field.label, help, prefix, suffix },
    // What the platform requires stays required.
    required: own.required === true || (given.required ?? field.required),
    initial:
      start === null
        ? field.initial
        : attempt('default', () => readPreset(collection, own, start, people)),
  };
  const hidden = attempt('hidden', () => {
    if (given.hidden && result.required && !result.initial && isEditable(own, null))
      throw invalidInput(`${own.label} is required, so it can be hidden only with a default.`);
    return own.hidden === true || (given.hidden ?? field.hidden);
  });
  return { ...result, hidden };
}

/** The schedule dialog lists activity types apart from the field that holds them. */
function withActivityTypes(collection: Collection, fields: readonly Field[]): Collection {
  const { event } = collection;
  const holder = fields.find(({ id }) => id === event?.type);
  if (!event?.types || !holder?.offered) return collection;
  const types = offeredOptions(holder).flatMap(({ id, label }) =>
    (event.types ?? []).filter((type) => type.id === id).map((type) => ({ ...type, label })),
  );
  return { ...collection, event: { ...event, types } };
}

export function withField(
  collection: Collection,
  name: string,
  given: PackField,
  context: FieldContext,
): Collection {
  const isNew = given.calculate !== undefined;
  if (!isNew && (given.type ?? given.currency))
    throw invalidInput('"type" and "currency" go only with "calculate".');
  const own = isNew
    ? calculatedField(collection, name, given, context.variables)
    : packedField(collection, name);
  const fields = [...collection.fields, ...(isNew ? [own] : [])].map((field) =>
    field.id === own.id ? customised(collection, own, field, given, context) : field,
  );
  return {
    ...withActivityTypes(collection, fields),
    fields,
    described: collection.described ?? collection.fields,
  };
}
