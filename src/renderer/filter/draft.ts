import { SatchelError } from '../../domain/errors.ts';
import type { Field } from '../../domain/fields.ts';
import { checkComparison } from '../../domain/query/check.ts';
import {
  conjuncts,
  type Comparison,
  type Condition,
  type Operand,
  type Relation,
} from '../../domain/query/condition.ts';
import { kindOf, operatorsFor, type Operator } from '../../domain/query/operators.ts';

// A condition as the builder holds it: two layers, whose rules may still be unfinished.

export type Match = 'all' | 'any';

export interface FieldRule extends Comparison {
  readonly key: string;
  /** Why it is left out of the filter for now. */
  readonly unfinished?: string;
}

export interface RelatedRule {
  readonly kind: 'related';
  readonly key: string;
  readonly relation: Relation;
  /** It asks that no related record fits. */
  readonly none: boolean;
  readonly where: Group<FieldRule>;
}

export type Rule = FieldRule | RelatedRule;

export interface Group<R = Rule> {
  readonly key: string;
  readonly match: Match;
  readonly rules: readonly R[];
}

export interface Draft {
  readonly match: Match;
  readonly groups: readonly Group[];
}

const newKey = (): string => crypto.randomUUID();

export function newGroup<R>(match: Match = 'all', rules: readonly R[] = []): Group<R> {
  return { key: newKey(), match, rules };
}

export function newRelatedRule(relation: Relation): RelatedRule {
  return { kind: 'related', key: newKey(), relation, none: false, where: newGroup() };
}

export function newFieldRule(field: Field): FieldRule {
  const blank = { kind: 'field', key: newKey(), field: field.id, values: [] } as const;
  return withOperator(
    { ...blank, operator: 'empty' },
    field,
    operatorsFor(field)[0]?.operator ?? 'is',
  );
}

export function takenBy(field: Field, operator: Operator): string | undefined {
  return operatorsFor({ ...field, multiple: true }).find((each) => each.operator === operator)
    ?.takes;
}

/** Keeps the values that still make sense. */
export function withOperator(rule: FieldRule, field: Field, operator: Operator): FieldRule {
  const [before, after] = [takenBy(field, rule.operator), takenBy(field, operator)];
  const isValue = (takes?: string): boolean => takes === 'one' || takes === 'many';
  const changed = { ...rule, operator };
  if (before === after) return withValues(changed, field, rule.values);
  if (isValue(before) && isValue(after)) return withValues(changed, field, rule.values.slice(0, 1));
  if (after === 'days') return withValues(changed, field, [30]);
  return withValues(changed, field, isValue(after) ? startingValues(field) : []);
}

export function startingValues(field: Field): Operand[] {
  if (kindOf(field) === 'boolean') return [true];
  return kindOf(field) === 'time' ? [{ period: 'day', offset: 0 }] : [];
}

/** An input that is still blank is an empty string. */
export function withValues(rule: FieldRule, field: Field, values: readonly Operand[]): FieldRule {
  const changed = { ...rule, values };
  const isBlank =
    takenBy(field, rule.operator) !== 'nothing' && values.every((each) => each === '');
  return { ...changed, unfinished: isBlank ? '' : problemOf(changed, field) };
}

function problemOf(rule: FieldRule, field: Field): string | undefined {
  try {
    // Whether "me" is anyone is settled where it is offered.
    const values = rule.values.filter((each) => each !== '');
    checkComparison({ ...rule, values }, field, { collections: [], people: [], me: 'me' });
    return undefined;
  } catch (error) {
    if (error instanceof SatchelError) return error.message;
    throw error;
  }
}

function joined(kind: Match, of: readonly Condition[]): Condition {
  return of.length === 1 && of[0] ? of[0] : { kind: of.length === 0 ? 'all' : kind, of };
}

function conditionsOf({ rules }: Group): Condition[] {
  return rules.flatMap((rule): Condition[] => {
    if (rule.kind === 'related') {
      const some = { ...rule.relation, where: joined(rule.where.match, conditionsOf(rule.where)) };
      return [rule.none ? { kind: 'not', where: some } : some];
    }
    const { kind, field, operator, unfinished } = rule;
    const values = rule.values.filter((each) => each !== '');
    return unfinished === undefined ? [{ kind, field, operator, values }] : [];
  });
}

export function conditionOf({ match, groups }: Draft): Condition {
  const filled = groups.filter((group) => conditionsOf(group).length > 0);
  return joined(
    match,
    filled.map((group) => joined(group.match, conditionsOf(group))),
  );
}

function unwrapped(condition: Condition): Condition {
  const only = 'of' in condition && condition.of.length === 1 && condition.of[0];
  return only ? unwrapped(only) : condition;
}

function readFieldRule(condition: Condition): FieldRule | null {
  const isShown = condition.kind === 'field' && !condition.values.includes('');
  return isShown ? { ...condition, key: newKey() } : null;
}

function readRule(condition: Condition): Rule | null {
  const none = condition.kind === 'not';
  const relation = none ? unwrapped(condition.where) : condition;
  if (relation.kind !== 'linked' && relation.kind !== 'linking' && relation.kind !== 'activity') {
    return readFieldRule(condition);
  }
  const where = readGroup(relation.where, readFieldRule);
  return where && { ...newRelatedRule(relation), none, where };
}

function readGroup<R>(given: Condition, read: (part: Condition) => R | null): Group<R> | null {
  const condition = unwrapped(given);
  // ANY of nothing fits nothing, which a group with no rules does not say.
  if (condition.kind === 'any' && condition.of.length === 0) return null;
  const parts = 'of' in condition ? condition.of : [condition];
  const rules = parts.flatMap((part) => read(unwrapped(part)) ?? []);
  if (rules.length < parts.length) return null;
  return newGroup(condition.kind === 'any' ? 'any' : 'all', rules);
}

/** Null when the builder cannot say the same thing. Such a condition is edited as RLX. */
export function draftOf(given: Condition): Draft | null {
  if (conjuncts(given).length === 0) return { match: 'all', groups: [newGroup()] };
  const condition = unwrapped(given);
  const single = readGroup(condition, readRule);
  if (single) return { match: 'all', groups: [single] };
  if (!('of' in condition) || condition.of.length === 0) return null;
  const groups = condition.of.flatMap((part) => readGroup(part, readRule) ?? []);
  const isWhole = groups.filter(({ rules }) => rules.length > 0).length === condition.of.length;
  return isWhole ? { match: condition.kind, groups } : null;
}

/** How many rules a reader would count. */
export function ruleCount(condition: Condition): number {
  if (condition.kind === 'not') return ruleCount(condition.where);
  if (condition.kind === 'any' && condition.of.length === 0) return 1;
  return 'of' in condition ? condition.of.reduce((sum, part) => sum + ruleCount(part), 0) : 1;
}
