import { invalidInput } from '../errors.ts';
import type { Field } from '../fields.ts';
import { parseWhen } from '../time.ts';
import {
  MAX_VALUE_LENGTH,
  type Comparison,
  type Condition,
  type Operand,
  type Relation,
} from './condition.ts';
import { kindOf, operatorsFor, type ValueKind } from './operators.ts';
import { fieldIn, relatedBy, type Scope, type Source } from './source.ts';
import { canGroupBy, canMeasure, type Report } from './view.ts';

const FURTHEST = { day: 36_500, week: 5200, month: 1200, year: 100 } as const;

const WANTED: Readonly<Record<ValueKind, string>> = {
  text: 'text',
  number: 'a number',
  money: 'a number',
  boolean: 'true or false',
  time: 'a date',
  refs: 'one of its values',
};

function fits(field: Field, operand: Operand): boolean {
  const kind = kindOf(field);
  if (typeof operand === 'number') return kind === 'number' || kind === 'money';
  if (typeof operand === 'boolean') return kind === 'boolean';
  if (typeof operand === 'string') return ['text', 'time', 'refs'].includes(kind);
  return 'me' in operand ? field.type === 'person' : kind === 'time';
}

export function checkOperand(field: Field, operand: Operand, scope: Scope): void {
  if (!fits(field, operand)) throw invalidInput(`${field.label} takes ${WANTED[kindOf(field)]}.`);
  if (typeof operand === 'string') {
    if (operand.length > MAX_VALUE_LENGTH)
      throw invalidInput(`A value can have at most ${MAX_VALUE_LENGTH} characters.`);
    if (kindOf(field) === 'time') parseWhen(operand, 'UTC');
  }
  if (typeof operand !== 'object') return;
  if ('me' in operand && scope.me === null) {
    throw invalidInput(
      'This connection is not signed in as a person, so "me" is nobody. Name the person.',
    );
  }
  if (
    'period' in operand &&
    !(Number.isInteger(operand.offset) && Math.abs(operand.offset) <= FURTHEST[operand.period])
  ) {
    throw invalidInput(
      `A relative date is a whole number of ${operand.period}s, at most 100 years away.`,
    );
  }
}

export function checkComparison(
  { operator, values }: Comparison,
  field: Field,
  scope: Scope,
): void {
  const offered = operatorsFor(field);
  // A field that stops taking several values must not break the views that ask for several.
  const info = operatorsFor({ ...field, multiple: true }).find(
    (each) => each.operator === operator,
  );
  if (!info) {
    const labels = offered.map(({ label }) => label).join(', ');
    throw invalidInput(`${field.label} cannot be compared that way. It takes: ${labels}.`);
  }
  const [first] = values;
  const needs = (what: string): Error =>
    invalidInput(`"${field.label} ${info.label}" needs ${what}.`);
  if (info.takes === 'nothing') {
    if (first !== undefined) throw needs('no value');
  } else if (first === undefined) throw needs('a value');
  else if (info.takes !== 'many' && values.length > 1) throw needs('only one value');
  else if (info.takes === 'days') {
    const isDays =
      typeof first === 'number' && Number.isInteger(first) && first >= 0 && first <= FURTHEST.day;
    if (!isDays) throw needs(`a whole number of days, up to ${FURTHEST.day}`);
  } else if (info.takes === 'currency') {
    if (typeof first !== 'string') throw needs('a currency, such as USD');
  } else for (const operand of values) checkOperand(field, operand, scope);
}

/** Gives the source that the relation's `where` is about. */
export function checkRelation(relation: Relation, source: Source, scope: Scope): Source {
  const { other, link } = relatedBy(scope, relation);
  if (relation.kind === 'activity' && !other.fields.some(({ id }) => id === link)) {
    throw invalidInput("This connection's activities are not linked to records.");
  }
  const field = fieldIn(relation.kind === 'linked' ? source : other, link);
  if (kindOf(field) !== 'refs') throw invalidInput(`${field.label} is not a link.`);
  return other;
}

/** Throws unless every field is there and every operator and value suits its field. */
export function checkCondition(condition: Condition, source: Source, scope: Scope): void {
  switch (condition.kind) {
    case 'all':
    case 'any':
      return condition.of.forEach((part) => checkCondition(part, source, scope));
    case 'not':
      return checkCondition(condition.where, source, scope);
    case 'field':
      return checkComparison(condition, fieldIn(source, condition.field), scope);
    case 'linked':
    case 'linking':
    case 'activity':
      return checkCondition(condition.where, checkRelation(condition, source, scope), scope);
  }
}

export function checkReport({ groupBy, measure }: Report, source: Source): void {
  for (const { field: id, unit } of groupBy) {
    const field = fieldIn(source, id);
    if (!canGroupBy(field)) throw invalidInput(`A report cannot be grouped by ${field.label}.`);
    if (unit && kindOf(field) !== 'time')
      throw invalidInput(`${field.label} is not a date, so it has no ${unit}.`);
  }
  if (measure.kind === 'count') return;
  const field = fieldIn(source, measure.field);
  if (!canMeasure(field))
    throw invalidInput(`${field.label} is not a number, so it has no ${measure.kind}.`);
}

/** The ids that a checked comparison on choices, people or links names. */
export function idsOf({ values }: Comparison, { me }: Scope): string[] {
  return values.map((operand) => (typeof operand === 'string' ? operand : (me ?? '')));
}
