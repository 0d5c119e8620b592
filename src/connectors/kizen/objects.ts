import { z } from 'zod';
import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { ifAvailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { toText } from '../wire-values.ts';
import { documentSupport } from './documents.ts';
import { fieldRow, idOfField, inOrder, toField, toOptions, type FieldRow } from './fields.ts';
import { readAllPages, readList } from './paging.ts';
import { anyRow } from './resource.ts';

export const objectRow = z.looseObject({ id: z.string(), name: z.string() });
type ObjectRow = z.infer<typeof objectRow>;

export const CONTACTS = 'client_client';

const SYSTEM_FIELDS = ['created', 'updated', 'display_name'];

const WEB_APPS = new Map([
  ['app.go.kizen.com', 'https://go.kizen.com'],
  ['app.fmo.kizen.com', 'https://fmo.kizen.com'],
  ['staging.kizen.com', 'https://v2.staging.kizen.com'],
  ['integration.kizen.dev', 'https://v2.integration.kizen.dev'],
]);

export function objectTitle(object: ObjectRow): string {
  return toText(object.object_name) ?? object.name;
}

export async function describeObject(
  http: HttpClient,
  object: ObjectRow,
  apiUrl: string,
): Promise<Collection> {
  const [rows, categories] = await Promise.all([
    readList(http, { path: path`/custom-objects/${object.id}/fields` }, fieldRow),
    ifAvailable(
      readList(http, { path: path`/custom-objects/${object.id}/categories` }, anyRow),
      [],
    ),
  ]);
  const groups = inOrder(categories);
  const rank = (row: FieldRow): number => {
    const index = groups.findIndex(({ id }) => id === row.category);
    return index < 0 ? groups.length : index;
  };
  const fields = await Promise.all(
    inOrder(rows)
      .sort((a, b) => rank(a) - rank(b))
      .map(async (row) => {
        const group = toText(groups[rank(row)]?.name);
        return { ...(await describeField(http, object, row)), ...(group && { group }) };
      }),
  );
  const incremental = fields.some(({ name, hidden }) => name === 'updated' && !hidden);
  const webUrl = webUrlOf(object, apiUrl);
  return {
    id: object.id,
    name: object.name,
    title: objectTitle(object),
    singular: toText(object.entity_name) ?? objectTitle(object),
    fields,
    titleFields: titleFieldsOf(object, fields),
    incremental,
    listsThin: incremental,
    can: { create: true, update: true, delete: true },
    ...documentSupport(inOrder(rows)),
    ...(webUrl && { webUrl }),
  };
}

async function describeField(http: HttpClient, object: ObjectRow, row: FieldRow): Promise<Field> {
  if (object.object_type === 'pipeline' && row.name === 'stage') {
    const request = { path: path`/pipelines/${object.id}/stages`, query: { ordering: 'order' } };
    const stages = await ifAvailable(readList(http, request, anyRow), null);
    return {
      ...toField(row, 'choice'),
      ...(stages && { options: toOptions(stages) }),
      setAfterCreate: true,
    };
  }
  if (row.field_type === 'dynamictags') {
    const owner = object.name === CONTACTS ? '/client' : path`/pipelines/${object.id}`;
    const request = { path: owner + path`/fields/${row.id}/tags` };
    const tags = await ifAvailable(readAllPages(http, request, anyRow), []);
    return { ...toField(row), options: toOptions(tags) };
  }
  if (SYSTEM_FIELDS.includes(row.name) && row.is_default !== false) {
    return { ...toField({ ...row, is_read_only: true }), system: true };
  }
  return toField(row);
}

function titleFieldsOf(object: ObjectRow, fields: readonly Field[]): string[][] {
  const ways =
    object.name === CONTACTS
      ? [['first_name', 'last_name'], ['email'], ['display_name']]
      : [['name'], ['display_name']];
  return ways
    .map((names) => names.flatMap((name) => idOfField(fields, name) ?? []))
    .filter((ids) => ids.length);
}

export function webAppOf(apiUrl: string): string | undefined {
  return WEB_APPS.get(new URL(apiUrl).host);
}

function webUrlOf(object: ObjectRow, apiUrl: string): string | undefined {
  const webApp = webAppOf(apiUrl);
  const section = object.name === CONTACTS ? '/client' : path`/custom-objects/${object.id}`;
  return webApp && `${webApp}${section}/{id}/details`;
}
