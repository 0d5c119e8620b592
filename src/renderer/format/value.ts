import type { Field } from '../../domain/fields.ts';
import { plainText } from '../../domain/plain-text.ts';
import { isMoney, type MaybeValue, type Money } from '../../domain/values.ts';
import { formatDate } from './time.ts';

/** A value as text in the user's locale. */
export function formatValue(field: Field, value: MaybeValue): string {
  const text = bareValue(field, value);
  return text && `${field.prefix ?? ''}${text}${field.suffix ?? ''}`;
}

/** Without the field's prefix and suffix. */
export function bareValue(field: Field, value: MaybeValue): string {
  if (isMoney(value)) return formatMoney(value);
  // Integers are often years or codes, which grouping would garble.
  if (typeof value === 'number' && field.type !== 'integer') {
    return value.toLocaleString(undefined, { maximumFractionDigits: 10 });
  }
  if (typeof value === 'string' && (field.type === 'date' || field.type === 'datetime')) {
    return formatDate(value);
  }
  if (typeof value === 'string' && field.type === 'phone') {
    // North American numbers all group alike. Others are shown as they came.
    return value.replace(/^\+1(\d{3})(\d{3})(\d{4})(?!\d)/, '+1 ($1) $2-$3');
  }
  return plainText(field, value);
}

export function formatMoney({ amount, currency }: Money): string {
  if (/^[A-Z]{3}$/i.test(currency)) {
    return amount.toLocaleString(undefined, { style: 'currency', currency });
  }
  return `${amount.toLocaleString(undefined, { minimumFractionDigits: 2 })} ${currency}`.trim();
}
