import type { Collection } from '../../domain/collections.ts';
import { fold } from '../../domain/fold.ts';
import type { Listed, WireField } from './replies.ts';

export const CUSTOM = 'custom';

/** The built-in collections that Satchel treats in a way of their own, the most used first. */
const KINDS = ['location', 'user', 'contact', 'shift', 'task', 'document', 'role'];

/** Finds a built-in collection by its type, else by the target of a link to its kind. */
export function provenBuiltIn(
  kind: string,
  collections: readonly Listed[],
  fields: readonly WireField[],
): Listed | undefined {
  const links = fields.filter(({ type }) => type === `LINK_TO_${kind.toUpperCase()}`);
  return (
    collections.find(({ type }) => type === kind) ??
    collections.find(({ id }) => links.some(({ linkedCollectionId }) => linkedCollectionId === id))
  );
}

/** The name comes last, because an account can rename a built-in collection and reuse its name. */
export function findBuiltIn(
  kind: string,
  collections: readonly Listed[],
  fields: readonly WireField[],
): Listed | undefined {
  return (
    provenBuiltIn(kind, collections, fields) ??
    collections.find(({ name, type }) => type !== CUSTOM && fold(name).trim() === `${kind}s`)
  );
}

/** Each collection's kind, by its id: one of `KINDS`, else whatever type was listed. */
export function kindsOf(
  collections: readonly Listed[],
  fields: readonly WireField[],
): Map<string, string> {
  const kinds = new Map(collections.map(({ id, type }) => [id, type ?? CUSTOM]));
  for (const kind of KINDS) {
    const found = findBuiltIn(kind, collections, fields);
    if (found) kinds.set(found.id, kind);
  }
  return kinds;
}

/** The API lists collections in no useful order. */
export function builtInFirst(a: Collection, b: Collection): number {
  const rank = ({ wire, builtIn }: Collection): number => {
    const place = KINDS.indexOf(wire?.kind ?? CUSTOM);
    return place < 0 ? KINDS.length + Number(!builtIn) : place;
  };
  return rank(a) - rank(b) || a.title.localeCompare(b.title, 'en', { numeric: true });
}
