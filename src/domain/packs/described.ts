import type { Collection } from '../collections.ts';
import { wholeOf } from '../exclusion.ts';
import type { Field } from '../fields.ts';
import { findByName } from '../names.ts';
import type { Scope } from '../query/source.ts';

// A collection as its platform described it, beneath what a pack has changed.

/** The platform's own fields, and the calculated ones. A pack speaks in these names and labels. */
export function namedFields({ fields, described }: Collection): readonly Field[] {
  return described ? [...described, ...fields.filter(({ formula }) => formula)] : fields;
}

/** What connectors are given, so that no pack or excluded field can change what is read or sent. */
export function asDescribed<C extends Collection>(collection: C): C {
  const whole = wholeOf(collection);
  return whole.described ? { ...whole, fields: whole.described } : whole;
}

export function packedField(collection: Collection, name: string): Field {
  return findByName(namedFields(collection), name, {
    kind: `field of ${collection.title}`,
    namesOf: (field) => [field.name, field.id, field.label],
  });
}

/** A scope in the platform's own words, so that a child's captions cannot break a parent's filter. */
export function inPlatformWords(scope: Scope): Scope {
  const collections = scope.collections.map((each) => ({ ...each, fields: namedFields(each) }));
  return { ...scope, collections };
}
