import { invalidInput } from '../errors.ts';
import { excludedMessage } from '../exclusion.ts';
import type { Field } from '../fields.ts';
import { findByName } from '../names.ts';
import { ID_FIELD, sourcesOf, TITLE_FIELD, type Scope, type Source } from './source.ts';

// What people call fields, collections and values, in RLX and on the command line.

export function fieldNamed(
  { fields, title, excluded = [] }: Pick<Source, 'fields' | 'title' | 'excluded'>,
  name: string,
): Field {
  // The two built-in fields answer to `title` and `id` unless a field of the platform's does.
  const isCalled = (field: Field): boolean =>
    [field.name, field.label].some((each) => each.toLowerCase() === name.toLowerCase());
  const isTaken = fields.some(isCalled);
  const leftOut = excluded.find((field) => field.id === name || (!isTaken && isCalled(field)));
  if (leftOut) throw invalidInput(excludedMessage(title, leftOut));
  const builtIn = [TITLE_FIELD, ID_FIELD].find(({ id }) => id === `$${name.toLowerCase()}`);
  if (builtIn && !isTaken) return builtIn;
  return findByName(fields, name, {
    kind: `field of ${title}`,
    namesOf: (field) => [field.name, field.id, field.label],
  });
}

export function sourceNamed(scope: Scope, name: string): Source {
  return findByName(sourcesOf(scope), name, {
    kind: 'collection',
    namesOf: (source) => [source.id, source.name, source.title, source.name],
  });
}

/** The choices or people that a field offers. Null where any id may turn up. */
export function offeredBy(
  field: Field,
  { people }: Scope,
): readonly { id: string; label: string; email?: string }[] | null {
  const offered =
    field.type === 'person'
      ? people.map((person) => ({ ...person, label: person.name }))
      : field.options;
  return offered?.length ? offered : null;
}

export function idNamed(field: Field, name: string, scope: Scope): string {
  const offered = offeredBy(field, scope);
  const kind = field.type === 'person' ? 'person' : `${field.label} choice`;
  return offered
    ? findByName(offered, name, { kind, namesOf: ({ id, email, label }) => [id, email, label] }).id
    : name;
}
