import type { Collection, EventMapping } from './collections.ts';
import type { InputDeclaration } from './connections.ts';
import { invalidInput } from './errors.ts';
import type { Field, FieldType } from './fields.ts';
import { findByName } from './names.ts';

// A platform with no activities of its own keeps them in a collection that its user names.

type Settings = Readonly<Record<string, string | undefined>>;

/** As a setting's value: no field plays this part, so do not guess one. */
export const NO_FIELD = 'none';

export interface MappingPart extends InputDeclaration {
  /** The field types that can play it. */
  readonly types: readonly FieldType[];
  /** Names that suggest a field, best first. */
  readonly hints: readonly RegExp[];
  readonly needed?: boolean;
}

export const MAPPING_PARTS: readonly MappingPart[] = [
  {
    key: 'activityTitle',
    label: 'Title',
    types: ['text', 'choice'],
    hints: [/^(title|subject)$/, /title|subject|name|type/],
    needed: true,
  },
  {
    key: 'activityDue',
    label: 'Due',
    types: ['datetime', 'date'],
    hints: [/due|deadline/, /start|visit|schedul|when/, /date|time/],
    needed: true,
  },
  {
    key: 'activityLink',
    label: 'Linked record',
    types: ['link'],
    hints: [/related|regarding/, /customer|client|company|account|contact/, /parent|location/, /./],
  },
  {
    key: 'activityNote',
    label: 'Note',
    types: ['longtext', 'html', 'text'],
    hints: [/note|description|detail/],
  },
  {
    key: 'activityAssignee',
    label: 'Assignee',
    types: ['person'],
    hints: [/assign|keeper|owner|responsible/],
  },
  {
    key: 'activityDone',
    label: 'Done',
    types: ['boolean', 'choice', 'datetime', 'date', 'text'],
    hints: [/^(is ?)?(done|completed?)/, /state|status/],
  },
  {
    key: 'activityMarker',
    label: 'Marker',
    help: 'A spare text field. Satchel writes a unique mark there, to find an activity whose reply was lost. Without one it has to ask you.',
    types: ['text', 'longtext'],
    hints: [/satchel|marker/],
  },
];

export const MAPPING_SETTINGS: readonly InputDeclaration[] = [
  { key: 'activities', label: 'Collection', help: 'Where scheduled activities are kept.' },
  ...MAPPING_PARTS.map(({ key, label, help }) => ({ key, label, help })),
  {
    key: 'activityDoneValues',
    label: 'Done when it is',
    help: 'Values of the Done field, with commas between.',
  },
].map((setting) => ({ ...setting, optional: true }));

const DONE_WORDS = /^(done|closed?|completed?|finished|resolved|cancell?ed)$/i;

export function fieldsFor(collection: Collection, { key, types }: MappingPart): Field[] {
  // An action may set the state that says it is done, though nobody can write it.
  const isUsable = ({ readOnly, system }: Field): boolean =>
    !system && (!readOnly || key === 'activityDone');
  return collection.fields.filter((field) => types.includes(field.type) && isUsable(field));
}

/** The collection that looks most like a list of things to do, if any does. */
export function guessActivities(collections: readonly Collection[]): Collection | undefined {
  const usable = collections.filter((collection) => {
    const guess = guessParts(collection, {});
    return (
      collection.can.create &&
      !collection.auxiliary &&
      MAPPING_PARTS.every(({ key, needed }) => !needed || guess[key])
    );
  });
  return [/activit/i, /visit|follow|call|appointment/i, /task|to-?do/i]
    .map((hint) => usable.find(({ name, title }) => hint.test(`${name} ${title}`)))
    .find(Boolean);
}

/** The field for each part, by setting key: the one named in `settings`, else a guess. */
export function guessParts(
  collection: Collection,
  settings: Settings,
): Record<string, Field | undefined> {
  const parts: Record<string, Field | undefined> = {};
  const named = MAPPING_PARTS.filter(({ key }) => settings[key]);
  for (const part of named)
    parts[part.key] = namedField(collection, part, settings[part.key] ?? '');
  for (const part of MAPPING_PARTS.filter((each) => !named.includes(each))) {
    const free = fieldsFor(collection, part).filter(
      (field) => !Object.values(parts).includes(field),
    );
    parts[part.key] = part.hints
      .map((hint) =>
        free.find(
          ({ name, label }) => hint.test(name.toLowerCase()) || hint.test(label.toLowerCase()),
        ),
      )
      .find(Boolean);
  }
  return parts;
}

function namedField(collection: Collection, part: MappingPart, name: string): Field | undefined {
  if (name === NO_FIELD) return undefined;
  const field = findByName(collection.fields, name, {
    kind: `field in ${collection.title}`,
    namesOf: (each) => [each.id, each.name, each.label],
  });
  if (fieldsFor(collection, part).includes(field)) return field;
  throw invalidInput(
    `${field.label} cannot be used for ${part.key}, which takes a writable ${part.types.join(' or ')} field.`,
  );
}

function doneRule(
  field: Field,
  given: string | undefined,
): NonNullable<EventMapping['done']>[number] {
  const names =
    given
      ?.split(',')
      .map((name) => name.trim())
      .filter(Boolean) ?? [];
  if (field.type === 'text')
    return {
      field: field.id,
      anyOf: names.length ? names : ['Done', 'DONE', 'Completed', 'COMPLETED'],
    };
  if (field.type !== 'choice') return { field: field.id };
  const options = field.options ?? [];
  const chosen = names.length
    ? names.map((name) =>
        findByName(options, name, {
          kind: `${field.label} value`,
          namesOf: ({ id, label }) => [id, label],
        }),
      )
    : options.filter(({ id, label }) => DONE_WORDS.test(id) || DONE_WORDS.test(label));
  return { field: field.id, anyOf: chosen.map(({ id }) => id) };
}

export function mappedCollection(collections: readonly Collection[], name: string): Collection {
  return findByName(
    collections.filter(({ auxiliary }) => !auxiliary),
    name,
    {
      kind: 'collection',
      namesOf: (each) => [each.id, each.name, each.title],
    },
  );
}

/** Makes a collection the one that holds activities. Throws when the settings do not fit it. */
export function mapActivities(collection: Collection, settings: Settings): Collection {
  const parts = guessParts(collection, settings);
  const {
    activityTitle: title,
    activityDue: due,
    activityMarker: marker,
    activityDone: done,
  } = parts;
  if (!title || !due) {
    throw invalidInput(
      `${collection.title} needs a field for ${title ? 'activityDue' : 'activityTitle'} to hold activities.`,
    );
  }
  const used = Object.values(parts).filter((field) => field !== undefined);
  const twice = used.find((field, index) => used.indexOf(field) !== index);
  if (twice) throw invalidInput(`${twice.label} can play only one part in an activity.`);
  const types = title.options?.map(({ id, label }) => ({ id, name: id, label }));
  return {
    ...collection,
    titleFields: [[title.id], ...collection.titleFields],
    fields: collection.fields.map((field) =>
      field === marker ? { ...field, hidden: true } : field,
    ),
    markerField: marker?.id,
    event: {
      kind: 'scheduled',
      at: due.id,
      links: parts.activityLink ? [parts.activityLink.id] : [],
      type: title.id,
      types: title.type === 'choice' ? (types ?? []) : undefined,
      note: parts.activityNote?.id,
      assignee: parts.activityAssignee?.id,
      done: done && [doneRule(done, settings.activityDoneValues)],
    },
  };
}
