import type { Field } from '../../domain/fields.ts';
import { wordsOf } from '../../domain/names.ts';
import { looksSensitive } from '../../domain/sensitive-fields.ts';
import { fieldCalled } from './fields.ts';
import { GENERATED_TITLE_ID } from './generated-title.ts';

/** How many of a collection's other texts, and then selects, are tried for a title. */
const SPARES = 3;
const NEVER_A_TITLE = /satchel|marker/i;
/** They say where or how, not what. */
const LAST_RESORT = /\b(address|street|city|zip|website|url|notes?)\b/i;
/** "Pending" would name no record. */
const SAYS_HOW_FAR = /\b(status|state|stage|progress|priority)\b/i;

interface Naming {
  /** What one record is called, by the account and by Teambridge: "Facility" and "location". */
  readonly nouns: readonly string[];
  readonly isPeople: boolean;
  /** Its records are stretches of time, like shifts, so a name in them is somebody else's. */
  readonly isSpan: boolean;
  readonly hasGeneratedTitle: boolean;
}

/** The ways to title a record, best first. No field that looks sensitive is among them. */
export function titleFieldsOf(all: readonly Field[], naming: Naming): string[][] {
  const { nouns, isPeople, isSpan, hasGeneratedTitle } = naming;
  const fields = all.filter((field) => !looksSensitive(field) && !NEVER_A_TITLE.test(field.label));
  const ofType = (wanted: Field['type']): Field[] => fields.filter(({ type }) => type === wanted);
  const texts = ofType('text');
  const called = (...names: RegExp[]): Field[] =>
    names.flatMap((name) => fieldCalled(texts, name) ?? []);
  const each = (some: readonly Field[]): Field[][] => some.map((field) => [field]);
  const ids = (ways: readonly (readonly Field[])[]): string[][] =>
    ways.filter((way) => way.length > 0).map((way) => way.map(({ id }) => id));

  const names = [called(/^(full )?name$/i), called(/^first name$/i, /^last name$/i)];
  const contact = each([...ofType('email').slice(0, 1), ...ofType('phone').slice(0, 1)]);
  // Any other text about a person may be private.
  if (isPeople) return ids([...names, ...contact]);

  const isOwn =
    (endings: readonly string[]) =>
    (field: Field): boolean =>
      nouns.some((noun) => endings.some((end) => wordsOf(field.label) === wordsOf(noun + end)));
  const written = texts.filter(({ readOnly }) => !readOnly);
  const named = [
    ...names,
    ...each(texts.filter(isOwn([' name', ' title']))),
    called(/^(title|subject)$/i),
    ...each(texts.filter(isOwn(['']))),
    // Such as a placement's "Job Name". Further down, it would be a contact's or a manager's.
    isSpan ? [] : written.slice(0, 1).filter(({ label }) => / name$/i.test(label)),
    nouns.includes('task') ? called(/^description$/i) : [],
    nouns.includes('document') ? ofType('choice').filter(isOwn([' type'])) : [],
  ];
  if (hasGeneratedTitle) return [...ids(named), [GENERATED_TITLE_ID]];
  const spare = written
    .filter((field) => !named.flat().includes(field))
    .sort((a, b) => Number(LAST_RESORT.test(a.label)) - Number(LAST_RESORT.test(b.label)));
  // Where there is a field for the name, another field's text would pass for it.
  const hasName = named.some((way) => way.length > 0);
  if (hasName) return ids([...named, ...contact]);
  const selects = ofType('choice').filter(({ label }) => !SAYS_HOW_FAR.test(label));
  return ids([...each(spare.slice(0, SPARES)), ...contact, ...each(selects.slice(0, SPARES))]);
}

/** Numbers the collections that share a title. Each keeps the number that it had `before`. */
export function distinctTitles<
  T extends { readonly id: string; readonly title: string; readonly builtIn?: boolean },
>(collections: readonly T[], before: readonly T[]): (T & { readonly sharedTitle?: string })[] {
  const titles = new Map<string, string>();
  const taken = new Set(collections.map(({ title }) => title));
  const twins = collections.filter((one) =>
    collections.some(
      (other) => other !== one && other.title === one.title && (!one.builtIn || other.builtIn),
    ),
  );
  const give = (id: string, title: string): void => {
    titles.set(id, title);
    taken.add(title);
  };
  for (const { id, title } of twins) {
    const old = before.find((each) => each.id === id)?.title;
    if (old?.startsWith(`${title} (`) && !taken.has(old)) give(id, old);
  }
  for (const { id, title } of twins.toSorted((a, b) => a.id.localeCompare(b.id))) {
    for (let count = 1; !titles.has(id); count++) {
      if (!taken.has(`${title} (${count})`)) give(id, `${title} (${count})`);
    }
  }
  return collections.map((each) => {
    const title = titles.get(each.id);
    return title ? { ...each, title, sharedTitle: each.title } : each;
  });
}
