import type { Field, FieldType } from '../../domain/fields.ts';
import { isObject, type JsonObject } from '../wire-values.ts';

// A list's own key may hold only a handle. Its members are sent elsewhere in the row.

const INHERITED_PEOPLE = ['assignees_list', 'followers_list'];

/** The names that app packages give to lists. */
const DECLARED_LISTS = new Map<unknown, FieldType>([
  ['peoplelist', 'person'],
  ['linkslist', 'link'],
  ['lookupMulti', 'choice'],
  ['fileslist', 'choice'],
]);

function listIn(lists: unknown, name: string): unknown {
  return isObject(lists) && Object.hasOwn(lists, name) ? lists[name] : undefined;
}

/** Undefined where the row sends none, not even an empty list. */
function membersIn(row: JsonObject, name: string): unknown[] | undefined {
  const places = [
    row[`${name}__list`],
    listIn(row.__people_lists, name),
    listIn(row.__link_lists, name),
  ];
  return places.find((place) => Array.isArray(place));
}

/** The fields whose members a row sends. It need not have their own keys. */
export function listNamesIn(row: JsonObject): string[] {
  const beside = Object.keys(row).flatMap((key) => /^(.+)__list$/.exec(key)?.[1] ?? []);
  const apart = [row.__people_lists, row.__link_lists].filter(isObject).flatMap(Object.keys);
  return [...beside, ...apart];
}

function holdsRefs(type: FieldType | undefined): boolean {
  return type === 'person' || type === 'link' || type === 'choice';
}

/** What a row says of a field. Undefined where it says nothing, or gives only a list's handle. */
export function cellOf(row: JsonObject, { name, type, multiple }: Field): unknown {
  const isHandle = multiple === true && holdsRefs(type) && typeof row[name] === 'string';
  return membersIn(row, name) ?? (isHandle ? undefined : row[name]);
}

/** What the members of a field are, or undefined if nothing shows it to be such a list. */
export function memberType(
  name: string,
  declared: JsonObject,
  known: FieldType | undefined,
  rows: readonly JsonObject[],
): FieldType | undefined {
  if (INHERITED_PEOPLE.includes(name)) return 'person';
  const told =
    DECLARED_LISTS.get(declared.ed_custom_field_type) ?? DECLARED_LISTS.get(declared.field_type);
  if (told || !rows.some((row) => membersIn(row, name))) return told;
  if (holdsRefs(known)) return known;
  if (rows.some((row) => listIn(row.__people_lists, name))) return 'person';
  if (rows.some((row) => listIn(row.__link_lists, name))) return 'link';
  const members = rows.flatMap((row) => membersIn(row, name) ?? []).filter(isObject);
  if (members.some((member) => 'first_name' in member)) return 'person';
  return members.some((member) => 'publishing_alias' in member) ? 'link' : 'choice';
}
