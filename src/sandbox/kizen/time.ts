import { HOUR } from '../kit/time.ts';

// The business is not on UTC, so a client that compares timestamps as text goes wrong.
const BUSINESS_OFFSET = { text: '-05:00', ms: -5 * HOUR };
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/;

/** Epoch microseconds in the business's zone. A whole second has no fraction. */
export function formatMicros(micros: number): string {
  const seconds = Math.floor(micros / 1e6);
  const rest = micros - seconds * 1e6;
  const local = new Date(seconds * 1000 + BUSINESS_OFFSET.ms).toISOString().slice(0, 19);
  return `${local}${rest ? `.${String(rest).padStart(6, '0')}` : ''}${BUSINESS_OFFSET.text}`;
}

export function isDate(text: unknown): text is string {
  if (typeof text !== 'string' || !/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  const ms = Date.parse(text);
  return !Number.isNaN(ms) && toIso(ms).startsWith(text);
}

/** Epoch microseconds, or NaN. A time without an offset is in the business's zone. */
export function parseMicros(text: unknown): number {
  const parts = typeof text === 'string' ? TIMESTAMP.exec(text) : null;
  const [, day, time = '', fraction = '', offset = BUSINESS_OFFSET.text] = parts ?? [];
  if (!isDate(day)) return NaN;
  return Date.parse(`${day}T${time}${offset}`) * 1000 + Number(fraction.padEnd(6, '0').slice(0, 6));
}

export function inBusinessZone(iso: string): string {
  return formatMicros(Date.parse(iso) * 1000);
}

export function toIso(ms: number): string {
  return new Date(ms).toISOString();
}
