import type { ActivityType, Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import type { Value, Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import { orElse } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import {
  decodeValue,
  filledValues,
  fingerprintOf,
  refusal,
  toInstant,
  toText,
} from '../wire-values.ts';
import { decodeField, toLinks, toNamedRefs } from './decode.ts';
import { inOrder, objectAt, toField, type FieldRow } from './fields.ts';
import { pageNumber, readPage } from './paging.ts';
import { anyRow, isRow, type Resource, type Row } from './resource.ts';
import { fixedField, typeField } from './scheduled-collection.ts';

const ID_PREFIX = 'logged:';

export function loggedId(type: ActivityType): string {
  return ID_PREFIX + type.id;
}

export function loggedTypeId({ id }: Collection): string | null {
  return id.startsWith(ID_PREFIX) ? id.slice(ID_PREFIX.length) : null;
}

/** One collection per type, because Kizen lists them only by type and each has its own fields. */
export function loggedCollection(
  type: ActivityType,
  rows: readonly FieldRow[],
  editable: boolean,
): Collection {
  const fields = [
    typeField([type]),
    fixedField('logged_at', { label: 'Logged', type: 'datetime' }),
    fixedField('logged_by', { label: 'Logged by', type: 'person' }),
    fixedField('notes', { label: 'Notes', type: 'html' }),
    fixedField('links', { label: 'Linked records', type: 'link', multiple: true }),
    ...inOrder(rows.filter((row) => !isNotes(row))).map(toOwnField),
  ];
  return {
    id: loggedId(type),
    name: `logged_${type.name}`,
    title: type.label,
    singular: type.label,
    auxiliary: true,
    fields: fields.map((field) => ({ ...field, readOnly: true })),
    titleFields: [['type']],
    event: {
      kind: 'logged',
      at: 'logged_at',
      links: ['links'],
      type: 'type',
      types: [type],
      note: 'notes',
      assignee: 'logged_by',
    },
    recheckStubs: editable,
    can: { create: false, update: false, delete: false },
  };
}

function isNotes(row: Row): boolean {
  return row.name === 'notes' && row.field_type === 'wysiwyg';
}

/** A field that belongs to a linked record has that record's field's type. */
function toOwnField(row: FieldRow): Field {
  const linkedType = toText(objectAt(row, 'custom_object_field').field_type);
  return toField({ ...row, field_type: linkedType ?? row.field_type, is_read_only: true });
}

export function loggedActivities(
  http: HttpClient,
  collection: Collection,
  typeId: string,
): Resource {
  async function list({ token }: PageRequest): Promise<Page> {
    const page = pageNumber(token);
    const route = path`/activities/${typeId}/responses`;
    const request = { method: 'POST', path: route, body: {} } as const;
    const { rows, total, hasMore, serverTime } = await readPage(http, request, anyRow, page);
    return {
      rows: rows.map((row) => ({ id: row.id, fingerprint: fingerprintOf(row) })),
      total,
      next: hasMore ? String(page + 1) : null,
      serverTime,
    };
  }

  async function read(id: string): Promise<RemoteRecord | null> {
    const shape = anyRow.refine((row) => 'logged_at' in row);
    const request = { path: path`/activities/logged/${id}` };
    const reply = await orElse(http.read(request, shape), ['not-found'], null);
    return reply && { id: reply.body.id, values: valuesOf(collection, reply.body) };
  }

  const readOnly = (): Promise<never> =>
    Promise.reject(refusal('Logged activities can be added and changed only in Kizen itself.'));

  return {
    list,
    read,
    create: readOnly,
    update: readOnly,
    delete: readOnly,
    findCandidates: () => Promise.resolve(null),
  };
}

function valuesOf(collection: Collection, row: Row): Values {
  const cells = Array.isArray(row.fields) ? row.fields.filter(isRow) : [];
  const values: Record<string, Value | undefined> = {
    type: decodeValue(row.activity_object, toNamedRefs),
    logged_at: decodeValue(row.logged_at, toInstant),
    logged_by: decodeValue(row.logged_by, toNamedRefs),
    notes: decodeValue(row.notes ?? cells.find(isNotes)?.value, toText),
    links: decodeValue(row.associated_entities, toLinks),
  };
  for (const cell of cells.filter((item) => !isNotes(item))) {
    const field = collection.fields.find(({ id }) => id === cell.id);
    values[cell.id] = field
      ? decodeField(field, cell.value)
      : decodeValue(cell.value, (raw) => ({ raw }));
  }
  return filledValues(values);
}
