import { collectionNamed } from '../collection-names.ts';
import { MAPPING_PARTS, MAPPING_SETTINGS, type MappingPart } from './activity-parts.ts';
import { fieldById, type Collection, type EventMapping } from '../collections.ts';
import { invalidInput } from '../errors.ts';
import type { Field } from '../fields.ts';
import { fold } from '../fold.ts';
import { findByName, wordsOf } from '../names.ts';

// A platform with no activities of its own keeps them in a collection that its user names.

type Settings = Readonly<Record<string, string>>;

/** As a setting's value: no field plays this part, so do not guess one. */
export const NO_FIELD = 'none';

const DONE_WORDS = ['Done', 'Closed', 'Complete', 'Completed', 'Finished', 'Resolved']
  .concat('Cancelled', 'Canceled')
  .flatMap((word) => [word, word.toUpperCase(), word.toLowerCase()]);

export function withoutMapping(settings: Settings): Settings {
  return Object.fromEntries(
    Object.entries(settings).filter(([key]) => MAPPING_SETTINGS.every((own) => own.key !== key)),
  );
}

export function fieldsFor(collection: Collection, { key, types }: MappingPart): Field[] {
  // An action may set the state that says it is done, though nobody can write it.
  const isUsable = ({ readOnly, system }: Field): boolean =>
    !system && (!readOnly || key === 'activityDone');
  return collection.fields.filter((field) => types.includes(field.type) && isUsable(field));
}

/** The collection that looks most like a list of things to do, if any does. */
function guessActivities(collections: readonly Collection[]): Collection | undefined {
  const usable = collections.filter((collection) => {
    const guess = guessParts(collection, {});
    return (
      collection.can.create &&
      !collection.auxiliary &&
      MAPPING_PARTS.every(({ key, needed }) => !needed || guess[key])
    );
  });
  const marked = usable.filter((collection) => guessParts(collection, {}).activityMarker);
  const hints = [/activit/, /\b(visit|follow ?up|call|appointment)s?\b/, /\b(task|to ?do)s?\b/];
  // A field set aside for Satchel says more than any name.
  return (
    firstHinted(marked, hints, ({ name, title }) => [name, title]) ??
    marked[0] ??
    firstHinted(usable, hints, ({ name, title }) => [name, title])
  );
}

export function firstHinted<T>(
  items: readonly T[],
  hints: readonly RegExp[],
  namesOf: (item: T) => readonly string[],
): T | undefined {
  return hints
    .map((hint) => items.find((item) => namesOf(item).some((name) => hint.test(wordsOf(name)))))
    .find(Boolean);
}

/** The field for each part, by setting key: the one named in `settings`, else a guess. */
export function guessParts(
  collection: Collection,
  settings: Settings,
  wanted = MAPPING_PARTS,
): Record<string, Field | undefined> {
  const parts: Record<string, Field | undefined> = {};
  for (const part of wanted) {
    const name = settings[part.key];
    if (name) parts[part.key] = namedField(collection, part, name);
  }
  for (const part of wanted.filter(({ key }) => !settings[key])) {
    const canTellDone = (field: Field): boolean =>
      field.type !== 'choice' ||
      Boolean(settings.activityDoneValues) ||
      doneValues(field).length > 0;
    const likely = fieldsFor(collection, part).filter(
      (field) =>
        !Object.values(parts).includes(field) &&
        !part.unlikely?.test(wordsOf(field.label)) &&
        (part.key !== 'activityDone' || canTellDone(field)),
    );
    parts[part.key] = firstHinted(likely, part.hints, ({ name, label }) => [name, label]);
  }
  return parts;
}

/** Settings that name every part by id, so that a later change of schema cannot move a guess. */
export function pinnedMapping(collection: Collection, settings: Settings): Settings {
  const parts = guessParts(collection, settings);
  const pinned = MAPPING_PARTS.map(({ key }) => [key, parts[key]?.id ?? NO_FIELD] as const);
  return { ...settings, activities: collection.id, ...Object.fromEntries(pinned) };
}

/** What a form starts from: all of `settings` that still fits, and guesses for the rest. */
export function suggestedMapping(collections: readonly Collection[], settings: Settings): Settings {
  const current = collections.find(({ id }) => id === settings.activities);
  if (!current) {
    const guess = guessActivities(collections);
    return guess ? pinnedMapping(guess, withoutMapping(settings)) : withoutMapping(settings);
  }
  const fits = (part: MappingPart): boolean =>
    settings[part.key] === NO_FIELD ||
    fieldsFor(current, part).some(({ id }) => id === settings[part.key]);
  const unfit = MAPPING_PARTS.filter((part) => !fits(part)).map(({ key }) => [key, ''] as const);
  const pinned = pinnedMapping(current, { ...settings, ...Object.fromEntries(unfit) });
  const options = fieldById(current, pinned.activityDone)?.options;
  const done = (settings.activityDoneValues ?? '').split(',').map((name) => fold(name).trim());
  const left = options?.filter(({ id, label }) =>
    [id, label].some((name) => done.includes(fold(name))),
  );
  return left ? { ...pinned, activityDoneValues: left.map(({ id }) => id).join() } : pinned;
}

function namedField(collection: Collection, part: MappingPart, name: string): Field | undefined {
  if (name === NO_FIELD) return undefined;
  const namesOf = (field: Field): string[] => [field.id, field.name, field.label];
  const kind = `field for ${part.label} in ${collection.title}`;
  const field = findByName(collection.fields, name, { kind, namesOf });
  if (fieldsFor(collection, part).includes(field)) return field;
  throw invalidInput(
    `${field.label} cannot be an activity's ${part.label}, which takes a writable ${part.types.join(' or ')} field.`,
  );
}

/** The values of a choice or text field that mean "done": those given, else the usual words. */
export function doneValues({ options, label: fieldLabel }: Field, given = ''): string[] {
  const names = given.split(',').flatMap((name) => name.trim() || []);
  if (!options) return names.length > 0 ? names : DONE_WORDS;
  const chosen = names.map((name) =>
    findByName(options, name, {
      kind: `${fieldLabel} value`,
      namesOf: ({ id, label }) => [id, label],
    }),
  );
  const usual = options.filter(({ id, label }) => [id, label].some((n) => DONE_WORDS.includes(n)));
  return (names.length > 0 ? chosen : usual).map(({ id }) => id);
}

function doneRule(field: Field, given: string | undefined): EventMapping['done'] {
  if (field.type !== 'choice' && field.type !== 'text') return [{ field: field.id }];
  const anyOf = doneValues(field, given);
  if (anyOf.length > 0) return [{ field: field.id, anyOf }];
  throw invalidInput(`Say which values of ${field.label} mean done (activityDoneValues).`);
}

export function mappedCollection(collections: readonly Collection[], name: string): Collection {
  return collectionNamed(
    collections.filter(({ auxiliary }) => !auxiliary),
    name,
  );
}

/** Makes a collection the one that holds activities. Throws when the settings do not fit it. */
export function mapActivities(collection: Collection, settings: Settings): Collection {
  const parts = guessParts(collection, settings);
  const { activityTitle: title, activityDue: due, activityMarker: marker } = parts;
  if (!title || !due) {
    const lacking = title ? 'Due (activityDue)' : 'Title (activityTitle)';
    throw invalidInput(`${collection.title} needs a field for ${lacking} to hold activities.`);
  }
  const used = Object.values(parts).filter((field) => field !== undefined);
  const twice = used.find((field, index) => used.indexOf(field) !== index);
  if (twice) throw invalidInput(`${twice.label} can play only one part in an activity.`);
  const types = title.options?.map(({ id, label }) => ({ id, name: id, label }));
  // The push fills the marker, so the user is not asked for it even where the platform needs it.
  const fields = collection.fields.map((field) =>
    field === marker ? { ...field, hidden: true, required: false } : field,
  );
  return {
    ...collection,
    titleFields: [[title.id], ...collection.titleFields],
    fields,
    markerField: marker?.id,
    event: {
      kind: 'scheduled',
      at: due.id,
      links: parts.activityLink ? [parts.activityLink.id] : [],
      type: title.id,
      types: title.type === 'choice' ? (types ?? []) : undefined,
      note: parts.activityNote?.id,
      assignee: parts.activityAssignee?.id,
      done: parts.activityDone && doneRule(parts.activityDone, settings.activityDoneValues),
    },
  };
}
