import type { ActivityType, Collection } from '../../domain/collections.ts';
import type { LoggingForm } from '../../domain/logged-activities/form.ts';
import type { Value, Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord, Stub } from '../connector.ts';
import { ifAvailable, orElse } from '../failures.ts';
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
import { inOrder, type FieldRow } from './fields.ts';
import { fixedField, typeField } from './fixed-fields.ts';
import { filesNeeded, logBody, mayBeLoggedActivity } from './log-activity.ts';
import { describeLoggingFields, isNotes, NOTES } from './log-form.ts';
import { pageAt, readAllPages, readPage } from './paging.ts';
import { anyRow, isRow, type Resource, type Row } from './resource.ts';
import { SCHEDULED_ID } from './scheduled-collection.ts';

const ID_PREFIX = 'logged:';

/** What Kizen says of one activity type. */
export interface TypeDetails {
  readonly type: ActivityType;
  readonly detail: Row;
  readonly rows: readonly FieldRow[];
}

export function loggedId(type: Pick<ActivityType, 'id'>): string {
  return ID_PREFIX + type.id;
}

export function loggedTypeId({ id }: Pick<Collection, 'id'>): string | null {
  return id.startsWith(ID_PREFIX) ? id.slice(ID_PREFIX.length) : null;
}

/** One collection per type, because Kizen lists them only by type and each has its own fields. */
export function loggedCollection(
  { type, detail, rows }: TypeDetails,
  objects: readonly Collection[],
  sending: Pick<LoggingForm, 'held' | 'webUrl'>,
): Collection {
  const own = describeLoggingFields(inOrder(rows), detail, objects);
  const fields = [
    typeField([type]),
    fixedField('logged_at', { label: 'Logged', type: 'datetime' }),
    fixedField('logged_by', { label: 'Logged by', type: 'person' }),
    NOTES,
    fixedField('links', { label: 'Linked records', type: 'link', multiple: true }),
    fixedField('completes', {
      label: 'Scheduled activity',
      type: 'link',
      target: SCHEDULED_ID,
      hidden: true,
    }),
    ...own.fields,
  ];
  return {
    id: loggedId(type),
    name: `logged_${type.name}`,
    title: type.label,
    singular: type.label,
    auxiliary: true,
    fields: fields.map((field) => ({ ...field, createOnly: true })),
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
    logForm: {
      ...sending,
      description: toText(detail.description),
      fields: own.specs,
      showNoteWhen: own.showNoteWhen,
      filesNeeded: filesNeeded(rows),
      completes: 'completes',
    },
    actsOn: 'links',
    recheckStubs: detail.is_editable === true,
    // A report has its own way in, which applies the form's rules.
    can: { create: false, update: false, delete: false },
  };
}

export async function readLoggedRow(http: HttpClient, id: string): Promise<Row | null> {
  const shape = anyRow.refine((row) => 'logged_at' in row);
  const request = { path: path`/activities/logged/${id}` };
  return (await orElse(http.read(request, shape), ['not-found'], null))?.body ?? null;
}

export function loggedActivities(
  http: HttpClient,
  collection: Collection,
  typeId: string,
): Resource {
  const route = path`/activities/${typeId}`;
  const listing = { method: 'POST', path: `${route}/responses`, body: {} } as const;

  async function list(request: PageRequest): Promise<Page> {
    const page = pageAt(request);
    const sized = { ...listing, query: { page_size: page.size } };
    const { rows, total, hasMore, serverTime } = await readPage(http, sized, anyRow, page.number);
    return {
      rows: rows.map((row) => toStub(row, typeId, collection)),
      total,
      next: hasMore ? page.next(rows.length) : null,
      serverTime,
    };
  }

  async function read(id: string): Promise<RemoteRecord | null> {
    const row = await readLoggedRow(http, id);
    return row && { id: row.id, values: valuesOf(collection, row) };
  }

  async function create(values: Values): Promise<string> {
    if (collection.logForm?.held) throw refusal('This connection does not send logged activities.');
    const body = logBody(collection, values);
    const labels = {
      related_objects: 'Linked records',
      scheduled_activity_id: 'Scheduled activity',
    };
    const request = { method: 'POST', path: `${route}/log-activity`, body, labels } as const;
    return (await http.write(request, anyRow)).id;
  }

  async function findCandidates(values: Values): Promise<RemoteRecord[] | null> {
    const rows = await ifAvailable(readAllPages(http, listing, anyRow), null);
    if (!rows) return null;
    const likely = rows.filter((row) => mayBeLoggedActivity(row, values));
    const found = await Promise.all(likely.map(({ id }) => read(id)));
    return found.filter((record) => record !== null);
  }

  const readOnly = (): Promise<never> =>
    Promise.reject(refusal('Logged activities can be changed only in Kizen itself.'));

  return {
    list,
    read,
    create,
    update: readOnly,
    delete: readOnly,
    findCandidates,
  };
}

/** A listed row says when, who and for whom. Notes and answers come only with a read by id. */
function toStub(row: Row, typeId: string, collection: Collection): Stub {
  const { id, logged_at, logged_by, associated_entities } = row;
  const activity_object = { id: typeId, name: collection.title };
  const listed = { id, logged_at, logged_by, associated_entities, activity_object };
  const canShow = toInstant(logged_at) !== undefined && Array.isArray(associated_entities);
  const stub = { id, fingerprint: fingerprintOf(row) };
  return canShow ? { ...stub, preview: valuesOf(collection, listed) } : stub;
}

function valuesOf(collection: Collection, row: Row): Values {
  const cells = Array.isArray(row.fields) ? row.fields.filter(isRow) : [];
  const values: Record<string, Value | undefined> = {
    type: decodeValue(row.activity_object, toNamedRefs),
    logged_at: decodeValue(row.logged_at, toInstant),
    logged_by: decodeValue(row.logged_by, toNamedRefs),
    notes: decodeValue(row.notes ?? cells.find(isNotes)?.value, toText),
    links: decodeValue(row.associated_entities, toLinks),
    completes: decodeValue(row.scheduled_activity_id, toNamedRefs),
  };
  for (const cell of cells.filter((item) => !isNotes(item))) {
    const field = collection.fields.find(({ id }) => id === cell.id);
    values[cell.id] = field
      ? decodeField(field, cell.value)
      : decodeValue(cell.value, (raw) => ({ raw }));
  }
  return filledValues(values);
}
