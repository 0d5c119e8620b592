import { z } from 'zod';
import { OPERATORS, type Operator } from './operators.ts';

/** Levels of groups, NOTs and related records, the comparison included. */
export const MAX_DEPTH = 16;
const MAX_COMPARISONS = 200;
const MAX_VALUES = 1000;
export const MAX_VALUE_LENGTH = 1000;

export const PERIODS = ['day', 'week', 'month', 'year'] as const;
export type Period = (typeof PERIODS)[number];

/** A whole period, counted from the one the user is in: `{ period: 'day', offset: -1 }` is yesterday. */
export interface RelativeDate {
  readonly period: Period;
  readonly offset: number;
}

/** A choice, person or link is its id. A date is `YYYY-MM-DD` or an ISO instant. */
export type Operand =
  string | number | boolean | RelativeDate | { readonly me: true } | { readonly now: true };

export interface Comparison {
  readonly kind: 'field';
  /** A field's id. */
  readonly field: string;
  readonly operator: Operator;
  /** As many as the operator takes: see `operatorsFor`. */
  readonly values: readonly Operand[];
}

/** Some related record fits `where`, which names that record's fields. For "none", wrap it in `not`. */
export type Relation =
  /** This record's link `field` points at it. */
  | {
      readonly kind: 'linked';
      readonly collection: string;
      readonly field: string;
      readonly where: Condition;
    }
  /** Its link `field` points at this record. */
  | {
      readonly kind: 'linking';
      readonly collection: string;
      readonly field: string;
      readonly where: Condition;
    }
  /** An activity of this record. `where` names the fields of `ACTIVITY_FIELDS`. */
  | {
      readonly kind: 'activity';
      readonly state: 'logged' | 'scheduled';
      readonly where: Condition;
    };

export type Condition =
  | { readonly kind: 'all' | 'any'; readonly of: readonly Condition[] }
  | { readonly kind: 'not'; readonly where: Condition }
  | Comparison
  | Relation;

export const EVERYTHING: Condition = { kind: 'all', of: [] };

/** The parts that must all hold. */
export function conjuncts(condition: Condition): Condition[] {
  return condition.kind === 'all' ? condition.of.flatMap(conjuncts) : [condition];
}

/** The ids of the fields that it names, those of related records included. */
export function fieldsNamedBy(condition: Condition): string[] {
  switch (condition.kind) {
    case 'all':
    case 'any':
      return condition.of.flatMap(fieldsNamedBy);
    case 'field':
      return [condition.field];
    case 'linked':
    case 'linking':
      return [condition.field, ...fieldsNamedBy(condition.where)];
    case 'not':
    case 'activity':
      return fieldsNamedBy(condition.where);
  }
}

export function allOf(...conditions: Condition[]): Condition {
  return { kind: 'all', of: conditions.flatMap(conjuncts) };
}

/** Which limit a tree breaks. It takes unchecked input, so that no depth can overflow the stack. */
export function brokenLimit(tree: unknown): string | null {
  let comparisons = 0;
  let values = 0;
  let level = [tree];
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > MAX_DEPTH) return `A filter can be at most ${MAX_DEPTH} levels deep.`;
    level = level.flatMap((each): unknown[] => {
      const node: Partial<Record<string, unknown>> = typeof each === 'object' ? { ...each } : {};
      if (Array.isArray(node.values)) values += node.values.length;
      if (Array.isArray(node.of) && node.of.length > 0) return node.of;
      if (node.kind !== 'not') comparisons += 1;
      return node.where === undefined ? [] : [node.where];
    });
    if (comparisons > MAX_COMPARISONS)
      return `A filter can have at most ${MAX_COMPARISONS} conditions.`;
    if (values > MAX_VALUES) return `A filter can have at most ${MAX_VALUES} values.`;
  }
  return null;
}

const operandSchema = z.union([
  z.string().max(MAX_VALUE_LENGTH),
  z.number(),
  z.boolean(),
  z.strictObject({ period: z.enum(PERIODS), offset: z.int() }),
  z.strictObject({ me: z.literal(true) }),
  z.strictObject({ now: z.literal(true) }),
]);

const treeSchema: z.ZodType<Condition, Condition> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({ kind: z.enum(['all', 'any']), of: z.array(treeSchema).readonly() }),
    z.object({ kind: z.literal('not'), where: treeSchema }),
    z.object({
      kind: z.literal('field'),
      field: z.string(),
      operator: z.enum(OPERATORS),
      values: z.array(operandSchema).readonly(),
    }),
    z.object({
      kind: z.enum(['linked', 'linking']),
      collection: z.string(),
      field: z.string(),
      where: treeSchema,
    }),
    z.object({
      kind: z.literal('activity'),
      state: z.enum(['logged', 'scheduled']),
      where: treeSchema,
    }),
  ]),
);

export const conditionSchema: z.ZodType<Condition, Condition> = z
  .custom<Condition>()
  .superRefine((tree, context) => {
    const message = brokenLimit(tree);
    if (message) context.addIssue({ code: 'custom', message });
  })
  .pipe(treeSchema);
