import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { expect, test } from 'vitest';
import { joinParts } from '../../domain/fields.ts';
import type { LoggedRequest } from '../../sandbox/kit/intercept.ts';
import { fieldId } from '../../sandbox/teambridge/model.ts';
import { MAPPINGS } from './mappings.ts';
import { connected } from './testing/connected.ts';

const SPEC_PATH = process.env.TEAMBRIDGE_OPENAPI;

/** Where the live service is known to differ from the file, or the file only says so in prose. */
const EXCEPTIONS = {
  token: 'The token request is JSON with an audience. The file gives only its address.',
  clear: 'A value is cleared with null. The file allows only strings.',
  filter: 'A filter is a {fieldId}_{op} parameter, which the file does not declare.',
  account: 'X-Account-Id picks the account. The file does not declare it.',
};

interface Content {
  content?: Record<string, { schema: object } | undefined>;
}
interface Operation {
  parameters?: { name: string; in: string; required?: boolean; schema: object }[];
  requestBody?: Content;
  responses: Record<string, Content | undefined>;
}
interface Spec {
  paths: Record<string, Record<string, Operation | undefined>>;
  components: object;
}

function openChecker(file: string) {
  const { paths, components } = JSON.parse(readFileSync(file, 'utf8')) as Spec;
  const [exact, fromText] = [false, true].map((coerceTypes) =>
    formats.default(new Ajv2020({ strict: false, coerceTypes })),
  );
  const compiled = new Map<object, ReturnType<typeof exact.compile>>();
  const excepted = new Set<string>();
  const called = new Set<string>();

  function errorsIn(schema: object | undefined, value: unknown, ajv = exact): string[] {
    if (!schema) return [];
    const validate = compiled.get(schema) ?? ajv.compile({ ...schema, components });
    compiled.set(schema, validate);
    return validate(value) ? [] : [ajv.errorsText(validate.errors)];
  }

  function withoutNulls(body: unknown): unknown {
    const entries = Object.entries((body as { data?: object } | undefined)?.data ?? {});
    if (entries.every(([, value]) => value !== null)) return body;
    excepted.add(EXCEPTIONS.clear);
    return { data: Object.fromEntries(entries.filter(([, value]) => value !== null)) };
  }

  function partErrors(schema: object | undefined, form: unknown): string[] {
    return schema && !form ? ['not multipart'] : errorsIn(schema, form);
  }

  function check(
    { method, path, query, body, headers, status }: LoggedRequest,
    reply: string,
    form?: Record<string, unknown>,
  ): string[] {
    if (path === '/oauth/token') {
      excepted.add(EXCEPTIONS.token);
      return [];
    }
    if (headers['x-account-id']) excepted.add(EXCEPTIONS.account);
    const matcher = (route: string) =>
      new RegExp(`^${route.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`);
    const route = Object.keys(paths).find((each) => matcher(each).test(path));
    const operation = route && paths[route][method.toLowerCase()];
    if (!operation) return ['no such operation'];
    called.add(`${method} ${route}`);
    const { parameters = [], requestBody, responses } = operation;
    const given: Record<string, string> = { ...query, ...matcher(route).exec(path)?.groups };
    const undeclared = Object.keys(query).filter((key) =>
      parameters.every(({ name }) => name !== key),
    );
    const strays = undeclared.filter((key) => !/^[\da-f-]{36}_is$/.test(key));
    if (strays.length < undeclared.length) excepted.add(EXCEPTIONS.filter);
    const response = responses[String(status)];
    return [
      ...strays.map((key) => `undeclared ${key}`),
      ...parameters.flatMap(({ name, required, schema }) => {
        if (name in given) return errorsIn(schema, given[name], fromText);
        return required ? [`missing ${name}`] : [];
      }),
      ...(body && !requestBody ? ['undeclared body'] : []),
      ...errorsIn(requestBody?.content?.['application/json']?.schema, withoutNulls(body)),
      ...partErrors(requestBody?.content?.['multipart/form-data']?.schema, form),
      ...(response ? [] : [`undeclared status ${String(status)}`]),
      ...errorsIn(response?.content?.['application/json']?.schema, reply && JSON.parse(reply)),
    ];
  }
  return { check, excepted, called };
}

/** A multipart body's parts, with the JSON one parsed. */
async function partsOf({ headers, body }: LoggedRequest) {
  const type = headers['content-type'] ?? '';
  if (!type.startsWith('multipart/form-data')) return undefined;
  const form = await new Response(body as string, { headers: { 'Content-Type': type } }).formData();
  const parts: Record<string, unknown> = {};
  for (const [name, part] of form) {
    const text = await new Response(part).text();
    parts[name] = name === 'file' ? text : JSON.parse(text);
  }
  return parts;
}

test("requests, and replies in the spec's style, fit the vendor's OpenAPI file", async ({
  skip,
}) => {
  if (!SPEC_PATH) return skip("Set TEAMBRIDGE_OPENAPI to the path of Teambridge's OpenAPI file.");
  const { sandbox, connect, collection } = await connected(100);
  sandbox.behaviour.style = 'spec';
  const exchanges: [LoggedRequest, string][] = [];
  sandbox.intercept(
    {},
    async (request, proceed) =>
      void exchanges.push([request, await (await proceed()).clone().text()]),
  );

  const connector = connect({ accountId: sandbox.accountId });
  await connector.check();
  await connector.describe();
  for (const { key: name } of sandbox.tables.filter(({ type }) => type !== 'document')) {
    const each = collection(name);
    await connector.list(each, { since: null, token: '1' });
    const record = await connector.read(each, sandbox.records.list(name)[1].id);
    if (!record) throw new Error(`${name} has no second record.`);
    const writable = each.fields.filter(({ id, readOnly }) => !readOnly && id in record.values);
    const values = Object.fromEntries(writable.map(({ id }) => [id, record.values[id]]));
    const created = connector.create(each, values);
    await (name === 'Tasks' ? expect(created).rejects.toThrow(/cannot be created/) : created);
    await connector.update(each, record, { ...values, [writable[0].id]: null });
  }
  const me = { id: sandbox.me.id, values: {} };
  for (const ids of [['1'], ['2'], []]) {
    await connector.update(collection('Users'), me, {
      [MAPPINGS.id]: ids.map((id) => joinParts(['crm', 'lead', id])),
    });
  }
  expect(await connector.read(collection('Roles'), me.id)).toBeNull();
  const markerField = fieldId('Site Visits', 'Satchel Marker');
  await connector.findCandidates(
    { ...collection('Site Visits'), markerField },
    { [markerField]: 'mark' },
    { thorough: true },
  );
  const file = { name: 'licence.txt', size: 5, place: null, uploadedAs: null };
  for (const name of ['Users', 'Shifts'] as const) {
    await connector.documents?.upload(
      { collection: collection(name), record: me },
      file,
      new Blob(['valid']),
    );
  }
  const forms = await Promise.all(exchanges.map(([request]) => partsOf(request)));
  expect(forms.filter(Boolean)).toEqual([
    { request: { userId: me.id }, file: 'valid' },
    { file: 'valid' },
  ]);

  const { check, excepted, called } = openChecker(SPEC_PATH);
  const problems = exchanges.flatMap(([request, reply], index) =>
    check(request, reply, forms[index]).map(
      (problem) => `${request.method} ${request.path}: ${problem}`,
    ),
  );
  expect(problems).toEqual([]);
  expect(excepted).toEqual(new Set(Object.values(EXCEPTIONS)));
  // Every operation but the one for time zones.
  expect(called.size).toBe(11);

  const [listing] = exchanges.filter(([{ query }]) => query.size)[0];
  expect(check({ ...listing, query: { page: '0', size: '51' } }, '{"data":{}}')).toHaveLength(2);
});
