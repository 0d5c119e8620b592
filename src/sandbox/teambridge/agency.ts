import { namedUuid } from '../kit/random.ts';
import type { Foundation } from '../kit/sandbox.ts';
import { openShelf } from '../kit/shelf.ts';
import type { Cells, CollectionName, Mapping, Row, Seed, Table } from './model.ts';

/** Switches for what the vendor leaves open. Tests may change them at any time. */
export interface Behaviour {
  /** The envelopes of the OpenAPI file, or those that the vendor's app template reads. */
  style: 'spec' | 'template';
  /** Every page comes from a slightly different order. */
  shiftsOrder: boolean;
  /** A user's Locations are left out of replies. */
  omitsBuiltInLinks: boolean;
  /** The app is installed on several accounts. */
  needsAccountId: boolean;
}

/** The account's data. Values are stored unchecked, so tests can plant odd ones. */
export interface Agency {
  readonly accountId: string;
  readonly secrets: { readonly clientId: string; readonly clientSecret: string };
  readonly behaviour: Behaviour;
  readonly tables: readonly Table[];
  /** When each token ends. */
  readonly tokens: Map<string, number>;
  readonly now: () => number;
  readonly files: Foundation['files'];
  readonly records: {
    readonly list: (name: CollectionName) => Row[];
    readonly get: (name: CollectionName, id: string) => Row | undefined;
    readonly add: (name: CollectionName, values: Cells) => Row;
    /** `null` clears a field. */
    readonly edit: (name: CollectionName, id: string, values: Cells) => Row;
    readonly delete: (name: CollectionName, id: string) => void;
  };
  readonly mappings: {
    readonly list: () => Mapping[];
    readonly add: (draft: Omit<Mapping, 'mappingId' | 'createdAt'>) => Mapping;
    readonly put: (mapping: Mapping) => Mapping;
    readonly delete: (mappingId: string) => void;
  };
}

interface Shelf<T> {
  readonly rows: ReadonlyMap<string, T>;
  readonly newId: () => string;
  readonly put: (id: string, row: T) => T;
  readonly delete: (id: string) => void;
}

function openRows<T>({ state }: Foundation, name: string, seeded: [string, T][]): Shelf<T> {
  const { rows, written, save } = openShelf(state, name, seeded);
  return {
    rows,
    newId: () => namedUuid('teambridge-added', name, written()),
    put: (id, row) => {
      save(id, row);
      return row;
    },
    delete: (id) => save(id, null),
  };
}

export function openAgency(foundation: Foundation, tables: readonly Table[], seed: Seed): Agency {
  const { origin, now } = foundation;
  const shelves = new Map(
    tables.map(({ key }) => {
      const seeded = (seed.rows[key] ?? []).map((row): [string, Row] => [row.id, row]);
      return [key, openRows(foundation, key, seeded)];
    }),
  );
  const shelf = (name: CollectionName): Shelf<Row> => {
    const found = shelves.get(name);
    if (!found) throw new Error(`The sandbox has no collection with the key ${name}.`);
    return found;
  };
  const mappings = openRows(
    foundation,
    'mappings',
    seed.mappings.map((each) => [each.mappingId, each]),
  );
  const timestamp = (): string => new Date(now()).toISOString();
  const put = (name: CollectionName, id: string, values: Cells): Row =>
    shelf(name).put(id, {
      id,
      values: name === 'Shifts' ? { ...values, 'Updated At': timestamp() } : values,
    });
  const putMapping = (mapping: Mapping): Mapping => mappings.put(mapping.mappingId, mapping);
  return {
    accountId: namedUuid('teambridge-account', origin.seed),
    secrets: {
      clientId: 'sandbox-client',
      clientSecret: namedUuid('teambridge-secret', origin.seed),
    },
    behaviour: {
      style: 'template',
      shiftsOrder: false,
      omitsBuiltInLinks: false,
      needsAccountId: false,
    },
    tokens: new Map(),
    tables,
    files: foundation.files,
    now,
    records: {
      list: (name) => [...shelf(name).rows.values()],
      get: (name, id) => shelf(name).rows.get(id),
      add: (name, values) => put(name, shelf(name).newId(), values),
      edit: (name, id, values) => {
        const row = shelf(name).rows.get(id);
        if (!row) throw new Error(`The sandbox has no ${name} record with the id ${id}.`);
        return put(name, id, { ...row.values, ...values });
      },
      delete: (name, id) => shelf(name).delete(id),
    },
    mappings: {
      list: () => [...mappings.rows.values()],
      add: (draft) => putMapping({ ...draft, mappingId: mappings.newId(), createdAt: timestamp() }),
      put: putMapping,
      delete: mappings.delete,
    },
  };
}
