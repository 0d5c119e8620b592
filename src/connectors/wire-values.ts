import { createHash } from 'node:crypto';
import { RemoteError } from '../domain/errors.ts';
import type { Ref, Value, Values } from '../domain/values.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

/** Gives undefined for a shape it does not know. */
export type Decoder = (raw: unknown) => Value | undefined;

const DATE = /^\d{4}-\d{2}-\d{2}$/;
const INSTANT = /^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}(:\d{2}(\.\d+)?)?(Z|[+-]\d{2}:?\d{2})$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;

export function isObject(raw: unknown): raw is JsonObject {
  return typeof raw === 'object' && raw !== null && !Array.isArray(raw);
}

export function isBlank(raw: unknown): boolean {
  return raw === null || raw === undefined || raw === '' || (Array.isArray(raw) && !raw.length);
}

export function toText(raw: unknown): string | undefined {
  return typeof raw === 'string' && raw !== '' ? raw : undefined;
}

/** For a reply whose keys are not published: the text under the first of `keys` that has any. */
export function firstText(row: JsonObject, keys: readonly string[]): string | undefined {
  return keys.map((key) => toText(row[key])).find(Boolean);
}

export function toNumber(raw: unknown): number | undefined {
  if (typeof raw === 'number') return Number.isFinite(raw) ? raw : undefined;
  if (typeof raw !== 'string' || !DECIMAL.test(raw)) return undefined;
  return Math.abs(Number(raw)) <= Number.MAX_SAFE_INTEGER ? Number(raw) : undefined;
}

export function toDate(raw: unknown): string | undefined {
  if (typeof raw !== 'string' || !DATE.test(raw)) return undefined;
  // Date rolls 30 February over into March, which changes the day.
  return new Date(raw).getUTCDate() === Number(raw.slice(8)) ? raw : undefined;
}

/** As UTC with milliseconds. A time without an offset is no instant, so it is not guessed at. */
export function toInstant(raw: unknown): string | undefined {
  if (typeof raw !== 'string' || !INSTANT.test(raw)) return undefined;
  const time = Date.parse(raw);
  return Number.isNaN(time) ? undefined : new Date(time).toISOString();
}

/** One item or a list. It is sorted, so that a server's shifting order is not seen as a change. */
export function toRefs(raw: unknown, toRef: (item: unknown) => Ref | undefined): Ref[] | undefined {
  const refs: Ref[] = [];
  for (const item of Array.isArray(raw) ? raw : [raw]) {
    const ref = toRef(item);
    if (!ref) return undefined;
    refs.push(ref);
  }
  return refs.sort((a, b) => compare(a.label ?? '', b.label ?? '') || compare(a.id, b.id));
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** Undefined when empty. What the decoder does not know is kept as it came. */
export function decodeValue(raw: unknown, decode: Decoder): Value | undefined {
  return isBlank(raw) ? undefined : (decode(raw) ?? { raw });
}

export function filledValues(values: Readonly<Record<string, Value | undefined>>): Values {
  const filled: Record<string, Value> = {};
  for (const [fieldId, value] of Object.entries(values)) {
    if (value !== undefined) filled[fieldId] = value;
  }
  return filled;
}

export function fingerprintOf(row: unknown): string {
  return createHash('sha256').update(JSON.stringify(row)).digest('base64url').slice(0, 22);
}

/** A write that the platform cannot take, stopped before anything is sent. */
export function refusal(message: string): RemoteError {
  return new RemoteError('refused', message, { surelyNotApplied: true });
}
