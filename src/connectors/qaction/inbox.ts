import { z } from 'zod';
import { NO_FIELD } from '../../domain/activities/activity-mapping.ts';
import type { Collection } from '../../domain/collections.ts';
import { invalidInput } from '../../domain/errors.ts';
import type { Page, RemoteRecord } from '../connector.ts';
import { hasCode, isScreenedOff, isUnavailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { filledValues, isBlank, isObject } from '../wire-values.ts';
import { plainField } from './declarations.ts';
import { readAllPages, type WirePage } from './paging.ts';
import { splitList } from './settings.ts';
import { decodeField } from './values.ts';

export const INBOX: Collection = {
  // No object type may begin with this sign.
  id: '@inbox',
  name: '@inbox',
  title: 'Inbox tasks',
  singular: 'Task',
  fields: [
    plainField('title', 'text'),
    plainField('due', 'datetime'),
    plainField('note', 'longtext'),
    plainField('link', 'link'),
  ].map((field) => ({ ...field, readOnly: true })),
  titleFields: [['title']],
  auxiliary: true,
  transient: true,
  hasTaskDetails: true,
  event: { kind: 'task', at: 'due', links: ['link'], note: 'note' },
  can: { create: false, update: false, delete: false },
};

/** Where to look in a task for each field, best first. Null leaves the inbox out. */
type FieldMap = ReadonlyMap<string, readonly string[]> | null;

const USUAL_PLACES = {
  title: ['name', 'title', 'taskName', 'subject'],
  due: ['dueDate', 'due', 'deadline'],
  note: ['instructions', 'description'],
  link: ['objectId'],
};

export function readFieldMap(setting: string | undefined): FieldMap {
  if (setting === NO_FIELD) return null;
  const map = new Map(Object.entries(USUAL_PLACES));
  for (const entry of splitList(setting, /[,;]/)) {
    const [part = '', place] = splitList(entry, /=/);
    if (!map.has(part) || !place) {
      throw invalidInput(
        `Cannot read "${entry}" in the inbox fields. Write it like due=deadline, for title, due, note or link.`,
      );
    }
    map.set(part, [place]);
  }
  return map;
}

/** A step of a dotted path is a property, or the name of an index value. */
function step(from: unknown, key: string): unknown {
  if (!isObject(from)) return undefined;
  if (Object.hasOwn(from, key)) return from[key];
  const cells = Array.isArray(from.indexValues) ? from.indexValues.filter(isObject) : [];
  return cells.find(({ name }) => name === key)?.value;
}

const task = z.looseObject({ id: z.string().min(1) });

function toRecord(row: z.output<typeof task>, map: NonNullable<FieldMap>): RemoteRecord {
  const values = INBOX.fields.map((field) => {
    const found = map.get(field.id)?.map((place) => place.split('.').reduce<unknown>(step, row));
    return [
      field.id,
      decodeField(
        field,
        found?.find((raw) => !isBlank(raw)),
      ),
    ] as const;
  });
  return { id: row.id, values: filledValues(Object.fromEntries(values)) };
}

/** The whole inbox as one page. A server may have none, or keep it from this user. */
export async function listInbox(
  http: HttpClient,
  map: FieldMap,
): Promise<WirePage<RemoteRecord> & Pick<Page, 'access'>> {
  const empty = { rows: [], total: 0, next: null, serverTime: undefined };
  if (!map) return empty;
  try {
    const page = await readAllPages(http, { path: '/workflow/inbox' }, task);
    return { ...page, rows: page.rows.map((row) => toRecord(row, map)) };
  } catch (error) {
    if (!isUnavailable(error)) throw error;
    const isRefused = isScreenedOff(error) || hasCode(error, 'forbidden');
    return { ...empty, access: isRefused ? 'refused' : 'unproven' };
  }
}
