import type { Collection } from '../../domain/collections.ts';
import type { Field, FieldType } from '../../domain/fields.ts';
import { isObject, type JsonObject } from '../wire-values.ts';
import { resolvedIn } from './captions.ts';

// A list's own key may hold only a handle. Its members are sent elsewhere in the row.

/** What the members of each list are, by the list's name. */
export type Lists = ReadonlyMap<string, FieldType>;

const INHERITED_LISTS: Lists = new Map([
  ['assignees_list', 'person'],
  ['followers_list', 'person'],
  ['attachments', 'choice'],
  ['record_links', 'link'],
  ['tag_list_id', 'link'],
]);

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
  const told =
    INHERITED_LISTS.get(name) ??
    DECLARED_LISTS.get(declared.ed_custom_field_type) ??
    DECLARED_LISTS.get(declared.field_type);
  if (told || !rows.some((row) => membersIn(row, name))) return told;
  if (holdsRefs(known)) return known;
  if (rows.some((row) => listIn(row.__people_lists, name))) return 'person';
  if (rows.some((row) => listIn(row.__link_lists, name))) return 'link';
  const members = rows.flatMap((row) => membersIn(row, name) ?? []).filter(isObject);
  if (members.some((member) => 'first_name' in member)) return 'person';
  return members.some((member) => 'publishing_alias' in member) ? 'link' : 'choice';
}

/** Lists that a pull has met in fields described as single, by collection. The next `describe` takes them. */
export function listsMetIn(memory: Map<string, unknown>): Map<string, Lists> {
  if (!memory.has('lists')) memory.set('lists', new Map());
  return memory.get('lists') as Map<string, Lists>;
}

export function noteLists(
  met: Map<string, Lists>,
  { id, fields }: Collection,
  rows: readonly JsonObject[],
): void {
  const names = new Set(rows.flatMap(listNamesIn));
  for (const { name, type, multiple } of fields) {
    const members = !multiple && names.has(name) && memberType(name, {}, type, rows);
    if (members) met.set(id, new Map(met.get(id)).set(name, members));
  }
}

/** An empty list looks like an empty single field, so one stays a list until a row shows a single value. */
export function knownLists(
  previous: Collection | undefined,
  met: Lists | undefined,
  rows: readonly JsonObject[],
): Lists {
  const kept = (previous?.fields ?? [])
    .filter(({ type, multiple }) => multiple && holdsRefs(type))
    .filter(({ name }) => !rows.some((row) => resolvedIn(row, name) && !membersIn(row, name)))
    .map(({ name, type }) => [name, type] as const);
  return new Map([...kept, ...(met ?? [])]);
}
