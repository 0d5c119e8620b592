import { namedUuid } from '../kit/random.ts';
import type { Foundation } from '../kit/sandbox.ts';
import { openShelf } from '../kit/shelf.ts';
import type { State } from '../kit/state.ts';
import { withOffset } from './dates.ts';
import {
  MODIFIED,
  TYPES,
  USUAL_BEHAVIOUR,
  type Behaviour,
  type StoredObject,
  type Task,
  type TypeName,
  type Values,
} from './model.ts';
import { seedObjects, seedTasks } from './seed.ts';

/** Values are stored unchecked, so tests can plant odd ones. */
export interface Objects {
  readonly list: (type: TypeName) => StoredObject[];
  readonly get: (type: TypeName, id: string) => StoredObject | undefined;
  readonly add: (type: TypeName, values: Values) => StoredObject;
  /** `null` clears a field. */
  readonly edit: (type: TypeName, id: string, values: Values) => StoredObject;
  readonly delete: (type: TypeName, id: string) => void;
}

export interface Inbox {
  readonly list: () => Task[];
  readonly add: (fields: Values) => Task;
  readonly put: (task: Task) => void;
  /** The task leaves the inbox. */
  readonly finish: (id: string) => void;
}

export interface Installation {
  readonly secrets: Readonly<Record<'apiKey' | 'clientId', string>>;
  readonly behaviour: Behaviour;
  readonly objects: Objects;
  readonly inbox: Inbox;
  readonly files: Foundation['files'];
  /** Ids of objects that the user may no longer see. */
  readonly restricted: Set<string>;
  /** When each live token was issued. */
  readonly tokens: Map<string, number>;
  readonly now: () => number;
  readonly maxPageSize: number;
}

interface Rows<T> {
  readonly all: ReadonlyMap<string, T>;
  readonly put: (id: string, row: T | null) => void;
  readonly newId: () => string;
}

function openRows<T extends { readonly id: string }>(
  state: State,
  name: string,
  seeded: readonly T[],
): Rows<T> {
  const { rows, written, save } = openShelf(
    state,
    name,
    seeded.map((row) => [row.id, row] as const),
  );
  return { all: rows, put: save, newId: () => namedUuid('qaction', name, written()) };
}

export function openInstallation(
  { origin, state, files, now }: Foundation,
  maxPageSize = 200,
): Installation {
  const objects = openRows(state, 'objects', seedObjects(origin));
  const tasks = openRows(state, 'tasks', seedTasks(origin));
  const get: Objects['get'] = (type, id) => {
    const object = objects.all.get(id);
    return object?.type === type ? object : undefined;
  };
  const existing = (type: TypeName, id: string): StoredObject => {
    const object = get(type, id);
    if (!object) throw new Error(`The sandbox has no ${type} with the id ${id}.`);
    return object;
  };
  const save = ({ id, type, values }: StoredObject, changes: Values): StoredObject => {
    const stamp = MODIFIED in TYPES[type].fields && { [MODIFIED]: withOffset(now()) };
    const entries = Object.entries<unknown>({ ...values, ...stamp, ...changes });
    const saved = { id, type, values: Object.fromEntries(entries.filter(([, v]) => v !== null)) };
    objects.put(id, saved);
    return saved;
  };
  return {
    secrets: {
      apiKey: namedUuid('qaction', 'key', origin.seed),
      clientId: namedUuid('qaction', 'client', origin.seed),
    },
    behaviour: { ...USUAL_BEHAVIOUR },
    files,
    restricted: new Set(),
    tokens: new Map(),
    now,
    maxPageSize,
    objects: {
      get,
      list: (type) => [...objects.all.values()].filter((object) => object.type === type),
      add: (type, values) => save({ id: objects.newId(), type, values: {} }, values),
      edit: (type, id, values) => save(existing(type, id), values),
      delete: (type, id) => objects.put(existing(type, id).id, null),
    },
    inbox: {
      list: () => [...tasks.all.values()],
      add: (fields) => {
        const task = { ...fields, id: tasks.newId() };
        tasks.put(task.id, task);
        return task;
      },
      put: (task) => tasks.put(task.id, task),
      finish: (id) => tasks.put(id, null),
    },
  };
}
