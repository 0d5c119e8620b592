import { refusal } from '../wire-values.ts';

/** A template tag that keeps each inserted id inside its own path segment. */
export function path(parts: TemplateStringsArray, ...ids: readonly string[]): string {
  return String.raw(parts, ...ids.map(segment));
}

function segment(id: string): string {
  // URLs resolve these even when they are percent-encoded, which would reach another route.
  if (id === '' || id === '.' || id === '..') throw refusal(`"${id}" is not a valid id.`);
  return encodeURIComponent(id);
}
