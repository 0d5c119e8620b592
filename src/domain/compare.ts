// The one definition of comparing two values. Filters, form rules and pack formulas each read their
// values into a `Comparable` in their own way, such as by folding case, and compare them here.

/** A number, a time in milliseconds, or text. Null is empty or unreadable. */
export type Comparable = number | string | null;

/** JavaScript's own order puts emoji before some letters, which SQLite's does not. */
function byCodePoint(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** Negative when `a` comes first. NaN when they have no order. */
function order(a: Comparable, b: Comparable): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return typeof a === 'string' && typeof b === 'string' ? byCodePoint(a, b) : NaN;
}

type Test = (value: Comparable, operand: Comparable) => boolean;

function ofText(test: (text: string, part: string) => boolean): Test {
  return (text, part) => typeof text === 'string' && typeof part === 'string' && test(text, part);
}

/** Every test fails when either side is null, or when one is text and the other a number. */
export const COMPARE = {
  is: (a, b) => order(a, b) === 0,
  lt: (a, b) => order(a, b) < 0,
  lte: (a, b) => order(a, b) <= 0,
  gt: (a, b) => order(a, b) > 0,
  gte: (a, b) => order(a, b) >= 0,
  contains: ofText((text, part) => text.includes(part)),
  startsWith: ofText((text, part) => text.startsWith(part)),
  endsWith: ofText((text, part) => text.endsWith(part)),
} satisfies Record<string, Test>;

export type CompareTest = keyof typeof COMPARE;

export function isCompareTest(name: string): name is CompareTest {
  return Object.hasOwn(COMPARE, name);
}
