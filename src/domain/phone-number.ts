/** E.164, without the spaces, dashes and brackets that people type. Null when it is not that. */
export function internationalNumber(typed: string): string | null {
  const bare = typed.replace(/\(0\)|[\s().-]/g, '');
  return /^\+[1-9]\d{6,14}$/.test(bare) ? bare : null;
}

export function countryCodeAdvice(label: string): string {
  return `${label} needs a number with its country code, such as +1 555 010 0123.`;
}
