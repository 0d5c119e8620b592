import type { Collection } from '../../domain/collections.ts';
import type { Person } from '../../domain/connections.ts';
import type { Field } from '../../domain/fields.ts';
import type { ConnectorContext, Schema } from '../connector.ts';
import { orElse, unreadable, type Unreadable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { halvingSlowPages } from '../page-size.ts';
import { isShortId } from '../ids.ts';
import { isBlank } from '../wire-values.ts';
import { withActivityFields } from './activity-fields.ts';
import { plainField, type Declaration } from './declarations.ts';
import { documentSupport, readPlaces } from './documents.ts';
import { eventAction } from './events.ts';
import { INBOX } from './inbox.ts';
import { inferField, keptField, titleFieldsOf, type Lookups } from './infer.ts';
import { looseName, titlesOf } from './naming.ts';
import { listObjects, readObject, typeHolding, type WireObject } from './objects.ts';
import type { TypeSettings } from './settings.ts';
import { addSighting, surprisesIn, surprisesOf, type Sightings } from './sightings.ts';
import { taskActionsOf } from './task-actions.ts';
import { openValueLists } from './value-lists.ts';

/** How many listed rows are also read by id, to see whether a search leaves fields out. */
const ROWS_COMPARED = 3;

interface Survey {
  readonly sightings: Sightings;
  readonly isThin: boolean;
  readonly hasShortIds: boolean;
}

/** Adds the first page to what pulls have seen. Later pages reach it through those pulls. */
async function survey(http: HttpClient, type: TypeSettings, sightings: Sightings): Promise<Survey> {
  const { rows } = await halvingSlowPages(http)((halvings) =>
    listObjects(http, type, { token: null, halvings }),
  );
  const note = ({ cells }: WireObject): void =>
    cells.forEach((raw, name) => addSighting(sightings, name, raw));
  rows.forEach(note);
  const listed = new Set(rows.flatMap(({ cells }) => [...cells.keys()]));
  let isThin = false;
  for (const { id } of rows.slice(0, ROWS_COMPARED)) {
    const whole = await orElse(readObject(http, type, id), ['forbidden'], null);
    if (!whole) continue;
    note(whole);
    isThin ||= [...whole.cells].some(([name, raw]) => !listed.has(name) && !isBlank(raw));
  }
  return { sightings, isThin, hasShortIds: rows.some(({ id }) => isShortId(id)) };
}

async function declaredField(
  { field, valueList }: Declaration,
  known: Field | undefined,
  lookups: Lookups,
): Promise<Field> {
  if (!valueList) return field;
  const options = (await lookups.valueList(valueList)) ?? known?.options;
  return options ? { ...field, options } : { ...field, type: 'text' };
}

async function fieldsOf(
  type: TypeSettings,
  sightings: Sightings,
  known: readonly Field[],
  lookups: Lookups,
): Promise<Field[]> {
  const fields = new Map<string, Field>();
  for (const declaration of type.declared) {
    const { name } = declaration.field;
    const before = known.find((field) => field.name === name);
    fields.set(name, await declaredField(declaration, before, lookups));
  }
  for (const field of known.filter(
    ({ name, wire }) => !fields.has(name) && wire?.origin === 'inferred',
  )) {
    fields.set(field.name, await keptField(field, sightings.get(field.name), lookups));
  }
  for (const [name, samples] of sightings) {
    if (!fields.has(name)) fields.set(name, await inferField(name, samples, lookups));
  }
  const modified = [...fields.keys(), ...known.map(({ name }) => name)].find((name) =>
    type.modifiedFields.includes(looseName(name)),
  );
  if (modified) {
    fields.set(modified, { ...plainField(modified, 'datetime'), readOnly: true, system: true });
  }
  return [...fields.values()];
}

/** Fields stay where they were, whichever rows came first this time. */
function inKnownOrder(fields: readonly Field[], known: readonly Field[]): Field[] {
  const places = new Map(known.map(({ id }, place) => [id, place]));
  const placeOf = ({ id }: Field): number => places.get(id) ?? known.length;
  return [...fields].sort((a, b) => placeOf(a) - placeOf(b));
}

function namesIn(fields: readonly Field[], sightings: Sightings): string[] {
  return fields
    .filter(({ type }) => type === 'person')
    .flatMap(({ name }) => [...(sightings.get(name)?.values() ?? [])])
    .flatMap((samples) => [...samples].filter((sample) => typeof sample === 'string'));
}

export async function describe(
  http: HttpClient,
  types: readonly TypeSettings[],
  { settings, memory }: ConnectorContext,
  previous: Schema | undefined,
): Promise<Schema> {
  const valueList = openValueLists(http);
  const collections: Collection[] = [];
  const setAside: Unreadable[] = [];
  const names = new Set([settings.user, ...(previous?.people ?? []).map(({ id }) => id)]);
  const filed = previous?.collections.find(({ documents }) => documents)?.documents?.filing;
  const places = await readPlaces(http, filed?.places ?? []);

  async function describeType(type: TypeSettings, before?: Collection): Promise<Collection> {
    const surprises = surprisesOf(memory, type.name);
    const { sightings, isThin, hasShortIds } = await survey(http, type, surprises);
    const known = before?.fields ?? [];
    const found = await fieldsOf(type, sightings, known, {
      valueList,
      hasShortIds,
      typeHolding: (id, fieldName) => typeHolding(http, types, id, fieldName),
    });
    const mapped = await withActivityFields(http, type.name, { found, known }, settings);
    const fields = inKnownOrder(mapped, known);
    for (const name of namesIn(fields, sightings)) names.add(name);
    const recheckStubs = isThin || before?.recheckStubs === true;
    return {
      id: type.name,
      name: type.name,
      ...titlesOf(type.name),
      fields,
      titleFields: titleFieldsOf(fields),
      incremental: !recheckStubs && fields.some(({ system }) => system),
      listsByDay: true,
      recheckStubs,
      documents: documentSupport(type, places),
      ...(type.recordEvents.length > 0 && { commands: type.recordEvents.map(eventAction) }),
      can: { create: true, update: true, delete: true },
    };
  }

  for (const type of types) {
    const before = previous?.collections.find(({ id }) => id === type.name);
    try {
      collections.push(await describeType(type, before));
    } catch (error) {
      const failed = unreadable(type.name, titlesOf(type.name).title, error);
      // Its fields are known only from earlier rows, so they must outlast a bad day.
      if (before) collections.push(before);
      else setAside.push(failed);
    }
  }
  surprisesIn(memory).clear();
  const people = [...names].flatMap((name): Person[] => (name ? [{ id: name, name }] : []));
  const inbox = { ...INBOX, commands: taskActionsOf(settings).map(({ action }) => action) };
  return { collections: [...collections, inbox], people, roles: [], unreadable: setAside };
}
