import { parseDate } from '@internationalized/date';
import type { Collection } from '../collections.ts';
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
import { kindOf, OPPOSITES, type Operator } from './operators.ts';
import {
  fieldIn,
  relatedBy,
  sourceValues,
  type Member,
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

/** A record, keyed as `sourceValues` keys it. */
interface Row extends QueriedRecord {
  readonly member: Member;
}

/** The records of a source that fit a checked condition. It is the plain meaning of every query. */
export function recordsMatching(
  condition: Condition,
  source: Source,
  world: World,
): QueriedRecord[] {
  return source.members.flatMap((member) =>
    world
      .recordsOf(member.collection)
      .filter(
        ({ values }) =>
          member.open === undefined || member.open === eventOf(member.collection, values)?.open,
      )
      .map((record) => ({ ...record, member, values: sourceValues(member, record) }))
      .filter((row) => holds(condition, row, source, world)),
  );
}

function holds(condition: Condition, row: Row, source: Source, world: World): boolean {
  switch (condition.kind) {
    case 'all':
      return condition.of.every((part) => holds(part, row, source, world));
    case 'any':
      return condition.of.some((part) => holds(part, row, source, world));
    case 'not':
      return !holds(condition.where, row, source, world);
    case 'field': {
      const field = row.member.fields.get(condition.field) ?? fieldIn(source, condition.field);
      const opposite = OPPOSITES[condition.operator];
      const positive = { ...condition, operator: opposite ?? condition.operator };
      return compares(positive, field, row.values[condition.field], world) === !opposite;
    }
    default:
      return isRelated(condition, row, world);
  }
}

function isRelated(relation: Relation, row: Row, world: World): boolean {
  const { other, link } = relatedBy(world.scope, relation);
  const points = (from: QueriedRecord, to: QueriedRecord): boolean =>
    refsOf(from.values[link]).some(({ id }) => id === to.id);
  return recordsMatching(relation.where, other, world).some((related) =>
    relation.kind === 'linked' ? points(row, related) : points(related, row),
  );
}

function compares(comparison: Comparison, field: Field, value: MaybeValue, world: World): boolean {
  const { operator, values } = comparison;
  const texts = values.flatMap((operand) => (typeof operand === 'string' ? operand : []));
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
      return texts.map(fold).some((wanted) => {
        if (operator === 'contains') return text.includes(wanted);
        if (operator === 'startsWith') return text.startsWith(wanted);
        return isInOrder(operator, byCodePoint(text, wanted));
      });
    }
    default: {
      const number = comparableNumber(value);
      if (number === null || operator === 'notEmpty') return number !== null;
      if (operator === 'currencyIs')
        return comparableCurrency(field, value) === texts[0]?.toUpperCase();
      return values.some((wanted) => isInOrder(operator, number - Number(wanted)));
    }
  }
}

function isInOrder(operator: Operator, difference: number): boolean {
  if (difference === 0) return ['is', 'lte', 'gte'].includes(operator);
  return (difference < 0 ? ['lt', 'lte'] : ['gt', 'gte']).includes(operator);
}

/** JavaScript's own order puts emoji before some letters, which SQLite's does not. */
function byCodePoint(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
