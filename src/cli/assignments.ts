import { Argument, InvalidArgumentError } from 'commander';
import type { Clock } from '../domain/clock.ts';
import { invalidInput } from '../domain/errors.ts';
import { wholeOf } from '../domain/exclusion.ts';
import { findByName } from '../domain/names.ts';
import { parseValue } from '../domain/parse-value.ts';
import { isRefs, type Changes, type Ref, type Value } from '../domain/values.ts';
import type { CollectionAddress, EngineApi } from '../engine/index.ts';
import { typedWhen } from './when.ts';

export type Assignments = readonly (readonly [field: string, text: string])[];

export function assignmentsArgument(): Argument {
  return new Argument('<field=value...>', 'an empty value clears the field').argParser(
    (text: string, earlier: Assignments = []): Assignments => {
      const at = text.indexOf('=');
      if (at < 1) throw new InvalidArgumentError('Write it as FIELD=VALUE.');
      return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
    },
  );
}

async function linked(api: EngineApi, connectionId: string, { id: ref }: Ref): Promise<Ref> {
  if (!ref.includes('/')) return { id: ref };
  const address = await api.resolveRecordRef({ ref });
  if (address.connectionId === connectionId) return { id: address.id };
  throw invalidInput(`"${ref}" belongs to another connection, so it cannot be linked.`);
}

export async function readAssignments(
  api: EngineApi,
  { connectionId, collectionId }: CollectionAddress,
  assignments: Assignments,
  clock: Clock,
): Promise<Changes> {
  const collection = await api.getCollection({ connectionId, collectionId });
  // An excluded field is found too, so that the engine says why it cannot be set.
  const { fields } = wholeOf(collection);
  const { people } = await api.getTeam({ connectionId });
  const changes: Record<string, Value | null> = {};
  for (const [name, text] of assignments) {
    const field = findByName(fields, name, {
      kind: 'field',
      namesOf: (each) => [each.id, each.name, each.label],
    });
    if (field.id in changes) throw invalidInput(`${field.label} is given twice.`);
    const isWhen = (field.type === 'date' || field.type === 'datetime') && text.trim() !== '';
    const value = isWhen
      ? await typedWhen(field.label, text, clock)
      : parseValue(field, text, people);
    changes[field.id] =
      field.type === 'link' && isRefs(value)
        ? await Promise.all(value.map((ref) => linked(api, connectionId, ref)))
        : value;
  }
  return changes;
}
