import { isLoggedCollection, type Collection, type EventMapping } from '../collections.ts';
import type { Person } from '../connections.ts';
import { SatchelError } from '../errors.ts';
import { excludedFieldsOf, excludedMessage } from '../exclusion.ts';
import type { Field } from '../fields.ts';
import { formFieldsIn } from '../logged-activities/delivered.ts';
import { looksSensitive } from '../sensitive-fields.ts';
import type { Value, Values } from '../values.ts';
import type { Comparison, Relation } from './condition.ts';
import { isProse } from './operators.ts';

/** Every source has these two beside its own fields. */
export const TITLE_FIELD: Field = {
  id: '$title',
  name: '$title',
  label: 'Record title',
  type: 'text',
};
export const ID_FIELD: Field = {
  id: '$id',
  name: '$id',
  label: 'Record id',
  type: 'text',
  hidden: true,
};

/** The `collectionId` of all that was done, of every type, and of all that is still to be done. */
export const ACTIVITY_SOURCES = { logged: '$logged', scheduled: '$scheduled' } as const;

/** The fields of those two sources, by id. A platform has only those it can fill. */
const ACTIVITY_FIELDS = [
  { id: 'type', label: 'Type', of: (event: EventMapping) => event.type },
  { id: 'at', label: 'When', of: (event: EventMapping) => event.at },
  { id: 'person', label: 'Person', of: (event: EventMapping) => event.assignee },
  { id: 'links', label: 'Linked records', of: (event: EventMapping) => event.links[0] },
  { id: 'note', label: 'Note', of: (event: EventMapping) => event.note },
] as const;

const DEFAULT_COLUMNS = 6;

/** What a query may name: one connection. */
export interface Scope<C extends Collection = Collection> {
  readonly collections: readonly C[];
  readonly people: readonly Person[];
  /** The connected user's id, where the platform knows one. */
  readonly me: string | null;
  /** Ids of the collections that are not mirrored. */
  readonly leftOut?: readonly string[];
}

export interface Member<C extends Collection = Collection> {
  readonly collection: C;
  /** Only its open activities, or only its finished ones. */
  readonly open?: boolean;
  /** Only its records that fit this. */
  readonly only?: Comparison;
  /** Its own field for each of the source's, by the source's field id. */
  readonly fields: ReadonlyMap<string, Field>;
}

/** What a view lists: a collection, or the activities of several. */
export interface Source<C extends Collection = Collection> {
  readonly id: string;
  readonly name: string;
  readonly title: string;
  readonly fields: readonly Field[];
  /** The fields that are not kept on this computer, to say so when one is named. */
  readonly excluded?: readonly Field[];
  readonly members: readonly Member<C>[];
}

function collectionSource<C extends Collection>(collection: C): Source<C> {
  const { id, name, title } = collection;
  const fields = [TITLE_FIELD, ...collection.fields, ID_FIELD];
  const members = [{ collection, fields: new Map(fields.map((field) => [field.id, field])) }];
  return { id, name, title, fields, excluded: excludedFieldsOf(collection), members };
}

/** A type's own collection also lists the activities of that type that were delivered as records. */
function sourceOf<C extends Collection>(collection: C, collections: readonly C[]): Source<C> {
  const source = collectionSource(collection);
  if (!isLoggedCollection(collection)) return source;
  const { type = '', types = [] } = collection.event;
  const values = types.map(({ id }) => id);
  const delivered = collections
    .filter(({ holdsLogged }) => holdsLogged)
    .map((holder): Member<C> => ({
      collection: holder,
      only: { kind: 'field', field: type, operator: 'is', values },
      fields: formFieldsIn(holder, collection)
        .set(TITLE_FIELD.id, TITLE_FIELD)
        .set(ID_FIELD.id, ID_FIELD),
    }));
  return { ...source, members: [...source.members, ...delivered] };
}

function activityMember<C extends Collection>(collection: C, open?: boolean): Member<C> {
  const own = ACTIVITY_FIELDS.flatMap(({ id, of }) => {
    const field = collection.fields.find(
      (each) => collection.event && each.id === of(collection.event),
    );
    return field ? [[id, field] as const] : [];
  });
  return {
    collection,
    open,
    fields: new Map([[TITLE_FIELD.id, TITLE_FIELD], ...own, [ID_FIELD.id, ID_FIELD]]),
  };
}

function activitySource<C extends Collection>(
  state: keyof typeof ACTIVITY_SOURCES,
  members: readonly Member<C>[],
): Source<C>[] {
  const fields = ACTIVITY_FIELDS.flatMap(({ id, label }): Field[] => {
    const own = members.flatMap((member) => member.fields.get(id) ?? []);
    if (!own[0]) return [];
    const { type, multiple, target } = own[0];
    const all = own.flatMap((field) => field.options ?? []);
    const options = [...new Map(all.map((option) => [option.id, option])).values()];
    return [
      { id, name: id, label, type, multiple, target, ...(options.length > 0 && { options }) },
    ];
  });
  const title = state === 'logged' ? 'Logged activities' : 'Scheduled activities';
  const source = { id: ACTIVITY_SOURCES[state], name: state, title, members };
  return members.length > 0 ? [{ ...source, fields: [TITLE_FIELD, ...fields, ID_FIELD] }] : [];
}

/** Where a platform logs nothing apart, a finished activity is the log of itself. */
export function sourcesOf<C extends Collection>({ collections }: Scope<C>): Source<C>[] {
  const ofKind = (kind: string, open?: boolean): Member<C>[] =>
    collections
      .filter(({ event }) => event?.kind === kind)
      // Among delivered records, one that is no logged activity is neither open nor done.
      .map((each) => activityMember(each, each.holdsLogged ? false : open));
  const logged = ofKind('logged');
  return [
    ...collections.map((collection) => sourceOf(collection, collections)),
    ...activitySource('logged', logged.length > 0 ? logged : ofKind('scheduled', false)),
    ...activitySource('scheduled', ofKind('scheduled', true)),
  ];
}

export function sourceIn<C extends Collection>(scope: Scope<C>, id: string): Source<C> {
  const collection = scope.collections.find((each) => each.id === id);
  const source = collection
    ? sourceOf(collection, scope.collections)
    : sourcesOf(scope).find((each) => each.id === id);
  if (source) return source;
  const isActivities = Object.values<string>(ACTIVITY_SOURCES).includes(id);
  throw new SatchelError(
    'not-found',
    isActivities
      ? 'This connection has no activities.'
      : 'That collection is not on this computer.',
  );
}

export class MissingFieldError extends SatchelError {
  readonly source: Source;
  readonly fieldId: string;

  constructor(source: Source, fieldId: string, label?: string) {
    const field = label === undefined ? 'a field that is' : `the field "${label}", which is`;
    const excluded = source.excluded?.find(({ id }) => id === fieldId);
    super(
      'invalid-input',
      excluded
        ? excludedMessage(source.title, excluded)
        : `${source.title} no longer has ${field} used here. Remove it or choose another.`,
    );
    this.source = source;
    this.fieldId = fieldId;
  }
}

export function fieldIn(source: Source, id: string): Field {
  const field = source.fields.find((each) => each.id === id);
  if (field) return field;
  throw new MissingFieldError(source, id);
}

/** The other side of a relation, and the id of the link field on whichever side holds it. */
export function relatedBy<C extends Collection>(
  scope: Scope<C>,
  relation: Relation,
): { readonly other: Source<C>; readonly link: string } {
  return relation.kind === 'activity'
    ? { other: sourceIn(scope, ACTIVITY_SOURCES[relation.state]), link: 'links' }
    : { other: sourceIn(scope, relation.collection), link: relation.field };
}

export interface QueriedRecord {
  readonly id: string;
  readonly title: string;
  readonly values: Values;
}

/** A member's record as the source shows it: keyed by the source's field ids. */
export function sourceValues(member: Member, { id, title, values }: QueriedRecord): Values {
  const all: Values = { ...values, [TITLE_FIELD.id]: title, [ID_FIELD.id]: id };
  const shown: Record<string, Value> = {};
  for (const [fieldId, own] of member.fields) {
    const value = all[own.id];
    if (value !== undefined) shown[fieldId] = value;
  }
  return shown;
}

export function defaultColumns({ fields, members }: Source): Field[] {
  const inTitle = (field: Field): boolean =>
    members.every(
      (member) =>
        member.only !== undefined ||
        member.collection.titleFields[0]?.includes(member.fields.get(field.id)?.id ?? ''),
    );
  return fields
    .filter(
      (field) =>
        field !== TITLE_FIELD &&
        !field.hidden &&
        !field.system &&
        !isProse(field) &&
        !looksSensitive(field) &&
        !inTitle(field),
    )
    .slice(0, DEFAULT_COLUMNS);
}
