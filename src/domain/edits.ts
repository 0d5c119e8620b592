import { fieldById, type Collection } from './collections.ts';
import { otherCurrencyProblem } from './currency-marks.ts';
import { invalidInput } from './errors.ts';
import { excludedFieldsOf, excludedMessage } from './exclusion.ts';
import { lacksChoices, type Field } from './fields.ts';
import { MAX_TEXT_LENGTH } from './limits.ts';
import { checkedPhone } from './phone-number.ts';
import { dayOf, isDateOnly, parseWhen } from './time.ts';
import {
  isEmpty,
  isMoney,
  isRefs,
  isUnrecognised,
  sameValue,
  type Changes,
  type MaybeValue,
  type Value,
  type Values,
} from './values.ts';

/** Where a field needs a time and only a day was given. */
const DEFAULT_TIME = '09:00';

export interface CheckedEdit {
  /** Only what differs from the record, in stored form. */
  readonly changes: Changes;
  readonly warnings: readonly string[];
}

interface EditContext {
  readonly zone: string;
  readonly warn: (warning: string) => void;
  /** What the field holds now. */
  readonly before: MaybeValue;
}

/** `record` is null while the record is being made. */
export function isEditable(field: Field, record: Values | null): boolean {
  if (field.readOnly || field.type === 'unknown' || field.type === 'file') return false;
  return record === null || (!field.createOnly && !isUnrecognised(record[field.id]));
}

/** Refuses what the platform's own rules forbid, while the user is still there to fix it. */
export function checkEdit(
  collection: Collection,
  record: Values | null,
  wanted: Changes,
  zone: string,
): CheckedEdit {
  const warnings: string[] = [];
  const context = { zone, warn: (warning: string): void => void warnings.push(warning) };
  const changes: Record<string, Value | null> = {};
  for (const [fieldId, given] of Object.entries(wanted)) {
    if (sameValue(given, record?.[fieldId])) continue;
    const field = fieldById(collection, fieldId);
    const excluded = !field && excludedFieldsOf(collection).find(({ id }) => id === fieldId);
    if (excluded) throw invalidInput(excludedMessage(collection.title, excluded));
    if (!field) throw invalidInput(`${collection.title} no longer has one of the edited fields.`);
    if (!isEditable(field, record)) throw invalidInput(`${field.label} is read-only.`);
    const typed = typeof given === 'string' ? given.trim() : given;
    const before = record?.[fieldId];
    const value = storedForm(asStored(field, before, typed), typed, { ...context, before });
    if (sameValue(value, before)) continue;
    if (value === null && field.neverCleared) {
      throw invalidInput(
        `${field.label} cannot be emptied once it is filled. Give it a new value.`,
      );
    }
    changes[fieldId] = value;
  }
  for (const field of collection.fields) {
    const mustBeFilled =
      field.required &&
      field.type !== 'boolean' &&
      !lacksChoices(field) &&
      isEditable(field, record);
    if (mustBeFilled && (record === null || field.id in changes) && isEmpty(changes[field.id])) {
      throw invalidInput(`${field.label} is required.`);
    }
  }
  return { changes, warnings };
}

/** Some platforms keep a whole day in a field that takes times. Another day is then whole too. */
function asStored(field: Field, ...values: readonly MaybeValue[]): Field {
  const areDays = values.every((value) => typeof value === 'string' && isDateOnly(value));
  return field.type === 'datetime' && areDays ? { ...field, type: 'date' } : field;
}

function storedForm(field: Field, value: MaybeValue, context: EditContext): Value | null {
  if (isEmpty(value)) return null;
  switch (field.type) {
    case 'number':
    case 'integer':
      return checkedNumber(field, value);
    case 'money': {
      const problem =
        typeof value === 'string' && otherCurrencyProblem(field.label, field.currency ?? '', value);
      if (problem) throw invalidInput(problem);
      const amount = checkedNumber(field, isMoney(value) ? value.amount : value);
      return { amount, currency: field.currency ?? (isMoney(value) ? value.currency : '') };
    }
    case 'boolean':
      if (typeof value !== 'boolean') throw invalidInput(`${field.label} takes yes or no.`);
      return value;
    case 'date':
    case 'datetime':
      return checkedWhen(field, checkedText(field, value), context);
    case 'choice':
    case 'person':
    case 'link': {
      if (!isRefs(value)) throw invalidInput(`${field.label} takes a choice from its list.`);
      const distinct = [...new Map(value.map((ref) => [ref.id, ref])).values()];
      if (distinct.length > 1 && !field.multiple) {
        throw invalidInput(`${field.label} takes only one.`);
      }
      return distinct;
    }
    case 'phone': {
      const text = checkedText(field, value);
      const before = typeof context.before === 'string' ? context.before : '';
      return field.needsCountryCode ? checkedPhone(field, text, before) : text;
    }
    case 'text':
    case 'longtext':
    case 'html':
    case 'email':
    case 'file':
    case 'unknown':
      return checkedText(field, value);
  }
}

function checkedText(field: Field, value: MaybeValue): string {
  if (typeof value !== 'string') throw invalidInput(`${field.label} takes text.`);
  const limit = field.maxLength ?? MAX_TEXT_LENGTH;
  const length = value.length > limit ? [...value].length : value.length;
  if (length > limit) {
    throw invalidInput(`${field.label} has ${length} characters. The limit is ${limit}.`);
  }
  if (field.type === 'email' && !/^[^\s@]+@[^\s@]+$/.test(value)) {
    throw invalidInput(`${field.label} takes an email address, like name@example.com.`);
  }
  return value;
}

function checkedNumber(field: Field, value: MaybeValue): number {
  const { label, min = -Infinity, max = Infinity } = field;
  if (typeof value !== 'number') throw invalidInput(`${label} takes a number.`);
  if (field.type === 'integer' && !Number.isInteger(value)) {
    throw invalidInput(`${label} takes a whole number.`);
  }
  if (value < min) throw invalidInput(`${label} must be at least ${min}.`);
  if (value > max) throw invalidInput(`${label} must be at most ${max}.`);
  return value;
}

function checkedWhen(field: Field, text: string, { zone, warn }: EditContext): string {
  const when = parseWhen(text, zone);
  if (field.type === 'date') return dayOf(when.value, zone);
  if (when.warning) warn(when.warning);
  if (!isDateOnly(when.value) || field.takesDay) return when.value;
  warn(`${field.label} needs a time, so this is set for ${DEFAULT_TIME}.`);
  return parseWhen(`${when.value}T${DEFAULT_TIME}`, zone).value;
}
