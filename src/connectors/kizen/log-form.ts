import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import type {
  LoggingField,
  LoggingForm,
  ShowCondition,
  ShowRule,
} from '../../domain/logged-activities/form.ts';
import { isObject, toText, type JsonObject } from '../wire-values.ts';
import { objectAt, toField, type FieldRow } from './fields.ts';
import { fixedField } from './fixed-fields.ts';

type Test = ShowCondition['test'];

/** A field as Satchel has it, by the id that Kizen's rules know it by. */
type FieldsById = ReadonlyMap<unknown, Field>;

export const NOTES = fixedField('notes', { label: 'Notes', type: 'html' });

export function isNotes(row: JsonObject): boolean {
  return row.name === 'notes' && row.field_type === 'wysiwyg';
}

const VALUE_TESTS = new Map<string, Test>([
  ['=', 'equals'],
  ['contains', 'contains'],
  ['starts_with', 'starts'],
  ['ends_with', 'ends'],
  ['<', 'below'],
  ['<=', 'at-most'],
  ['>', 'above'],
  ['>=', 'at-least'],
  ['between', 'between'],
  ['month_equals', 'month'],
]);

const ID_TESTS = new Map<string, Test>([
  ['=', 'has-any'],
  ['contains', 'has-any'],
  ['is_any_of', 'has-any'],
  ['has_any', 'has-any'],
  ['has', 'has-all'],
]);

function objectsIn(raw: unknown): JsonObject[] {
  return Array.isArray(raw) ? raw.filter(isObject) : [];
}

/** Null for a filter that Satchel cannot judge. */
function toCondition(filter: JsonObject, fields: FieldsById): ShowCondition | null {
  const field = fields.get(filter.activity_field_id);
  const name = (toText(filter.condition) ?? '').replace('is_none_of', '!is_any_of');
  const given: unknown[] = Array.isArray(filter.value) ? filter.value : [filter.value];
  const isPlain = given.every((each) => ['string', 'number', 'boolean'].includes(typeof each));
  if (!field || !isPlain) return null;
  const operands = given.map(String);
  const base = { fieldId: field.id, operands, negated: name.startsWith('!') };
  if (name === 'is_blank') return { ...base, test: 'blank', negated: operands[0] === 'false' };
  if (field.type === 'person' && operands[0] === 'is_me') return { ...base, test: 'is-me' };
  const tests = ['choice', 'person', 'link'].includes(field.type) ? ID_TESTS : VALUE_TESTS;
  const test = tests.get(name.replace(/^!/, ''));
  return test ? { ...base, test } : null;
}

/** The one rule that a field obeys. Undefined when it has none, null when it cannot be judged. */
function ruleFor(id: string, detail: JsonObject, fields: FieldsById): ShowRule | null | undefined {
  const entry = objectsIn(detail.visibility_rules).find(({ layout_items }) =>
    objectsIn(layout_items).some(({ field_id }) => field_id === id),
  );
  if (!entry) return undefined;
  const rule = objectAt(entry, 'rule');
  const conditions = objectsIn(rule.filters).map((filter) => toCondition(filter, fields));
  return conditions.every((condition) => condition !== null)
    ? { match: rule.and === true ? 'all' : 'any', conditions }
    : null;
}

/** A field that belongs to a linked record takes its type and choices from that record's field. */
function describeField(row: FieldRow, objects: readonly Collection[]): [Field, LoggingField] {
  const source = objectAt(row, 'custom_object_field');
  const [collectionId, fieldId] = [objectAt(source, 'custom_object').id, source.id].map(toText);
  const own = toField({ ...row, field_type: toText(source.field_type) ?? row.field_type });
  const spec = { id: own.id, required: own.required };
  if (!collectionId || !fieldId) return [{ ...own, required: undefined }, spec];
  const object = objects.find(({ id }) => id === collectionId);
  const theirs = object && fieldById(object, fieldId);
  const { id, name, label, hidden } = own;
  const readOnly = !theirs || theirs.readOnly === true;
  const shared = { required: undefined, group: undefined, setAfterCreate: undefined };
  return [
    { ...(theirs ?? own), ...shared, id, name, label, hidden, readOnly },
    {
      ...spec,
      required: row.is_required === true,
      informational: own.readOnly,
      linked: { collectionId, fieldId, required: theirs?.required },
    },
  ];
}

/** A type's own fields, and how each behaves when the type is logged. */
export function describeLoggingFields(
  rows: readonly FieldRow[],
  detail: JsonObject,
  objects: readonly Collection[],
): { readonly fields: Field[]; readonly specs: LoggingField[] } & Pick<
  LoggingForm,
  'showNoteWhen'
> {
  const notesId = rows.find(isNotes)?.id ?? NOTES.id;
  const described = rows.filter((row) => !isNotes(row)).map((row) => describeField(row, objects));
  const fields = described.map(([field]) => field);
  const byId = new Map(
    [NOTES, ...fields].map((field) => [field === NOTES ? notesId : field.id, field]),
  );
  const specs = described
    .filter(([{ hidden }]) => !hidden)
    .map(([, spec]) => {
      const showWhen = ruleFor(spec.id, detail, byId);
      // Under a rule that only Kizen can judge, the field is offered and never demanded.
      return showWhen === null ? { ...spec, required: false } : { ...spec, showWhen };
    });
  return { fields, specs, showNoteWhen: ruleFor(notesId, detail, byId) ?? undefined };
}
