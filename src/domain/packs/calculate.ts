import type { Collection } from '../collections.ts';
import type { Field } from '../fields.ts';
import { plainText } from '../plain-text.ts';
import { isMoney, refsOf, type MaybeValue, type Value, type Values } from '../values.ts';
import { namedFields } from './described.ts';
import { asNumber, asText, evaluate, rounded } from './evaluate.ts';
import { fieldsIn, type Expression, type Scalar } from './expression.ts';

/** It starts the id of every calculated field. */
export const CALCULATED = '$calc:';

function scalarOf(field: Field | undefined, value: MaybeValue): Scalar {
  if (field?.type === 'boolean') return value === true;
  if (typeof value === 'number') return value;
  if (isMoney(value)) return value.amount;
  // Their names live in other records, and can change while this one does not.
  if (field && ['link', 'person', 'file'].includes(field.type)) return refsOf(value).length || null;
  return plainText(field, value) || null;
}

function typed(field: Field, formula: Expression, result: Scalar, values: Values): Value | null {
  if (field.type === 'boolean') return Boolean(result);
  if (field.type === 'text') return asText(result).trim() || null;
  const amount = asNumber(result);
  if (amount === null) return null;
  if (field.type !== 'money') return field.type === 'integer' ? rounded(amount, 0) : amount;
  const source = fieldsIn(formula).map((id) => values[id]);
  return { amount, currency: field.currency ?? source.find(isMoney)?.currency ?? '' };
}

/** Replaces every calculated value. A field sees the calculated ones before it. */
export function withCalculated(collection: Collection, given: Values): Values {
  const values = Object.fromEntries(
    Object.entries(given).filter(([id]) => !id.startsWith(CALCULATED)),
  );
  const fields = namedFields(collection);
  const read = (id: string): Scalar =>
    scalarOf(
      fields.find((field) => field.id === id),
      Object.hasOwn(values, id) ? values[id] : null,
    );
  for (const field of collection.fields) {
    if (!field.formula) continue;
    const value = typed(field, field.formula, evaluate(field.formula, read), values);
    if (value !== null) values[field.id] = value;
  }
  return values;
}

/**
 * What Satchel itself changes in stored rows and their index: a pack's formulas, hidden fields and
 * choices' captions, and the fields from which logged activities are read.
 */
export function rowEffectsOf(collection: Collection): string {
  const named = namedFields(collection);
  const ownOf = (id: string): Field | undefined => named.find((field) => field.id === id);
  const effects = collection.fields.flatMap((field): unknown[] => {
    const { id, type, currency, formula, hidden, options } = field;
    const inputs = formula && fieldsIn(formula).map((f) => [ownOf(f)?.type, ownOf(f)?.options]);
    if (inputs) return [[id, type, currency, hidden, formula, inputs]];
    const own = ownOf(id);
    const isAsDescribed =
      !hidden === !own?.hidden && JSON.stringify(options) === JSON.stringify(own?.options);
    return isAsDescribed ? [] : [[id, hidden, options]];
  });
  const { holdsLogged, event } = collection;
  return JSON.stringify([effects, holdsLogged && [holdsLogged, event?.types]]);
}
