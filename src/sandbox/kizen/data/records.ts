import type { Foundation } from '../../kit/sandbox.ts';
import {
  asList,
  holdsMany,
  isEmpty,
  type Field,
  type KizenObject,
  type Link,
  type ObjectName,
  type Plan,
  type Relation,
  type Values,
} from '../model.ts';
import { fieldNamed } from '../seed/objects.ts';
import { formatMicros } from '../time.ts';
import { openRecordTable, type RecordTable } from './record-table.ts';

export interface Row {
  readonly object: KizenObject;
  readonly index: number;
}

export interface Records {
  readonly objects: Readonly<Record<ObjectName, KizenObject>>;
  readonly tables: Readonly<Record<ObjectName, RecordTable>>;
  /** The uploads that a files field may name. */
  readonly files: Foundation['files'];
  readonly idOf: (row: Row) => string;
  /** Finds archived records too. */
  readonly locate: (link: Link) => Row | undefined;
  readonly find: (link: Link) => Row | undefined;
  /** The first record, live or archived, whose name or email passes the test. Live ones win. */
  readonly findByIdentifier: (
    object: KizenObject,
    test: (text: string) => boolean,
  ) => Row | undefined;
  readonly isLive: (row: Row) => boolean;
  readonly title: (row: Row) => string;
  readonly value: (row: Row, field: Field) => unknown;
  /** `updated`, in epoch microseconds, overrides the clock. */
  readonly add: (object: KizenObject, values: Values, updated?: number) => Row;
  readonly edit: (row: Row, changes: Values, updated?: number) => void;
  readonly setArchived: (row: Row, archived: boolean) => void;
}

export function openRecords(
  plan: Plan,
  objects: Records['objects'],
  { state, files, now }: Foundation,
): Records {
  const tables = {
    client_client: openRecordTable(objects.client_client, plan, state),
    companies: openRecordTable(objects.companies, plan, state),
    deals: openRecordTable(objects.deals, plan, state),
    visits: openRecordTable(objects.visits, plan, state),
  };
  const idOf = ({ object, index }: Row): string => plan.ids[object.name].at(index);
  const isLive = ({ object, index }: Row): boolean => tables[object.name].isLive(index);
  const stored = ({ object, index }: Row, name: string): unknown =>
    tables[object.name].value(index, fieldNamed(object, name));

  const locate = ({ object, id }: Link): Row | undefined => {
    const index = plan.ids[object].indexOf(id);
    if (index === undefined || index >= tables[object].end()) return undefined;
    return { object: objects[object], index };
  };
  const find = (link: Link): Row | undefined => {
    const row = locate(link);
    return row && isLive(row) ? row : undefined;
  };

  const title = (row: Row): string => {
    if (row.object.identifier === 'name') return asList(stored(row, 'name')).join();
    const names = [stored(row, 'first_name'), stored(row, 'last_name')].flatMap(asList);
    return names.join(' ') || asList(stored(row, 'email')).join();
  };

  const related = (row: Row, field: Field, relation: Relation): readonly unknown[] => {
    const { object } = relation;
    if (!relation.derived) {
      const ids = asList(tables[row.object.name].value(row.index, field));
      return ids.filter((id) => find({ object, id: String(id) }));
    }
    const forward = fieldNamed(objects[object], relation.inverse);
    const target = { index: row.index, id: idOf(row) };
    return tables[object].linkingTo(forward, target).map(plan.ids[object].at);
  };

  const value = (row: Row, field: Field): unknown => {
    const table = tables[row.object.name];
    if (field.name === 'created' || field.name === 'updated') {
      return formatMicros(table[field.name](row.index));
    }
    if (field.name === 'display_name') return title(row);
    if (!field.relation) return table.value(row.index, field);
    const ids = related(row, field, field.relation);
    return holdsMany(field) ? ids : ids[0];
  };

  const relink = (row: Row, field: Field, relation: Relation, wanted: readonly unknown[]): void => {
    const id = idOf(row);
    const current = related(row, field, relation);
    const forward = fieldNamed(objects[relation.object], relation.inverse);
    for (const otherId of new Set([...current, ...wanted])) {
      const other = find({ object: relation.object, id: String(otherId) });
      if (!other || current.includes(otherId) === wanted.includes(otherId)) continue;
      const kept = asList(value(other, forward)).filter((linked) => linked !== id);
      const added = wanted.includes(otherId) ? [id] : [];
      edit(other, { [forward.name]: holdsMany(forward) ? [...kept, ...added] : added[0] });
    }
  };

  // Whether a link moves `updated` at its far end is unknown, so here it does not: the harder case.
  const edit: Records['edit'] = (row, changes, updated) => {
    const table = tables[row.object.name];
    const before = table.read(row.index);
    const values = { ...before.values };
    for (const [name, next] of Object.entries(changes)) {
      const field = fieldNamed(row.object, name);
      if (field.relation?.derived) relink(row, field, field.relation, asList(next));
      else values[name] = isEmpty(next) ? undefined : next;
    }
    // A clock that stands still must not hide a change.
    updated ??= Math.max(now() * 1000, before.updated + 1);
    table.write(row.index, { ...before, values, updated });
  };

  return {
    objects,
    tables,
    files,
    idOf,
    locate,
    find,
    isLive,
    title,
    value,
    edit,
    findByIdentifier: (object, test) => {
      let archived: Row | undefined;
      for (let index = 0; index < tables[object.name].end(); index++) {
        const row = { object, index };
        const text = stored(row, object.identifier);
        if (typeof text !== 'string' || !test(text)) continue;
        if (isLive(row)) return row;
        archived ??= row;
      }
      return archived;
    },
    add: (object, values, updated = now() * 1000) => {
      for (const name of Object.keys(values)) fieldNamed(object, name);
      const table = tables[object.name];
      const row = { object, index: table.end() };
      table.write(row.index, { values: {}, created: updated, updated, archived: false });
      edit(row, values, updated);
      return row;
    },
    setArchived: ({ object, index }, archived) => {
      const table = tables[object.name];
      table.write(index, { ...table.read(index), archived });
    },
  };
}
