import { parseDate } from '@internationalized/date';
import type { Collection } from '../collections.ts';
import { COMPARE, isCompareTest, type Comparable } from '../compare.ts';
import { eventOf } from '../events.ts';
import type { Field } from '../fields.ts';
import { fold } from '../fold.ts';
import { refsOf, type MaybeValue } from '../values.ts';
import { idsOf } from './check.ts';
import {
  comparableCurrency,
  comparableNumber,
  comparableText,
  comparableTime,
} from './comparable.ts';
import type { Comparison, Condition, Relation } from './condition.ts';
import { kindOf, OPPOSITES } from './operators.ts';
import {
  fieldIn,
  relatedBy,
  sourceValues,
  type QueriedRecord,
  type Scope,
  type Source,
} from './source.ts';
import { spansOf, startOfDay, type Present } from './spans.ts';

export interface World extends Present {
  readonly scope: Scope;
  /** Asked only for conditions on related records. */
  recordsOf(collection: Collection): readonly QueriedRecord[];
}

/** Takes a record whose values are keyed as `sourceValues` keys them. */
type Test = (record: QueriedRecord) => boolean;

/** The records of a source that fit a checked condition. It is the plain meaning of every query. */
export function recordsMatching(
  condition: Condition,
  source: Source,
  world: World,
): QueriedRecord[] {
  const fits = testFor(condition, source, world);
  return source.members.flatMap((member) =>
    world
      .recordsOf(member.collection)
      .filter(
        ({ values }) =>
          member.open === undefined || member.open === eventOf(member.collection, values)?.open,
      )
      .map((record) => ({ ...record, values: sourceValues(member, record) }))
      .filter(member.only ? testFor(member.only, source, world) : () => true)
      .filter(fits),
  );
}

/** Tests one record of a collection, by a condition that names no related records. */
export function matcherFor(
  condition: Condition,
  source: Source,
  world: Omit<World, 'recordsOf'>,
): Test {
  const fits = testFor(condition, source, { ...world, recordsOf: () => [] });
  const [own] = source.members;
  return (record) => own !== undefined && fits({ ...record, values: sourceValues(own, record) });
}

function testFor(condition: Condition, source: Source, world: World): Test {
  switch (condition.kind) {
    case 'all':
    case 'any': {
      const tests = condition.of.map((part) => testFor(part, source, world));
      return (record) => tests[condition.kind === 'all' ? 'every' : 'some']((fits) => fits(record));
    }
    case 'not': {
      const fits = testFor(condition.where, source, world);
      return (record) => !fits(record);
    }
    case 'field': {
      const field = fieldIn(source, condition.field);
      const opposite = OPPOSITES[condition.operator];
      const positive = { ...condition, operator: opposite ?? condition.operator };
      return ({ values }) => compares(positive, field, values[field.id], world) === !opposite;
    }
    case 'linked':
    case 'linking':
    case 'activity':
      return relationTest(condition, world);
  }
}

function relationTest(relation: Relation, world: World): Test {
  const { other, link } = relatedBy(world.scope, relation);
  const others = recordsMatching(relation.where, other, world);
  const points = (from: QueriedRecord, to: QueriedRecord): boolean =>
    refsOf(from.values[link]).some(({ id }) => id === to.id);
  return (record) =>
    others.some((related) =>
      relation.kind === 'linked' ? points(record, related) : points(related, record),
    );
}

function compares(comparison: Comparison, field: Field, value: MaybeValue, world: World): boolean {
  const { operator, values } = comparison;
  const texts = values.flatMap((operand) => (typeof operand === 'string' ? operand : []));
  const passesAny = (held: Comparable, operands: readonly Comparable[]): boolean =>
    isCompareTest(operator) && operands.some((operand) => COMPARE[operator](held, operand));
  switch (kindOf(field)) {
    case 'boolean':
      return values.includes(value === true);
    case 'refs': {
      const held = refsOf(value).map(({ id }) => id);
      if (operator === 'notEmpty') return held.length > 0;
      return idsOf(comparison, world.scope)[operator === 'hasAll' ? 'every' : 'some']((id) =>
        held.includes(id),
      );
    }
    case 'time': {
      const time = comparableTime(value);
      if (time === null || operator === 'notEmpty') return time !== null;
      const at = time.dateOnly
        ? startOfDay(parseDate(new Date(time.ms).toISOString().slice(0, 10)), world.zone)
        : time.ms;
      return spansOf(comparison, world).some(({ from, to }) => from <= at && at < to);
    }
    case 'text': {
      const text = comparableText(field, value);
      if (text === null || operator === 'notEmpty') return text !== null;
      return passesAny(text, texts.map(fold));
    }
    case 'number':
    case 'money': {
      const number = comparableNumber(value);
      if (number === null || operator === 'notEmpty') return number !== null;
      if (operator === 'currencyIs')
        return comparableCurrency(field, value) === texts[0]?.toUpperCase();
      return passesAny(number, values.map(Number));
    }
  }
}
