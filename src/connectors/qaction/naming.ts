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

export function titlesOf(type: string): { readonly title: string; readonly singular: string } {
  const singular = words(type.replace(/^Entity(?=[A-Z])/, ''));
  const title = /([^s]s|[^a-z])$/.test(singular)
    ? singular
    : `${singular.replace(/([^aeiou])y$/, '$1ie').replace(/(ss|x|ch|sh)$/, '$1e')}s`;
  return { singular, title: title.replace(/([Pp])ersons$/, '$1eople') };
}
