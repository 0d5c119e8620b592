import type { Random, UuidSeries } from '../kit/random.ts';
import type { Origin } from '../kit/sandbox.ts';

/**
 * Plain values by api name: a choice is its label, money a number, a link a record id and a team
 * member an employee id. An empty field has no key.
 */
export type Values = Readonly<Record<string, unknown>>;

export type ObjectName = 'client_client' | 'companies' | 'deals' | 'visits';

export interface Plan extends Origin {
  readonly counts: Readonly<Record<ObjectName, number>>;
  readonly ids: Readonly<Record<ObjectName, UuidSeries>>;
}

export interface SeedRow {
  readonly plan: Plan;
  readonly index: number;
  readonly random: Random;
}

export interface Option {
  readonly id: string;
  readonly code: string | null;
  readonly name: string;
  readonly order: number;
}

export interface Relation {
  readonly object: ObjectName;
  readonly inverse: string;
  readonly cardinality: 'many_to_one' | 'one_to_many' | 'many_to_many';
  /** The link is stored on the other record. */
  readonly derived?: boolean;
}

export interface Field {
  readonly id: string;
  readonly name: string;
  readonly label: string;
  readonly type: string;
  readonly order: number;
  readonly options: readonly Option[];
  readonly category?: string;
  readonly builtIn?: boolean;
  readonly required?: boolean;
  readonly readOnly?: boolean;
  readonly hidden?: boolean;
  readonly markdown?: boolean;
  /** The one way to clear it, if `null` and an empty value are not both allowed. */
  readonly clearedBy?: 'null' | 'empty' | 'nothing';
  /** A phone number that may have an extension. */
  readonly extension?: boolean;
  readonly relation?: Relation;
  /** On an activity type: the field of a linked record that this one stands for. */
  readonly linked?: { readonly object: KizenObject; readonly field: Field };
  readonly seed?: (row: SeedRow) => unknown;
}

export interface KizenObject {
  readonly id: string;
  readonly name: ObjectName;
  readonly plural: string;
  readonly singular: string;
  readonly pipeline: boolean;
  /** The field that is unique among its records. */
  readonly identifier: 'name' | 'email';
  readonly fields: readonly Field[];
}

export interface ActivityType {
  readonly id: string;
  readonly name: string;
  readonly apiName: string;
  readonly description: string;
  readonly editable: boolean;
  readonly objects: 'all' | readonly { readonly name: ObjectName; readonly required: boolean }[];
  readonly fields: readonly Field[];
  readonly rules: readonly VisibilityRule[];
}

/** Shows a field while any of its filters holds, or all of them. A choice is named by its label. */
export interface VisibilityRule {
  readonly show: string;
  readonly all?: boolean;
  readonly when: readonly (readonly [field: string, condition: string, value: unknown])[];
}

export interface Link {
  readonly object: ObjectName;
  readonly id: string;
}

export interface Reminder {
  readonly type: 'email' | 'text';
  readonly time_amount: number;
  readonly time_unit: 'minute' | 'hour' | 'day';
}

/** Times are ISO 8601 in UTC, and `type` is an api name. */
export interface ScheduledActivity {
  readonly id: string;
  readonly type: string;
  readonly note: string;
  readonly due: string;
  readonly originalDue: string;
  readonly created: string;
  readonly employeeId: string | null;
  readonly roleId: string | null;
  readonly links: readonly Link[];
  readonly reminders: readonly Reminder[];
  readonly mentions: readonly string[];
  readonly completedAt: string | null;
  readonly loggedId: string | null;
}

export interface LoggedActivity {
  readonly id: string;
  readonly type: string;
  readonly notes: string;
  readonly loggedAt: string;
  readonly employeeId: string;
  readonly links: readonly Link[];
  readonly values: Values;
  readonly mentions: readonly string[];
  readonly scheduledId: string | null;
}

export function isEmpty(value: unknown): boolean {
  return value == null || value === '' || (Array.isArray(value) && value.length === 0);
}

export function asList(value: unknown): readonly unknown[] {
  if (isEmpty(value)) return [];
  return Array.isArray(value) ? (value as unknown[]) : [value];
}

export function isObject(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const SINGLE_CHOICES = ['dropdown', 'radio', 'status', 'yesnomaybe', 'choices', 'selector'];

export function isChoice(field: Field): boolean {
  return SINGLE_CHOICES.includes(field.type) || isMultiChoice(field);
}

export function isMultiChoice(field: Field): boolean {
  return field.type === 'checkboxes' || field.type === 'dynamictags';
}

export function allowsNulls({ required, clearedBy = 'null' }: Field): boolean {
  return !required && clearedBy === 'null';
}

export function allowsEmpty({ required, clearedBy = 'empty' }: Field): boolean {
  return !required && clearedBy === 'empty';
}

export function holdsMany(field: Field): boolean {
  if (field.relation) return field.relation.cardinality !== 'many_to_one';
  return isMultiChoice(field) || field.type === 'files';
}
