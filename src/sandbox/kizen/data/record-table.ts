import { createRandom } from '../../kit/random.ts';
import { firstWhere, merged, rangeWithout, skip, type Sequence } from '../../kit/sequence.ts';
import type { State } from '../../kit/state.ts';
import { asList, type Field, type KizenObject, type Plan, type Values } from '../model.ts';
import { possibleLinkers, seededCreated, seededUpdated, streamOf } from '../seed/plan.ts';

/** Times are epoch microseconds. */
export interface StoredRecord {
  readonly values: Values;
  readonly created: number;
  readonly updated: number;
  readonly archived: boolean;
}

/** One object's records, by index. Only rows that were written are held; the rest are derived. */
export interface RecordTable {
  /** One past the highest index in use. */
  readonly end: () => number;
  readonly isLive: (index: number) => boolean;
  readonly value: (index: number, field: Field) => unknown;
  readonly created: (index: number) => number;
  readonly updated: (index: number) => number;
  readonly read: (index: number) => StoredRecord;
  readonly write: (index: number, record: StoredRecord) => void;
  readonly live: () => Sequence<number>;
  /** Live rows from `since` on, least recently updated first. */
  readonly updatedSince: (since: number) => Sequence<number>;
  /** Live rows whose `field` links to the given record. */
  readonly linkingTo: (field: Field, target: { index: number; id: string }) => number[];
}

const ascending = (a: number, b: number): number => a - b;

export function openRecordTable(object: KizenObject, plan: Plan, state: State): RecordTable {
  const seeded = plan.counts[object.name];
  const saved = state.table<StoredRecord>(object.name);
  const written = new Map<number, StoredRecord>();
  const linkers = new Map<unknown, Set<number>>();
  let end = seeded;
  let orders: { live: Sequence<number>; byUpdated: Sequence<number> } | undefined;

  const hold = (index: number, record: StoredRecord): void => {
    written.set(index, record);
    end = Math.max(end, index + 1);
    orders = undefined;
    for (const field of object.fields.filter(({ relation }) => relation)) {
      for (const id of asList(record.values[field.name])) {
        linkers.set(id, (linkers.get(id) ?? new Set<number>()).add(index));
      }
    }
  };
  for (const [key, record] of saved.rows) hold(Number(key), record);

  const isLive = (index: number): boolean => index < end && !written.get(index)?.archived;
  const created = (index: number): number =>
    written.get(index)?.created ?? seededCreated(plan, index);
  const updated = (index: number): number =>
    written.get(index)?.updated ?? seededUpdated(plan, object.name, index);
  const value = (index: number, field: Field): unknown => {
    const record = written.get(index);
    if (record) return record.values[field.name];
    const random = createRandom(plan.seed, streamOf(object.name), index, field.order);
    return field.seed?.({ plan, index, random });
  };

  const sorted = (): NonNullable<typeof orders> => {
    if (orders) return orders;
    const indexes = [...written.keys()].sort(ascending);
    const byUpdated = (a: number, b: number): number => updated(a) - updated(b) || a - b;
    const untouched = rangeWithout(
      seeded,
      indexes.filter((index) => index < seeded),
    );
    orders = {
      live: rangeWithout(
        end,
        indexes.filter((index) => !isLive(index)),
      ),
      byUpdated: merged(untouched, indexes.filter(isLive).sort(byUpdated), byUpdated),
    };
    return orders;
  };

  return {
    end: () => end,
    isLive,
    value,
    created,
    updated,
    read: (index) =>
      written.get(index) ?? {
        values: Object.fromEntries(object.fields.map((field) => [field.name, value(index, field)])),
        created: created(index),
        updated: updated(index),
        archived: false,
      },
    write: (index, record) => {
      saved.set(String(index), record);
      hold(index, record);
    },
    live: () => sorted().live,
    updatedSince: (since) => {
      const all = sorted().byUpdated;
      return skip(
        all,
        firstWhere(all.length, (at) => updated(all.at(at) ?? 0) >= since),
      );
    },
    linkingTo: (field, { index, id }) =>
      [...new Set([...possibleLinkers(plan, object.name, index), ...(linkers.get(id) ?? [])])]
        .filter((row) => isLive(row) && asList(value(row, field)).includes(id))
        .sort(ascending),
  };
}
