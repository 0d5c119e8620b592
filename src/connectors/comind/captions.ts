import { isObject, toText, type JsonObject } from '../wire-values.ts';

/** A caption is a string, or an object with one per language. */
export function captionIn(raw: unknown, language = 'en'): string | undefined {
  if (!isObject(raw)) return toText(raw);
  const primary = (tag: string): string | undefined => tag.toLowerCase().split(/[-_]/)[0];
  const captions = Object.entries(raw).filter(([, text]) => toText(text));
  const chosen =
    captions.find(([tag]) => tag.toLowerCase() === language.toLowerCase()) ??
    captions.find(([tag]) => primary(tag) === primary(language)) ??
    captions.find(([tag]) => primary(tag) === 'en') ??
    captions[0];
  return toText(chosen?.[1]);
}

export function humanise(name: string): string {
  const words = name.replace(/^c_|_id$/g, '').replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The display form of a value, from any of the places a server puts it. */
export function resolvedIn(row: JsonObject, name: string): string | undefined {
  const { _renderobj: rendered, resolved_values: resolved } = row;
  const labels = [row, rendered, resolved]
    .filter(isObject)
    .map((place) => place[`${name}__resolved`]);
  return [...labels, isObject(resolved) && resolved[name]].map(toText).find(Boolean);
}
