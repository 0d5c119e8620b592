/** A list whose items are worked out on demand. Arrays qualify. */
export interface Sequence<T> {
  readonly length: number;
  readonly at: (position: number) => T | undefined;
}

/** The first position in `0..length` where `reached` holds, given that it holds from there on. */
export function firstWhere(length: number, reached: (position: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The whole numbers below `end`, without the ascending `gaps`. */
export function rangeWithout(end: number, gaps: readonly number[]): Sequence<number> {
  return {
    length: end - gaps.length,
    at: (position) => position + firstWhere(gaps.length, (n) => (gaps[n] ?? end) - n > position),
  };
}

export function skip<T>(items: Sequence<T>, count: number): Sequence<T> {
  return { length: items.length - count, at: (position) => items.at(position + count) };
}

export function reversed<T>(items: Sequence<T>): Sequence<T> {
  return { length: items.length, at: (position) => items.at(items.length - 1 - position) };
}

/** Two sorted sequences as one. It costs little when `few` is short, however long `many` is. */
export function merged<T>(
  many: Sequence<T>,
  few: readonly T[],
  compare: (a: T, b: T) => number,
): Sequence<T> {
  const places = few.map(
    (item, n) => n + firstWhere(many.length, (at) => compare(many.at(at) as T, item) > 0),
  );
  return {
    length: many.length + few.length,
    at: (position) => {
      const before = firstWhere(places.length, (n) => (places[n] ?? Infinity) >= position);
      return places[before] === position ? few[before] : many.at(position - before);
    },
  };
}

export function slice<T>(items: Sequence<T>, start = 0, end = items.length): T[] {
  const length = Math.max(0, Math.min(end, items.length) - start);
  return Array.from({ length }, (_, n) => items.at(start + n) as T);
}
