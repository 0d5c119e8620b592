/** A currency's sign, such as $ or CA$, or its code, before or after an amount. */
const MARK = /^([+−-]?)\s*(\p{L}{0,3}\p{Sc}|[A-Z]{3}(?!\p{L}))|(\p{Sc}\s?\p{L}{0,3}|[A-Z]{3})$/u;

/** How `locale` and English print the currency, the longest first. */
function marksOf(currency: string, locale?: string): string[] {
  if (!/^[A-Z]{3}$/.test(currency)) return currency ? [currency] : [];
  const signs = [locale, 'en'].flatMap((language) =>
    (['symbol', 'narrowSymbol'] as const).flatMap((currencyDisplay) =>
      new Intl.NumberFormat(language, { style: 'currency', currency, currencyDisplay })
        .formatToParts(1)
        .flatMap(({ type, value }) => (type === 'currency' ? [value] : [])),
    ),
  );
  return [currency, currency.toLowerCase(), ...signs].sort((a, b) => b.length - a.length);
}

/** Takes the currency's own sign or code from either end of an amount, and leaves any other. */
export function withoutCurrency(typed: string, currency: string, locale?: string): string {
  const text = typed.replace(/[\u200e\u200f]/g, '').trim();
  const sign = /^[+−-]/.exec(text)?.[0] ?? '';
  const rest = text.slice(sign.length);
  for (const mark of marksOf(currency, locale)) {
    if (rest.startsWith(mark)) return sign + rest.slice(mark.length).trim();
    if (rest.endsWith(mark)) return sign + rest.slice(0, -mark.length).trim();
  }
  return text;
}

/** Why an amount that names another currency is refused, or null when it names none. */
export function otherCurrencyProblem(
  label: string,
  currency: string,
  typed: string,
): string | null {
  const text = typed.trim();
  const [, , before, after] = MARK.exec(text) ?? [];
  const mark = before ?? after;
  if (!mark || !/\d/.test(text) || marksOf(currency).includes(mark)) return null;
  return currency
    ? `${label} is in ${currency}, not ${mark}. Enter the amount in ${currency}.`
    : `${label} has no set currency, so leave out ${mark}.`;
}
