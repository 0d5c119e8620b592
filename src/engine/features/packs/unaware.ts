import type { Connector } from '../../../connectors/connector.ts';
import type { Collection } from '../../../domain/collections.ts';
import { asDescribed } from '../../../domain/packs/described.ts';
import { isPlainObject } from '../../../domain/packs/merge.ts';

function isCollection(argument: unknown): argument is Collection {
  return isPlainObject(argument) && Array.isArray(argument.titleFields);
}

/** A call takes a collection first, or a document's owner that holds one. */
function unpacked(first: unknown): unknown {
  if (isCollection(first)) return asDescribed(first);
  const isOwner = isPlainObject(first) && isCollection(first.collection);
  return isOwner ? { ...first, collection: unpacked(first.collection) } : first;
}

function unaware<T extends object>(methods: T): T {
  const entries = Object.entries(methods).map(([name, member]: [string, unknown]) => {
    if (typeof member !== 'function') return [name, member];
    const call = (first: unknown, ...rest: unknown[]): unknown =>
      Reflect.apply(member, methods, [unpacked(first), ...rest]);
    return [name, call];
  });
  return Object.fromEntries(entries) as T;
}

/** Gives a connector each collection as it described it, so no pack changes what is read or sent. */
export function unawareOfPacks(connector: Connector): Connector {
  const { documents } = connector;
  return { ...unaware(connector), documents: documents && unaware(documents) };
}
