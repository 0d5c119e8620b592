import type { Collection } from './collections.ts';
import { fold } from './fold.ts';
import { findByName } from './names.ts';

// Settings and packs name a collection by its id, its name or its title.

export function collectionNamed<C extends Collection>(all: readonly C[], name: string): C {
  return findByName(all, name, {
    kind: 'collection',
    namesOf: (each) => [each.id, each.name, each.sharedTitle, each.title],
  });
}

export function isCalled(
  { id, name, title, sharedTitle = title }: Collection,
  given: string,
): boolean {
  return [id, name, title, sharedTitle].some((each) => fold(each) === fold(given.trim()));
}
