import type { Collection } from '../collections.ts';
import { invalidInput } from '../errors.ts';
import { findByName } from '../names.ts';
import { parseRlx } from '../query/rlx-parse.ts';
import { sourceIn, type Scope } from '../query/source.ts';
import { packedField } from './described.ts';
import type { PackAction } from './format.ts';
import type { Booking, OfferedAction } from './offered-action.ts';
import { readPreset, USUAL_TIME } from './presets.ts';

type Schedule = NonNullable<PackAction['schedule']>;

function activitiesFor(collection: Collection, scope: Scope): Collection | undefined {
  return scope.collections.find(
    ({ id, event, fields, can }) =>
      event?.kind === 'scheduled' &&
      can.create &&
      id !== collection.id &&
      fields.some(
        (f) => event.links.includes(f.id) && (f.target ?? collection.id) === collection.id,
      ),
  );
}

export function canScheduleOn(collection: Collection, scope: Scope): boolean {
  return activitiesFor(collection, scope) !== undefined;
}

export function checkTiming({ inDays = 0, at = USUAL_TIME }: Schedule): void {
  if (!/^\d{1,4}$/.test(String(inDays).trim()))
    throw invalidInput(`"${inDays}" is not a whole number of days.`);
  if (!/^([01]\d|2[0-3]):[0-5]\d$/.test(at))
    throw invalidInput(`"${at}" is not a time like 09:00.`);
}

function booking(
  collection: Collection,
  { type = '', inDays = 0, at = USUAL_TIME, note }: Schedule,
  scope: Scope,
): Booking {
  const { event, fields = [] } = activitiesFor(collection, scope) ?? {};
  if (!event) throw invalidInput(`Activities cannot be scheduled on ${collection.title}.`);
  checkTiming({ inDays, at });
  if (!type.trim()) throw invalidInput('It needs an activity type.');
  const own = fields.find(({ id }) => id === event.type)?.options;
  const known =
    event.types &&
    findByName(event.types, type, {
      kind: 'activity type',
      namesOf: ({ id, name, label }) => [id, name, own?.find((o) => o.id === id)?.label ?? label],
    });
  const isTimed = fields.find(({ id }) => id === event.at)?.type === 'datetime';
  return {
    type: known?.id ?? type,
    inDays: Number(inDays),
    ...(isTimed && { at }),
    ...(event.note && { note }),
  };
}

export function offeredActionFor(
  collection: Collection,
  id: string,
  { caption, visibility, precondition = '', set, schedule }: PackAction,
  scope: Scope,
): OfferedAction {
  if (!set === !schedule) throw invalidInput('An action needs either "set" or "schedule".');
  const presets = Object.entries(set ?? {}).map(([name, given]) => {
    const field = packedField(collection, name);
    if (field.createOnly) throw invalidInput(`${field.label} cannot change once it is set.`);
    return [field.id, readPreset(collection, field, given, scope.people)] as const;
  });
  if (scope.me === null && presets.some(([, preset]) => preset === 'me'))
    throw invalidInput('This connection does not know who "me" is.');
  return {
    id,
    label: caption ?? id,
    isButton: visibility === 'button',
    precondition: parseRlx(precondition, sourceIn(scope, collection.id), scope),
    effect: schedule ? booking(collection, schedule, scope) : { set: Object.fromEntries(presets) },
  };
}
