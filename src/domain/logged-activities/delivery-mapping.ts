import {
  firstHinted,
  guessParts,
  mappedCollection,
  NO_FIELD,
} from '../activities/activity-mapping.ts';
import { fieldById, isLoggedCollection, type Collection } from '../collections.ts';
import { isEditable } from '../edits.ts';
import { invalidInput } from '../errors.ts';
import type { Field, FieldType } from '../fields.ts';
import { fold } from '../fold.ts';
import { findByName } from '../names.ts';
import { DELIVERY_PARTS, withoutDelivery } from './delivery.ts';
import type { DeliveredFields } from './form.ts';

// Which field of a collection takes which part of a logged activity.

type Settings = Readonly<Record<string, string>>;

const TEXTS: readonly FieldType[] = ['text', 'longtext'];

/** One question on one type's form. */
export interface Answer {
  /** `TYPE.FIELD`, as a setting names it. */
  readonly key: string;
  readonly typeLabel: string;
  readonly field: Field;
}

/** A linked record's fields are left out, since logging writes those to that record. */
export function answersOf(collections: readonly Collection[]): Answer[] {
  return collections.filter(isLoggedCollection).flatMap((collection) =>
    collection.logForm.fields.flatMap(({ id, linked }) => {
      const field = fieldById(collection, id);
      if (!field || linked || !isEditable(field, null)) return [];
      const key = `${collection.event.types?.[0]?.name}.${field.name}`;
      return { key, typeLabel: collection.title, field };
    }),
  );
}

function writableFields({ fields }: Collection): Field[] {
  return fields.filter((field) => isEditable(field, null) && !field.system);
}

/** The one text field that names a record. It carries the mark by which a lost reply is settled. */
export function nameField(collection: Collection): Field | undefined {
  const [id, ...others] = collection.titleFields[0] ?? [];
  const field = writableFields(collection).find((each) => each.id === id);
  return field?.type === 'text' && others.length === 0 ? field : undefined;
}

export function canHoldLogged(collection: Collection): boolean {
  return collection.can.create && !collection.auxiliary && nameField(collection) !== undefined;
}

/** Without the name, which Satchel writes itself. */
export function withMappableFields(collection: Collection): Collection {
  const name = nameField(collection);
  return { ...collection, fields: collection.fields.filter((field) => field !== name) };
}

export function linkFields(collection: Collection): Field[] {
  return writableFields(collection).filter(({ type, target }) => type === 'link' && target);
}

export function fieldsForAnswer(collection: Collection, { field }: Answer): Field[] {
  return writableFields(withMappableFields(collection)).filter(
    ({ type, target }) => (type === field.type && target === field.target) || TEXTS.includes(type),
  );
}

export function listIn(setting = ''): string[] {
  return setting === NO_FIELD ? [] : setting.split(',').flatMap((item) => item.trim() || []);
}

export function asList(items: readonly string[]): string {
  return items.join(',') || NO_FIELD;
}

/** `deliverAnswers`, as the field named for each answer's key. */
export function answerPairs(setting?: string): Map<string, string> {
  const pairs = listIn(setting).map((item) => {
    const [key, name, ...rest] = item.split(':').map((side) => side.trim());
    if (key && name && rest.length === 0) return [key, name] as const;
    throw invalidInput(
      `deliverAnswers takes TYPE.ANSWER:FIELD, with commas between, not "${item}".`,
    );
  });
  return new Map(pairs);
}

function fieldNamed(fields: readonly Field[], name: string, kind: string): Field {
  return findByName(fields, name, { kind, namesOf: (each) => [each.id, each.name, each.label] });
}

function chosenLinks(collection: Collection, setting?: string): Field[] {
  const all = linkFields(collection);
  const kind = `link field in ${collection.title}`;
  if (setting) return listIn(setting).map((name) => fieldNamed(all, name, kind));
  return all.filter((field) => field === all.find(({ target }) => target === field.target));
}

function chosenAnswers(
  collection: Collection,
  answers: readonly Answer[],
  taken: readonly Field[],
  setting?: string,
): (readonly [Answer, Field])[] {
  const named = answerPairs(setting);
  return answers.flatMap((answer) => {
    const free = fieldsForAnswer(collection, answer).filter((field) => !taken.includes(field));
    const name = named.get(answer.key);
    const { label } = answer.field;
    const field = name
      ? fieldNamed(free, name, `field for the answer ${label} in ${collection.title}`)
      : free.find(
          (each) =>
            !setting && (each.name === answer.field.name || fold(each.label) === fold(label)),
        );
    return field ? [[answer, field] as const] : [];
  });
}

interface Choices {
  readonly parts: Readonly<Record<string, Field | undefined>>;
  readonly links: readonly Field[];
  readonly answers: readonly (readonly [Answer, Field])[];
}

/** What `settings` name, and guesses for the rest. Throws when a name does not fit. */
function choicesFor(
  collections: readonly Collection[],
  collection: Collection,
  settings: Settings,
): Choices {
  const parts = guessParts(withMappableFields(collection), settings, DELIVERY_PARTS);
  const links = chosenLinks(collection, settings.deliverLinks);
  const taken = [...Object.values(parts).filter((field) => field !== undefined), ...links];
  const twice = taken.find((field, index) => taken.indexOf(field) !== index);
  if (twice) throw invalidInput(`${twice.label} can hold only one part of a logged activity.`);
  const answers = chosenAnswers(collection, answersOf(collections), taken, settings.deliverAnswers);
  return { parts, links, answers };
}

/** Settings that name every field by id, so that a later change of schema cannot move a guess. */
export function pinnedDelivery(
  collections: readonly Collection[],
  collection: Collection,
  settings: Settings,
): Settings {
  const { parts, links, answers } = choicesFor(collections, collection, settings);
  return {
    ...settings,
    deliverTo: collection.id,
    ...Object.fromEntries(DELIVERY_PARTS.map(({ key }) => [key, parts[key]?.id ?? NO_FIELD])),
    deliverLinks: asList(links.map(({ id }) => id)),
    deliverAnswers: asList(answers.map(([{ key }, { id }]) => `${key}:${id}`)),
  };
}

export function deliveredFields(
  collections: readonly Collection[],
  collection: Collection,
  settings: Settings,
): DeliveredFields {
  const { parts, links, answers } = choicesFor(collections, collection, settings);
  return {
    date: parts.deliverDate?.id,
    notes: parts.deliverNotes?.id,
    type: parts.deliverType?.id,
    person: parts.deliverPerson?.id,
    marker: parts.deliverMarker?.id,
    links: links.map(({ id }) => id),
    answers: Object.fromEntries(answers.map(([answer, { id }]) => [answer.field.id, id])),
  };
}

/** For settings as they are entered. Later, an answer that has left its form does no harm. */
export function checkAnswersExist(collections: readonly Collection[], settings: Settings): void {
  const answers = answersOf(collections);
  for (const key of answerPairs(settings.deliverAnswers).keys()) {
    if (answers.some((answer) => answer.key === key)) continue;
    const known = answers
      .slice(0, 3)
      .map((answer) => answer.key)
      .join(', ');
    throw invalidInput(`There is no answer called "${key}". Name one like: ${known}.`);
  }
}

/** A required person is the one who logged it, and the platform starts a pipeline itself. */
export function requiredFields(collection: Collection): Field[] {
  return writableFields(collection).filter(
    ({ required, type, setAfterCreate }) => required && type !== 'boolean' && !setAfterCreate,
  );
}

/** The collection that `deliverTo` names, and its fields. Throws when they cannot take one. */
export function checkedDelivery(
  collections: readonly Collection[],
  settings: Settings,
): { readonly collection: Collection; readonly fields: DeliveredFields } {
  const collection = mappedCollection(collections, settings.deliverTo ?? '');
  const { title } = collection;
  if (!canHoldLogged(collection)) {
    throw invalidInput(
      `${title} cannot hold logged activities: Satchel cannot name a record there.`,
    );
  }
  const fields = deliveredFields(collections, collection, settings);
  const { date, notes, type, person, marker, links, answers } = fields;
  if (!date || !notes) {
    const lacking = date ? 'a long text field for Notes (deliverNotes)' : 'a Date (deliverDate)';
    throw invalidInput(`${title} needs ${lacking} to hold logged activities.`);
  }
  const unseen = [date, notes, marker]
    .map((id) => fieldById(collection, id))
    .find((f) => f?.hidden);
  if (unseen) throw invalidInput(`${unseen.label} is hidden, so Satchel could not read it back.`);
  const filled = [date, notes, type, person, marker, ...links, ...Object.values(answers)];
  const unfilled = requiredFields(withMappableFields(collection)).find(
    (field) => field.type !== 'person' && !filled.includes(field.id),
  );
  if (unfilled) throw invalidInput(`${title} requires ${unfilled.label}, which is not mapped.`);
  return { collection, fields };
}

/** The collection that looks most like a list of visits, if any does. */
function guessDeliveryCollection(collections: readonly Collection[]): Collection | undefined {
  const usable = collections.filter(canHoldLogged).filter((collection) => {
    const { date, notes } = deliveredFields([], collection, {});
    return date && notes;
  });
  const hints = [/satchel/, /\bvisits?\b/, /activit|\b(call|meeting|interaction)s?\b/];
  return firstHinted(usable, hints, ({ name, title }) => [name, title]);
}

/** What a form starts from: each of `settings` that still fits, and guesses for the rest. */
export function suggestedDelivery(
  collections: readonly Collection[],
  settings: Settings,
): Settings {
  const current = collections.find(({ id }) => id === settings.deliverTo);
  const collection = current ?? guessDeliveryCollection(collections);
  if (!collection) return withoutDelivery(settings);
  if (!current) return pinnedDelivery(collections, collection, withoutDelivery(settings));
  const fits = (key: string, value: string): boolean => {
    try {
      checkAnswersExist(collections, { [key]: value });
      return Boolean(choicesFor(collections, collection, { [key]: value }));
    } catch {
      return false;
    }
  };
  const kept = Object.entries(settings).map(([key, value]) => {
    const isList = key === 'deliverLinks' || key === 'deliverAnswers';
    if (isList) return [key, asList(listIn(value).filter((item) => fits(key, item)))] as const;
    return [key, fits(key, value) ? value : ''] as const;
  });
  return pinnedDelivery(collections, collection, Object.fromEntries(kept));
}
