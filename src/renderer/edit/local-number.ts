export function numberText(value: number, locale?: string): string {
  const plain = { useGrouping: false, maximumFractionDigits: 20, numberingSystem: 'latn' };
  return value.toLocaleString(locale, plain);
}

/** Null unless it is clearly a number in the locale: in English, "1,5" is not fifteen. */
export function readNumber(typed: string, locale?: string): number | null {
  const decimal = numberText(1.5, locale).charAt(1);
  const text = typed.replace(/[\u200e\u200f]/g, '').replace('−', '-');
  const [whole = '', fraction = '', ...more] = text.trim().split(decimal);
  const isWhole = /^[+-]?(\d*|[1-9]\d{0,2}([.,'’\s]\d{2,3})*[.,'’\s]\d{3})$/.test(whole);
  if (!isWhole || more.length > 0 || !/^\d*$/.test(fraction) || !/\d/.test(text)) return null;
  const value = Number(`${whole.replace(/[^\d-]/g, '')}.${fraction}`);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : null;
}
