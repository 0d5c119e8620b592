import { z } from 'zod';
import type { Field, FieldType } from '../../domain/fields.ts';
import { isUuid } from '../ids.ts';
import { isBlank, toDate, toInstant, toText } from '../wire-values.ts';
import { captionIn, humanise, resolvedIn } from './captions.ts';
import { defaultOf } from './defaults.ts';
import { listNamesIn, memberType, type Lists } from './lists.ts';
import type { Row } from './rows.ts';

const caption = z.unknown().optional();

const choices = z.array(z.object({ id: z.union([z.string(), z.number()]), caption }));

export const schemaShape = z.object({
  fields: z.record(z.string(), z.looseObject({}).catch({ field_type: 'unnamed' })),
  // Choices of an unknown shape are taken from the rows instead.
  lookups: z.record(z.string(), choices.optional().catch(undefined)).nullish().catch(undefined),
  transitions: z
    .array(z.object({ alias: z.string(), caption, visible: z.boolean().nullish() }))
    .nullish()
    .catch(undefined),
});
export type AppSchema = z.output<typeof schemaShape>;

/** The actions that a row says are open to it now. */
export const OFFERED = 'transitions';

/** Every app inherits this field for free JSON. It can hold the marker where the app has no use for it. */
export const JSON_DATA = 'c_json_data';

const KEPT = { readOnly: true, system: true };
const SYSTEM_FIELDS: readonly Field[] = (
  [
    { id: 'number', label: 'Number', type: 'integer' },
    { id: 'creation_date', label: 'Created', type: 'datetime' },
    { id: 'created_by_account_id', label: 'Created by', type: 'person' },
    { id: 'update_date', label: 'Updated', type: 'datetime' },
    { id: 'update_account_id', label: 'Updated by', type: 'person' },
    { id: OFFERED, label: 'Actions', type: 'choice', multiple: true, hidden: true },
  ] as const
).map((field) => ({ ...field, ...KEPT, name: field.id }));

/** Keys of a row or of a write that are no fields of the app. */
const PLUMBING =
  /^(id|(project|publishing|workspace|app)_alias|resolved_values|amount_of_comments|real_update_date|transition|comment)$|^_|__/;

/** The server's own keys, for when there is no schema to tell them from the app's fields. */
const BOOKKEEPING = new Set(
  `absolute_pos allParents binary_data checksum copied_from_id flid global_acl_id is_read minor_change
  process_template_id project_id project_title publishing_title reply_to_version_id
  state_before_cancel ui_origin updated_by_daemon`.split(/\s+/),
);

const DECLARED_TYPES = new Map<unknown, FieldType>([
  ['lookup', 'choice'],
  ['lookup_custom', 'choice'],
  ['lookup_link_to_entity', 'link'],
  ['authorinfo', 'person'],
  ['richtext', 'html'],
  ['string', 'text'],
  ['integer', 'integer'],
  ['datetime', 'datetime'],
  // The names that app packages use. A server may have others, and then the rows decide.
  ['date', 'date'],
  ['float', 'number'],
  ['bool', 'boolean'],
]);

/** Further names from app packages. They leave the form of a value open, so the rows decide. */
const LOOSE_TYPES = new Set<unknown>(['text', 'keyword', 'number', 'linkto', 'person', 'object']);

const BASE_FIELDS = new Map<string, Pick<Field, 'type' | 'label'>>([
  ['title', { type: 'text', label: 'Title' }],
  ['description', { type: 'html', label: 'Description' }],
  ['keeper_id', { type: 'person', label: 'Assignee' }],
  ['parent_id', { type: 'link', label: 'Parent' }],
  [JSON_DATA, { type: 'unknown', label: 'Data' }],
]);

/** Every app has these, whether or not its schema lists them. */
const ALWAYS_SHOWN = ['title', 'description', 'state', 'keeper_id', 'assignees_list', 'parent_id'];

function inferType(name: string, rows: readonly Row[]): FieldType {
  const samples = rows.map((row) => row[name]).filter((value) => !isBlank(value));
  const all = (fits: (value: unknown) => unknown): boolean => samples.every(fits);
  if (samples.length === 0) return 'text';
  if (all((value) => typeof value === 'boolean')) return 'boolean';
  if (all((value) => typeof value === 'number')) return 'number';
  if (all(toDate)) return 'date';
  if (all((value) => toInstant(value) ?? toDate(value))) return 'datetime';
  if (!all(toText)) return 'unknown';
  if (!rows.some((row) => resolvedIn(row, name))) return 'text';
  return all((value) => isUuid(String(value))) ? 'link' : 'choice';
}

/** The schema's word for the type, where Satchel has never met it. Rows cannot show how it is written. */
function newTypeIn(declared: AppSchema['fields'][string]): string | undefined {
  const word = [declared.ed_custom_field_type, declared.field_type].find((each) => !isBlank(each));
  if (word === undefined || DECLARED_TYPES.has(word) || LOOSE_TYPES.has(word)) return undefined;
  return toText(word) ?? 'unnamed';
}

function isHidden(name: string, schema: AppSchema | null): boolean {
  if (!schema) return BOOKKEEPING.has(name);
  return !Object.hasOwn(schema.fields, name) && !ALWAYS_SHOWN.includes(name);
}

function toField(
  name: string,
  schema: AppSchema | null,
  rows: readonly Row[],
  language: string | undefined,
  lists: Lists,
): Field {
  const declared = schema?.fields[name] ?? {};
  const filled = rows.filter((row) => !isBlank(row[name]));
  const known =
    DECLARED_TYPES.get(declared.ed_custom_field_type) ??
    BASE_FIELDS.get(name)?.type ??
    DECLARED_TYPES.get(declared.field_type);
  const isUntold = !known && schema !== null && filled.length === 0;
  const inferred = isUntold ? 'unknown' : inferType(name, filled);
  const members = memberType(name, declared, known, rows) ?? lists.get(name);
  const type =
    members ?? (known === 'datetime' && inferred === 'date' ? 'date' : (known ?? inferred));
  const multiple =
    members !== undefined ||
    name.endsWith('_list') ||
    filled.some((row) => Array.isArray(row[name]));
  const newType = multiple || BASE_FIELDS.has(name) ? undefined : newTypeIn(declared);
  const listed = schema?.lookups?.[name]?.map(({ id, caption }): [string, unknown] => [
    String(id),
    caption,
  ]);
  const met = filled.flatMap((row): [string, unknown][] => {
    const id = multiple ? undefined : toText(row[name]);
    return id ? [[id, resolvedIn(row, name)]] : [];
  });
  const options = [...new Map(listed ?? met)].map(([id, label]) => ({
    id,
    label: captionIn(label, language) ?? id,
  }));
  const [help, prefix, suffix] = ['ed_help_text', 'ed_formatting_pre', 'ed_formatting_post'].map(
    (key) => captionIn(declared[key], language),
  );
  const hidden = isHidden(name, schema);
  // How a list is written is not documented.
  const readOnly = hidden || multiple || type === 'unknown' || Boolean(declared.calcType);
  const field: Field = {
    id: name,
    name,
    label:
      captionIn(declared.ed_caption, language) ?? BASE_FIELDS.get(name)?.label ?? humanise(name),
    type,
    ...(type === 'choice' && { options }),
    ...(multiple && { multiple }),
    ...(readOnly && { readOnly }),
    ...(hidden && { hidden }),
    ...(help && { help }),
    ...(prefix && { prefix }),
    ...(suffix && { suffix }),
    ...(newType && { readOnly: true, wire: { newType } }),
  };
  const initial = defaultOf(field, declared.ed_default_value_expression);
  return initial ? { ...field, initial } : field;
}

/** From the schema, with a sample of rows for what it leaves unsaid, or from the rows alone. */
export function fieldsOf(
  schema: AppSchema | null,
  rows: readonly Row[],
  language?: string,
  lists: Lists = new Map(),
): Field[] {
  // A schema may leave out fields that the rows hold, such as those that every app inherits.
  const met = rows.flatMap((row) =>
    Object.keys(row).filter((name) => !schema || !isBlank(row[name])),
  );
  const names = [...Object.keys(schema?.fields ?? {}), ...met, ...rows.flatMap(listNamesIn)];
  const own = [...new Set(['title', ...names])].filter(
    (name) => !PLUMBING.test(name) && !SYSTEM_FIELDS.some(({ id }) => id === name),
  );
  return [...own.map((name) => toField(name, schema, rows, language, lists)), ...SYSTEM_FIELDS];
}
