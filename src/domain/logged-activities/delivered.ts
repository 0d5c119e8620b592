import {
  fieldById,
  isLoggedCollection,
  type Collection,
  type LoggedCollection,
} from '../collections.ts';
import type { Field } from '../fields.ts';
import { fold } from '../fold.ts';
import { plainText, textToHtml } from '../plain-text.ts';
import { applyChanges, refsOf, type Ref, type Values } from '../values.ts';
import { answerFields, answerId, derivedAnswers } from './delivered-answers.ts';
import type { DeliveredFields } from './form.ts';
import { isNamedFor, splitMark, type Mark } from './mark.ts';

// A delivered record is read as a logged activity through hidden fields, which the mirror derives
// as it stores the record. Timelines, filters and reports then need no special case.

export const DERIVED = {
  at: '$logged:at',
  type: '$logged:type',
  person: '$logged:person',
  note: '$logged:note',
  links: '$logged:links',
  fulfils: '$logged:fulfils',
} as const;

const PROSE: readonly Field['type'][] = ['text', 'longtext', 'html'];

export interface HoldingCollection extends Collection {
  readonly holdsLogged: DeliveredFields;
}

export function holdsLogged<T extends Collection>(
  collection: T | undefined,
): collection is T & HoldingCollection {
  return collection?.holdsLogged !== undefined;
}

/** Makes a collection one whose records can be logged activities. */
export function holdingLogged(
  collections: readonly Collection[],
  collection: Collection,
  mapped: DeliveredFields,
): Collection {
  const forms = collections.filter(isLoggedCollection);
  const types = forms.flatMap(({ event }) => event.types ?? []);
  const options = types.map(({ id, label }) => ({ id, label }));
  const derived = (
    id: string,
    label: string,
    more: Omit<Field, 'id' | 'name' | 'label'>,
  ): Field => {
    return { id, name: id, label, hidden: true, readOnly: true, system: true, ...more };
  };
  return {
    ...collection,
    holdsLogged: mapped,
    fields: [
      ...collection.fields.map((field) =>
        field.id === mapped.marker ? { ...field, hidden: true } : field,
      ),
      derived(DERIVED.at, 'Took place', { type: 'datetime' }),
      derived(DERIVED.type, 'Logged as', { type: 'choice', options }),
      derived(DERIVED.person, 'Logged by', { type: 'person' }),
      derived(DERIVED.note, 'Logged notes', { type: 'html' }),
      derived(DERIVED.links, 'Logged on', { type: 'link', multiple: true }),
      derived(DERIVED.fulfils, 'Fulfils', { type: 'link' }),
      ...forms.flatMap(answerFields),
    ],
    event: {
      kind: 'logged',
      at: DERIVED.at,
      links: [DERIVED.links],
      type: DERIVED.type,
      types,
      note: DERIVED.note,
      assignee: DERIVED.person,
    },
  };
}

/** The derived field that stands for each of a type's own, by the id of that one. */
export function formFieldsIn(holder: Collection, form: LoggedCollection): Map<string, Field> {
  const { event, logForm } = form;
  const pairs = [
    [event.type, DERIVED.type],
    [event.at, DERIVED.at],
    [event.note, DERIVED.note],
    [event.assignee, DERIVED.person],
    [event.links[0], DERIVED.links],
    [logForm.completes, DERIVED.fulfils],
    ...logForm.fields.map(({ id }) => [id, answerId(form, id)]),
  ];
  const fields = new Map(holder.fields.map((field) => [field.id, field]));
  return new Map(
    pairs.flatMap(([id, derivedId = '']) => {
      const field = fields.get(derivedId);
      return id && field ? [[id, field] as const] : [];
    }),
  );
}

/** With its marker field shown again, so that another mapping can be tried on it. */
export function asMappable(collection: Collection): Collection {
  const fields = collection.fields.map((field) =>
    field.id === collection.holdsLogged?.marker ? { ...field, hidden: false } : field,
  );
  return { ...collection, fields };
}

function textIn(collection: Collection, values: Values, fieldId = ''): string {
  return plainText(fieldById(collection, fieldId), values[fieldId]);
}

/**
 * A record's mark, and its notes without it. Any text field may hold the mark, since the sender's
 * mapping need not be this laptop's. One that the user pasted in does not agree with the name.
 */
export function readMark(
  collection: HoldingCollection,
  values: Values,
): { readonly mark: Mark | null; readonly notes: string } {
  const { marker, notes } = collection.holdsLogged;
  const texts = collection.fields.filter(({ type, system }) => PROSE.includes(type) && !system);
  const found = [...new Set([marker, notes, ...texts.map(({ id }) => id)])]
    .map((id) => ({ id, ...splitMark(textIn(collection, values, id)) }))
    // A marker field that is too short for the whole mark has only its start.
    .filter(({ mark }) => mark?.at);
  const name = textIn(collection, values, collection.titleFields[0]?.[0]);
  const own = found.find(({ mark }) => mark && isNamedFor(mark, name)) ?? found[0];
  const isInNotes = own !== undefined && own.id === notes;
  return {
    mark: own?.mark ?? null,
    notes: isInNotes ? own.rest : textIn(collection, values, notes),
  };
}

const asRefs = (ids: readonly string[] = []): Ref[] => ids.map((id) => ({ id }));

/**
 * A mapped field wins over the mark, so that a correction made on the platform counts. A record
 * with no mark is a logged activity only if it has a date and names a type.
 */
export function withDerived(collection: HoldingCollection, values: Values): Values {
  const { date = '', type, person = '', links } = collection.holdsLogged;
  const { mark, notes } = readMark(collection, values);
  const typeName = fold(textIn(collection, values, type));
  const named = collection.event?.types?.find((each) =>
    [each.label, each.name].some((name) => fold(name) === typeName),
  );
  // A date field has lost the time of day, which the mark keeps.
  const at = values[date] === mark?.day?.[0] ? mark?.at?.[0] : (values[date] ?? mark?.at?.[0]);
  const inFields = links.flatMap((id) => refsOf(values[id]));
  // A link counts for as long as the field that it went into holds it, mapped or not.
  const isHeld = (ref: Ref): boolean =>
    links.length === 0 ||
    collection.fields.some(
      ({ id, system }) => !system && refsOf(values[id]).some((each) => each.id === ref.id),
    );
  const marked = [...asRefs(mark?.on).filter(isHeld), ...asRefs(mark?.also)];
  const linked = [
    ...inFields,
    ...marked.filter((ref) => inFields.every(({ id }) => id !== ref.id)),
  ];
  const typeId = named?.id ?? mark?.type?.[0];
  const derived = {
    ...derivedAnswers(collection, values, { typeId, notes }),
    [DERIVED.at]: at ?? null,
    [DERIVED.type]: typeId ? [{ id: typeId }] : [],
    [DERIVED.person]: values[person] ?? asRefs(mark?.by),
    [DERIVED.note]: textToHtml(notes),
    [DERIVED.links]: [...new Map(linked.map((ref) => [ref.id, ref])).values()],
    [DERIVED.fulfils]: asRefs(mark?.for),
  };
  const none = Object.fromEntries(Object.keys(derived).map((id) => [id, null]));
  return applyChanges(values, mark || named ? derived : none);
}
