import { createHash } from 'node:crypto';

/** Gives the next number in [0, 1). */
export type Random = () => number;

function mix(a: number, b: number): number {
  let hash = Math.imul(a ^ 0x9e3779b9, 0x85ebca6b) + b;
  hash = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
  hash = Math.imul(hash ^ (hash >>> 15), 0x846ca68b);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** The same keys give the same stream, so any row can be derived without those before it. */
export function createRandom(...keys: readonly number[]): Random {
  const stream = keys.reduce(mix, 0);
  let step = 0;
  return () => mix(stream, step++) / 2 ** 32;
}

/** A whole number from `low` to `high`, both included. */
export function between(random: Random, low: number, high: number): number {
  return low + Math.floor(random() * (high - low + 1));
}

/** The item at `index`, wrapping round at the end of the list. */
export function cycle<T>(items: readonly T[], index: number): T {
  const item = items[index % items.length];
  if (item === undefined) throw new Error('Cannot choose from an empty list.');
  return item;
}

export function pick<T>(random: Random, items: readonly T[]): T {
  return cycle(items, Math.floor(random() * items.length));
}

function asUuid(hex: string): string {
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(12, 15)}-a${hex.slice(15, 18)}-${hex.slice(18, 30)}`;
}

export function namedUuid(...parts: readonly (string | number)[]): string {
  return asUuid(createHash('sha256').update(parts.join('/')).digest('hex'));
}

export interface UuidSeries {
  readonly at: (index: number) => string;
  readonly indexOf: (id: string) => number | undefined;
}

// Inverses modulo 2^32: multiplying by one undoes the other.
const SCRAMBLE = 0x9e3779b1;
const UNSCRAMBLE = 0x0e8b2f51;

/** Unordered UUIDs that carry their own index, so a million rows need no table of ids. */
export function uuidSeries(...parts: readonly (string | number)[]): UuidSeries {
  const salt = Number.parseInt(namedUuid(...parts).slice(0, 8), 16);
  const hex = (word: number): string =>
    (0x10000 + (word >>> 16)).toString(16).slice(1) +
    (0x10000 + (word & 0xffff)).toString(16).slice(1);
  const at = (index: number): string => {
    const head = Math.imul(index, SCRAMBLE) ^ salt;
    const tail = mix(salt, index);
    return asUuid(hex(head) + hex(tail) + hex(mix(tail, 1)) + hex(mix(tail, 2)));
  };
  return {
    at,
    indexOf: (id) => {
      const index = Math.imul(Number.parseInt(id.slice(0, 8), 16) ^ salt, UNSCRAMBLE) >>> 0;
      return at(index) === id ? index : undefined;
    },
  };
}
