import { z } from 'zod';
import { reversed, slice, type Sequence } from '../../kit/sequence.ts';
import type { Records } from '../data/records.ts';
import { asList, type Field, type KizenObject } from '../model.ts';
import { parseMicros } from '../time.ts';
import { compileCondition } from './conditions.ts';
import { invalidListing } from './errors.ts';

const filter = z.object({
  type: z.string(),
  subtype: z.string(),
  field: z.string(),
  condition: z.string(),
  value: z.unknown().optional(),
  overwrite: z.object({ type: z.string() }).optional(),
  view_model: z.unknown().optional(),
});
const group = z.object({ and: z.boolean().default(true), filters: z.array(filter) });
const names = z.array(z.string()).optional();

export const searchBody = z.object({
  and: z.boolean().default(true),
  query: z.union([z.array(group), z.strictObject({}).transform(() => [])]).default([]),
  field_names: names,
  field_ids: names,
  search_within_field_names: names,
  search_within_field_ids: names,
});

type Filter = z.infer<typeof filter>;
type SearchBody = z.infer<typeof searchBody>;
type RowTest = (index: number) => boolean;

const SEARCHED = [
  'name',
  'first_name',
  'last_name',
  'email',
  'mobile_phone',
  'business_phone',
  'home_phone',
];

/** The fields asked for by name or by id, if any were. Unknown ones are dropped. */
export function chosenFields(
  fields: readonly Field[],
  byName: readonly string[] | undefined,
  byId: readonly string[] | undefined,
): readonly Field[] | undefined {
  if (byName && byId) invalidListing('Send field names or field ids, not both.');
  if (!byName && !byId) return undefined;
  return fields.filter(({ id, name }) => byName?.includes(name) ?? byId?.includes(id));
}

function isAddressed(field: Field, { type, subtype, field: key, overwrite }: Filter): boolean {
  if (!field.builtIn)
    return type === 'fields_v2' && subtype === 'custom' && key === `"custom"::${field.id}`;
  if (subtype !== 'non_custom' || key !== field.name) return false;
  return key === 'stage' ? type === 'fields_v2' && overwrite?.type === 'stage' : type === 'fields';
}

function joined(all: boolean, tests: readonly RowTest[]): RowTest {
  if (all || tests.length === 0) return (index) => tests.every((test) => test(index));
  return (index) => tests.some((test) => test(index));
}

function compileFilter(records: Records, object: KizenObject, sent: Filter): RowTest {
  if (sent.view_model !== undefined) invalidListing('view_model is not accepted in a filter.');
  const field =
    object.fields.find((candidate) => isAddressed(candidate, sent)) ??
    invalidListing(`No field matches the filter on ${sent.field}.`);
  const test = compileCondition(field, sent.condition, sent.value);
  return (index) => test(records.value({ object, index }, field));
}

function compileText(
  records: Records,
  object: KizenObject,
  body: SearchBody,
  text: string,
): RowTest {
  const fields =
    chosenFields(object.fields, body.search_within_field_names, body.search_within_field_ids) ??
    object.fields.filter((field) => field.builtIn && SEARCHED.includes(field.name));
  return (index) =>
    fields
      .flatMap((field) => asList(records.value({ object, index }, field)))
      .join(' ')
      .toLowerCase()
      .includes(text.toLowerCase());
}

/** If the filters say only "updated from this instant on", that instant in microseconds. */
function watermark(filters: readonly Filter[]): number | undefined {
  const [only, another] = filters;
  if (!only) return -Infinity;
  if (another || only.field !== 'updated' || !['>=', '>'].includes(only.condition))
    return undefined;
  return parseMicros(only.value) + (only.condition === '>' ? 1 : 0);
}

function sortBy(records: Records, object: KizenObject, field: Field, indexes: number[]): number[] {
  const { compare } = new Intl.Collator('en');
  return indexes
    .map((index) => ({ index, key: records.value({ object, index }, field) }))
    .sort(({ key: a }, { key: b }) =>
      typeof a === 'number' && typeof b === 'number'
        ? a - b
        : compare(asList(a).join(), asList(b).join()),
    )
    .map(({ index }) => index);
}

/**
 * The indexes of the matching records. Listing everything and listing from a watermark in
 * `updated` order read only the page asked for; any other search reads every row.
 */
export function searchRecords(
  records: Records,
  object: KizenObject,
  body: SearchBody,
  { ordering = '', search = '' }: Readonly<Record<string, string | undefined>>,
): Sequence<number> {
  const table = records.tables[object.name];
  const groups = body.query.filter(({ filters }) => filters.length > 0);
  const tests = groups.map(({ and, filters }) =>
    joined(
      and,
      filters.map((sent) => compileFilter(records, object, sent)),
    ),
  );
  const passes = joined(true, [
    joined(body.and, tests),
    ...(search ? [compileText(records, object, body, search)] : []),
  ]);
  const since = search ? undefined : watermark(groups.flatMap(({ filters }) => filters));
  const sortField = object.fields.find(({ name }) => name === ordering.replace(/^-/, ''));

  let found: Sequence<number>;
  if (sortField?.name === 'updated') {
    found =
      since === undefined
        ? slice(table.updatedSince(-Infinity)).filter(passes)
        : table.updatedSince(since);
  } else {
    found = since === -Infinity ? table.live() : slice(table.live()).filter(passes);
    if (sortField) found = sortBy(records, object, sortField, slice(found));
  }
  // The real default order is unknown. Newest first shifts every page when a record is added.
  return !sortField || ordering.startsWith('-') ? reversed(found) : found;
}
