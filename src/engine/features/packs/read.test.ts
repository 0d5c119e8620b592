import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { platforms } from '../../../connectors/registry.ts';
import { packJsonSchemas } from '../../../domain/packs/json-schemas.ts';
import { scratchFolder } from '../../../testing/folders.ts';
import { connectionSettings } from './connection-settings.ts';
import { readPack, shippedPack } from './read.ts';
import { writePackFolder } from './testing/folders.ts';

const RESOURCES = join(import.meta.dirname, '../../../../resources/packs');
const json = (file: string) => JSON.parse(readFileSync(file, 'utf8'));
const read = (files: Record<string, object | string>, identity = {}) =>
  readPack(writePackFolder(scratchFolder(), 'team', files, identity));

test('layers merge as base, parents, child: deeply, last wins, arrays whole', () => {
  const home = scratchFolder();
  const choices = (...values: string[]) => values.map((value) => ({ value }));
  const stage = { caption: 'Phase', help: 'Kept', choices: choices('Lead', 'Won') };
  writePackFolder(
    home,
    'company',
    { 'fields/a.json': { deals: { stage, fit: { hidden: true } } } },
    { icon: 'truck' },
  );
  writePackFolder(
    home,
    'region',
    {
      'fields/a.json': { deals: { stage: { caption: 'Step' } } },
      'settings/a.json': { variables: { followUpDays: { default: '5' } } },
    },
    { inheritFrom: 'company' },
  );
  const files = {
    'fields/a.json': { deals: { stage: { choices: choices('Lost') }, fit: null } },
    'actions/a.json': { '*': { followUp: { visibility: 'button' } } },
  };
  const pack = readPack(writePackFolder(home, 'team', files, { inheritFrom: 'region' }));
  expect(pack.lineage).toEqual(['kizen-base', 'company', 'region', 'team']);
  expect(pack.icon).toBe('truck');
  expect(pack.fields.deals).toEqual({
    stage: { caption: 'Step', help: 'Kept', choices: choices('Lost') },
    fit: null,
  });
  expect(pack.variables.followUpDays).toMatchObject({
    caption: 'Days to a follow-up',
    default: '5',
  });
  expect(pack.actions['*'].followUp).toMatchObject({ visibility: 'button', schedule: {} });
});

test('a loop, a missing parent and a parent for another platform are named', () => {
  const home = scratchFolder();
  const child = (inheritFrom: string) => () =>
    readPack(writePackFolder(home, 'a', {}, { inheritFrom }));
  writePackFolder(home, 'b', {}, { inheritFrom: 'a' });
  expect(child('b')).toThrow(/b.package\.json, line 5: the packs inherit in a loop: a → b → a/);
  expect(child('a')).toThrow('loop: a → a');
  expect(child('gone')).toThrow(/line 5: the parent "gone" is neither/);
  expect(child('comind-base')).toThrow('is for Comind.work, not Kizen');
  expect(child('../b')).toThrow('never a path');
});

test('no link leads outside a pack, or outside the folder that holds its parent', () => {
  const [home, elsewhere] = [scratchFolder(), scratchFolder()];
  const far = writePackFolder(elsewhere, 'far', { 'fields/a.json': {} });
  const file = writePackFolder(home, 'file', { 'fields/a.json': {} });
  symlinkSync(join(far, 'fields/a.json'), join(file, 'fields/b.json'));
  const folder = writePackFolder(home, 'folder');
  symlinkSync(join(far, 'fields'), join(folder, 'fields'));
  symlinkSync(far, join(home, 'far'));
  const child = writePackFolder(home, 'child', {}, { inheritFrom: 'far' });
  for (const dir of [file, folder, child]) expect(() => readPack(dir)).toThrow('leads outside');
});

test.each([
  [
    'fields/a.json',
    '{\n"deals": {\n"x": {"captoin": "X"}}}',
    'a.json, line 3: "captoin" is not a known key',
  ],
  [
    'fields/a.json',
    '{"deals": {\n"x": {"calculate": "1 +"}}}',
    /line 2: .*Expected a value at the end/,
  ],
  ['fields/a.json', '{"deals": {\n"x": {"caption": "${nope}"}}}', 'line 2: no variable "nope"'],
  ['fields/a.json', '{"deals": {\n"x": {"declare": "text"}}}', 'line 2: Kizen describes its own'],
  ['settings/a.json', '{"variables": {\n"show rates": {}}}', /line 2: .*such as showRates/],
  ['actions/a.json', '{"*": {"a": {\n"visibility": "Menu"}}}', /line 2: .*one of: button, menu/],
  ['fields/index.ts', 'export default []', 'is code'],
  ['fields/a.json.txt', '{}', 'would not be read'],
  ['fields/a.json', ' '.repeat(1_100_000), 'at most 100 files and 1 MB'],
  ['actions/a.json', '{"deals": {\n"win": {"caption": "Win"}}}', 'line 2: win needs either'],
  ['views/a.json', '{"lists": {\n"all": {}}}', 'line 2: all needs a "collection"'],
  ['views/a.json', `{"lists": {"a": {\n"where": "a = 'b'"}}}`, /line 2: .*straight double quotes/],
  ['actions/a.json', '{"*": {"a": {\n"precondition": "a = \\"b"}}}', /line 2: .*never closed/],
  ['actions/a.json', '{"*": {"a": {"schedule": {\n"at": "9am"}}}}', 'line 2: "9am" is not a time'],
  ['actions/a.json', '{"*": {"a": {"schedule": {\n"inDays": "two"}}}}', 'line 2: "two" is not'],
  ['settings/a.json', '{"workspace": {"mirrorFilters": {\n"deals": "a ~ 1"}}}', 'line 2: At char'],
  ['settings/a.json', '{\n"url": "http://crm.example.com"}', /line 2: .*https/i],
  ['settings/a.json', '{"connection": {\n"types": "A"}}', 'line 2: Kizen has no setting "types"'],
  [
    'package.json',
    '{"satchelPack": {\n"platform": "x", "alias": "a"}}',
    'line 2: Satchel does not know',
  ],
])('a mistake in %s names its place and cause (%#)', (name, text, cause) => {
  expect(() => read({ [name]: text })).toThrow(cause);
});

test.each([
  [{ requestsPerMinute: 900 }, 'line 3: requestsPerMinute takes a whole number from 1 to 720'],
  [{ tokenUrl: 'auth.example.com' }, /line 3: .*must start with https/],
])("a connector's setting is checked as it is read: %j", (connection, cause) => {
  const files = { 'settings/a.json': { connection } };
  expect(() => read(files, { platform: 'teambridge' })).toThrow(cause);
});

test.each([
  { secrets: { token: 'hunter2' } },
  { secrets: { token: { value: 'hunter2' } } },
  { secrets: { token: { default: 'hunter2' } } },
  { connection: { apiKey: 'hunter2' } },
  { variables: { APIKEY: { default: 'hunter2' } } },
  { secrets: { token: {} }, variables: { token: { default: 'hunter2' } } },
])('a secret with a value is refused, and not repeated: %j', (settings) => {
  const attempt = () => read({ 'settings/a.json': settings });
  expect(attempt).toThrow(/line \d+: .*never holds its value/);
  expect(attempt).not.toThrow('hunter2');
});

test('a key called __proto__ changes no other object', () => {
  read({ 'fields/a.json': '{"__proto__": {"x": {"caption": "X"}}}' });
  expect(({} as { x?: unknown }).x).toBeUndefined();
});

const CLEAN = '{\n  "deals": {\n    "fit": { "caption": "Größe 尺寸" }\n  }\n}\n';
test.each(
  Object.entries({
    'a byte-order mark': `\uFEFF${CLEAN}`,
    'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
    'UTF-16, big end first': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    'comments and trailing commas': `// Ours\n${CLEAN.replace('" }', '", /* why */ },')}`,
  }),
)('a file saved with %s reads like a clean one', (_, saved) => {
  const pack = read({ 'fields/a.json': saved, 'fields/._a.json': '\0', 'fields/Thumbs.db': '\0' });
  expect(pack).toEqual(read({ 'fields/a.json': CLEAN }));
  expect(pack.fields.deals.fit.caption).toBe('Größe 尺寸');
});

test('declared fields join the setting, and replace one of the same name', () => {
  const files = {
    'settings/a.json': { connection: { types: 'Fee', fields: 'Fee.Sum: number; Fee.Due: date' } },
    'fields/a.json': { Fee: { Sum: { declare: 'money(USD)' } } },
  };
  expect(connectionSettings(read(files, { platform: 'qaction' }))).toEqual({
    types: 'Fee',
    fields: 'Fee.Sum: money(USD); Fee.Due: date',
  });
});

test('the bundled packs are those in resources, with a base for every platform', () => {
  const aliases = readdirSync(RESOURCES).filter((name) => name !== 'schema');
  expect(aliases).toEqual(expect.arrayContaining(platforms.map(({ id }) => `${id}-base`)));
  for (const alias of aliases) expect(shippedPack(alias)).toEqual(readPack(join(RESOURCES, alias)));
});

test('the published JSON Schema is current, and the shipped files meet it', () => {
  const ajv = new Ajv({ strict: false });
  for (const [name, schema] of Object.entries(packJsonSchemas())) {
    const hint = 'Run: node scripts/run.mjs scripts/pack-schemas.ts';
    expect(json(join(RESOURCES, 'schema', name)), hint).toEqual(schema);
    ajv.addSchema(schema, name);
  }
  for (const file of readdirSync(RESOURCES, { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith('.json') || file.startsWith('schema')) continue;
    const kind = basename(file) === 'package.json' ? 'package' : basename(dirname(file));
    expect(ajv.validate(`${kind}.json`, json(join(RESOURCES, file))), file).toBe(true);
  }
  expect(ajv.validate('fields.json', { deals: { fit: { hidden: 'yes' } } })).toBe(false);
});
