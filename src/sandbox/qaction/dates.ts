import { HOUR } from '../kit/time.ts';

// The installation keeps US Eastern standard time, so its days are not UTC's.
const OFFSET = -5 * HOUR;

export function isDay(value: unknown): value is string {
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value);
}

export function isDate(value: unknown): value is string | number {
  if (typeof value === 'number') return Number.isInteger(value);
  const hasForm = isDay(value) || /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(String(value));
  return hasForm && !Number.isNaN(Date.parse(String(value)));
}

export function withOffset(time: number): string {
  return new Date(time + OFFSET).toISOString().replace('Z', '-05:00');
}

export function localDay(value: string | number): string {
  return isDay(value) ? value : withOffset(new Date(value).getTime()).slice(0, 10);
}
