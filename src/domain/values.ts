/** A chosen option, a person, a file or a linked record. Only `id` says which one it is. */
export interface Ref {
  readonly id: string;
  /** The name when it was pulled. Screens prefer the mirror's current name. */
  readonly label?: string;
  /** For a linked record, its collection's id, where the field does not fix one. */
  readonly collection?: string;
  /** Set on the way to a screen when the mirror does not hold the linked record. */
  readonly missing?: boolean;
}

export interface Money {
  readonly amount: number;
  /** ISO 4217, or empty where the platform does not say. */
  readonly currency: string;
}

/** A value of a shape Satchel does not know. It is kept, shown, and never written back. */
export interface Unrecognised {
  readonly raw: unknown;
}

/**
 * Text types hold a string; `date` holds `YYYY-MM-DD`; `datetime` holds a UTC ISO string with
 * milliseconds, or a date where the platform gave no time. `choice`, `person`, `link` and `file`
 * always hold a list, even of one.
 */
export type Value = string | number | boolean | Money | readonly Ref[] | Unrecognised;

/** Keyed by field id. An empty field is absent: never `""`, `[]` or null. */
export type Values = Readonly<Record<string, Value>>;

/** Keyed by field id. Null clears the field. */
export type Changes = Readonly<Record<string, Value | null>>;

export type MaybeValue = Value | null | undefined;

export function isRefs(value: MaybeValue): value is readonly Ref[] {
  return Array.isArray(value);
}

export function isMoney(value: MaybeValue): value is Money {
  return typeof value === 'object' && value !== null && 'amount' in value;
}

export function isUnrecognised(value: MaybeValue): value is Unrecognised {
  return typeof value === 'object' && value !== null && 'raw' in value;
}

export function refsOf(value: MaybeValue): readonly Ref[] {
  return isRefs(value) ? value : [];
}

export function isEmpty(value: MaybeValue): boolean {
  return value === null || value === undefined || value === '' || (isRefs(value) && !value.length);
}

/** Equal in meaning: labels and list order do not count, and an unset checkbox is unchecked. */
export function sameValue(a: MaybeValue, b: MaybeValue): boolean {
  return identity(a) === identity(b);
}

export function identity(value: MaybeValue): string {
  if (isEmpty(value) || value === false) return '';
  if (isRefs(value)) return JSON.stringify(value.map((ref) => ref.id).sort());
  // No platform lets a write choose the currency, so the amount is the whole edit.
  return JSON.stringify(isMoney(value) ? value.amount : value);
}

export function applyChanges(values: Values, changes: Changes): Values {
  const result: Record<string, Value> = {};
  for (const [fieldId, value] of Object.entries({ ...values, ...changes })) {
    if (value !== null && !isEmpty(value)) result[fieldId] = value;
  }
  return result;
}

/** The named fields' values, with null for the empty ones. */
export function pickValues(values: Changes, fieldIds: readonly string[]): Changes {
  return Object.fromEntries(fieldIds.map((id) => [id, values[id] ?? null]));
}

export function omitValues(values: Changes, fieldIds: readonly string[]): Changes {
  return Object.fromEntries(Object.entries(values).filter(([id]) => !fieldIds.includes(id)));
}

export function mapRefs<T extends Changes>(
  values: T,
  change: (ref: Ref, fieldId: string) => Ref,
): T {
  const entries = Object.entries(values).map(([fieldId, value]) => [
    fieldId,
    isRefs(value) ? value.map((ref) => change(ref, fieldId)) : value,
  ]);
  return Object.fromEntries(entries) as T;
}
