import { namedUuid } from '../kit/random.ts';
import type { Foundation } from '../kit/sandbox.ts';
import { openShelf } from '../kit/shelf.ts';
import type { Cells, CollectionName, Mapping, Row } from './model.ts';
import { seedAgency } from './seed.ts';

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

export function openAgency(foundation: Foundation): Agency {
  const { origin, now } = foundation;
  const seed = seedAgency(origin);
  const shelves = Object.fromEntries(
    Object.entries(seed.rows).map(([name, rows]) => [
      name,
      openRows(
        foundation,
        name,
        rows.map((row) => [row.id, row]),
      ),
    ]),
  ) as Record<CollectionName, Shelf<Row>>;
  const mappings = openRows(
    foundation,
    'mappings',
    seed.mappings.map((each) => [each.mappingId, each]),
  );
  const timestamp = (): string => new Date(now()).toISOString();
  const put = (name: CollectionName, id: string, values: Cells): Row =>
    shelves[name].put(id, {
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
    files: foundation.files,
    now,
    records: {
      list: (name) => [...shelves[name].rows.values()],
      get: (name, id) => shelves[name].rows.get(id),
      add: (name, values) => put(name, shelves[name].newId(), values),
      edit: (name, id, values) => {
        const row = shelves[name].rows.get(id);
        if (!row) throw new Error(`The sandbox has no ${name} record with the id ${id}.`);
        return put(name, id, { ...row.values, ...values });
      },
      delete: (name, id) => shelves[name].delete(id),
    },
    mappings: {
      list: () => [...mappings.rows.values()],
      add: (draft) => putMapping({ ...draft, mappingId: mappings.newId(), createdAt: timestamp() }),
      put: putMapping,
      delete: mappings.delete,
    },
  };
}
