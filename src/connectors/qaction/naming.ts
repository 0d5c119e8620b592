/** Where a row of an unpublished shape may keep its name. */
export const NAME_KEYS = ['label', 'displayName', 'name', 'title'];

export function words(name: string): string {
  const spaced = name
    .replace(/^Q(?=[A-Z][a-z])/, '')
    .replace(/(\p{Ll}|\d)(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1$3 $2$4')
    .replace(/[_\s]+/g, ' ')
    .trim()
    .replace(/ \p{Lu}\p{Ll}/gu, (start) => start.toLowerCase());
  return spaced.charAt(0).toUpperCase() + spaced.slice(1) || name;
}

/** The same for `VisitDate`, `visit_date` and "Visit date". */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** One letter added, dropped, changed or swapped. `Note1` and `Note2` are no slips of each other. */
export function isSlipOf(name: string, other: string): boolean {
  const letters = (text: string): string => looseName(text).replace(/\d/g, '');
  const [a, b] = [letters(name), letters(other)];
  if (a === b) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const swapped = x.charAt(1) + x.charAt(0) + x.slice(2);
  return [x.slice(1), swapped].includes(y) || [x, x.slice(1)].includes(y.slice(1));
}

export function titlesOf(type: string): { readonly title: string; readonly singular: string } {
  const singular = words(type.replace(/^Entity(?=[A-Z])/, ''));
  const title = /([^s]s|[^a-z])$/.test(singular)
    ? singular
    : `${singular.replace(/([^aeiou])y$/, '$1ie').replace(/(ss|x|ch|sh)$/, '$1e')}s`;
  return { singular, title: title.replace(/([Pp])ersons$/, '$1eople') };
}
