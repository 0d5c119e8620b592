import { expect, test } from 'vitest';
import type { Field } from '../fields.ts';
import type { Changes, Ref, Values } from '../values.ts';
import { holds } from './conditions.ts';
import type { LoggingField, ShowCondition } from './form.ts';
import {
  linkedEdits,
  loggingProblems,
  onePerCollection,
  loggedActivityValues,
  shownFields,
} from './rules.ts';

const mill = { id: 'mill', collection: 'sites' };
const barn = { id: 'barn', collection: 'sites' };
const onSite = (more = {}) => ({ collectionId: 'sites', fieldId: 'site.city', ...more });
const viewer = { zone: 'America/Denver', personId: 'me' };
const fieldOf = (id: string, type: Field['type'] = 'text') => ({ id, name: id, label: id, type });
const when = (fieldId: string, value: string): ShowCondition => ({
  fieldId,
  test: 'equals',
  operands: [value],
});

function form(
  fields: LoggingField[],
  { links = [] as Ref[], entered = {} as Changes, seen = {} as Changes, type = {} } = {},
  records: Record<string, Values> = { mill: { 'site.city': 'Reno' }, barn: {} },
) {
  const types = [{ id: 'visit', name: 'visit', label: 'Visit', ...type }];
  const collection = {
    id: 'visits',
    name: 'visits',
    title: 'Visit',
    singular: 'Visit',
    fields: [
      fieldOf('by'),
      ...fields.map(({ id }) => fieldOf(id, id === 'count' ? 'integer' : 'text')),
    ],
    titleFields: [],
    can: { create: false, update: false, delete: false },
    event: { kind: 'logged' as const, at: 'at', links: ['links'], assignee: 'by', types },
    logForm: { fields, completes: 'completes', held: false },
  };
  const context = { collection, records, singulars: { sites: 'Site' }, ...viewer };
  const draft = { links, entered, seen };
  return {
    shown: Object.fromEntries(
      shownFields(context, draft).map(({ field, value }) => [field.id, value]),
    ),
    problems: loggingProblems(context, draft).map(({ message }) => message),
    values: () => loggedActivityValues(context, draft),
    edits: () => linkedEdits(context, draft),
  };
}

const city = [{ id: 'city', linked: onSite() }];

test('a system field is neither offered nor taken from the draft', () => {
  const { shown, values } = form([], { entered: { by: 'someone else' } });
  expect([shown, values()]).toEqual([{}, {}]);
});

test('an activity field stays on the report and changes no record', () => {
  const { values, edits } = form([{ id: 'mood' }], { links: [mill], entered: { mood: ' good ' } });
  expect([values(), edits()]).toEqual([{ mood: 'good' }, []]);
});

test('a value must suit its field', () => {
  expect(form([{ id: 'count' }], { entered: { count: 'ten' } }).problems).toEqual([
    'count takes a number.',
  ]);
});

test('a linked field appears, prefilled, once its record is chosen', () => {
  expect(form(city).shown).toEqual({});
  expect(form(city, { links: [mill] }).shown).toEqual({ city: 'Reno' });
});

test('an untouched prefill is not written back, nor is one that was typed again', () => {
  expect(form(city, { links: [mill] }).edits()).toEqual([]);
  const retyped = { entered: { 'mill/city': 'Elko ' }, seen: { 'mill/city': 'Elko' } };
  expect(form(city, { links: [mill], ...retyped }).edits()).toEqual([]);
});

test('a change starts from the prefill that the user saw', () => {
  const typed = { entered: { 'mill/city': 'Ely' }, seen: { 'mill/city': 'Elko' } };
  expect(form(city, { links: [mill], ...typed }).edits()).toEqual([
    { record: mill, changes: { 'site.city': 'Ely' }, seen: { 'site.city': 'Elko' } },
  ]);
});

test('clearing a prefill is a deliberate, valid change', () => {
  const { shown, problems, edits } = form(city, { links: [mill], entered: { 'mill/city': null } });
  expect([shown, problems]).toEqual([{ city: null }, []]);
  expect(edits()).toMatchObject([{ changes: { 'site.city': null } }]);
});

test('what was typed for one record does not carry over to another', () => {
  const { shown, edits } = form(city, { links: [barn], entered: { 'mill/city': 'Ely' } });
  expect([shown, edits()]).toEqual([{ city: null }, []]);
});

test('the Required switch holds even with no record chosen', () => {
  const fields = [{ id: 'city', required: true, linked: onSite() }];
  expect(form(fields).problems).toEqual(['city is required, so link the site it belongs to.']);
  expect(form(fields, { links: [barn] }).problems).toEqual(['city is required.']);
  expect(form(fields, { links: [mill] }).problems).toEqual([]);
});

test('an Informational field is shown and never written', () => {
  const fields = [{ id: 'city', informational: true, linked: onSite() }];
  const { shown, values, edits } = form(fields, { links: [mill], entered: { 'mill/city': 'Ely' } });
  expect([shown, values(), edits()]).toEqual([{ city: 'Reno' }, {}, []]);
});

test("a record's own required field is required only while the record is linked", () => {
  const fields = [{ id: 'city', linked: onSite({ required: true }) }];
  expect(form(fields).problems).toEqual([]);
  expect(form(fields, { links: [mill], entered: { 'mill/city': null } }).problems).toEqual([
    'city is required.',
  ]);
});

test.each([
  ['all', { a: 'x', b: 'y' }, true],
  ['all', { a: 'x' }, false],
  ['any', { b: 'y' }, true],
  ['any', {}, false],
] as const)('a rule on %s conditions, with %o, shows its field: %s', (match, entered, isShown) => {
  const showWhen = { match, conditions: [when('a', 'x'), when('b', 'y')] };
  expect('c' in form([{ id: 'a' }, { id: 'b' }, { id: 'c', showWhen }], { entered }).shown).toBe(
    isShown,
  );
});

const chain: LoggingField[] = [
  { id: 'a' },
  { id: 'b', required: true, showWhen: { match: 'all', conditions: [when('a', 'x')] } },
  { id: 'c', showWhen: { match: 'all', conditions: [when('b', 'y')] } },
];

test('a hidden field is not required', () => {
  expect(form(chain).problems).toEqual([]);
  expect(form(chain, { entered: { a: 'x' } }).problems).toEqual(['b is required.']);
});

test("a hidden field's value is not kept, and shows no other field", () => {
  expect(form(chain, { entered: { a: 'no', b: 'y', c: 'z' } }).values()).toEqual({ a: 'no' });
});

test('rules that depend on each other end', () => {
  const ring = [
    { id: 'a', showWhen: { match: 'all' as const, conditions: [when('b', 'y')] } },
    ...chain.slice(1, 2),
  ];
  expect(form(ring).shown).toEqual({});
});

test('a report links one record of each kind', () => {
  expect(form([], { links: [mill, barn] }).problems).toEqual(['Only one site can be linked.']);
  expect(onePerCollection([mill, barn])).toEqual([barn]);
});

test('a type can demand a link, or refuse one', () => {
  expect(form([], { type: { requiredLinks: ['sites'] } }).problems).toEqual([
    'Visit needs one linked site.',
  ]);
  expect(form([], { links: [mill], type: { linkable: [] } }).problems).toEqual([
    'Visit takes no linked site.',
  ]);
});

const refs = (...ids: string[]) => ids.map((id) => ({ id }));
const usd = (amount: number) => ({ amount, currency: 'USD' });

// prettier-ignore
test.each([
  ['text', 'blank', [], ' ', 'a'],
  ['html', 'blank', [], '<p></p>', '<p>a</p>'],
  ['integer', 'blank', [], null, 0],
  ['text', 'equals', ['Reno'], 'reno', 'Renoir'],
  ['text', 'contains', ['EN'], 'Reno', 'Ely'],
  ['text', 'starts', ['re'], 'Reno', 'Mare'],
  ['text', 'ends', ['re'], 'Mare', 'Reno'],
  ['boolean', 'equals', ['true'], true, null],
  ['boolean', 'equals', ['false'], null, true],
  ['number', 'equals', ['10.0'], 10, 1],
  ['number', 'equals', ['0'], 0, null],
  ['integer', 'below', ['10'], 9, 10],
  ['integer', 'below', ['10'], -1, null],
  ['integer', 'at-most', ['10'], 10, 11],
  ['integer', 'above', ['9'], 10, 9],
  ['money', 'at-least', ['100'], usd(100), usd(99.5)],
  ['number', 'between', ['2', '10'], 10, 11],
  ['date', 'equals', ['2026-3-9'], '2026-03-09', '2026-09-03'],
  ['date', 'above', ['2026-3-9'], '2026-10-01', '2026-03-09'],
  ['date', 'between', ['2026-3-9', '2026-4-1'], '2026-04-01', '2026-03-08'],
  ['date', 'month', ['3'], '2026-03-31', '2026-04-01'],
  ['datetime', 'at-most', ['2026-3-9'], '2026-03-10T05:00:00.000Z', '2026-03-10T07:00:00.000Z'],
  ['datetime', 'above', ['2026-03-09T18:00:00.000Z'], '2026-03-09T12:01', '2026-03-09T11:59'],
  ['choice', 'has-any', ['a', 'b'], refs('b'), refs('c')],
  ['choice', 'has-all', ['a', 'b'], refs('b', 'c', 'a'), refs('a')],
  ['person', 'is-me', [], refs('me'), refs('you')],
] as const)('%s %s %j', (type, name, operands, passing, failing) => {
  const results = [false, true].flatMap((negated) =>
    [passing, failing].map((value) =>
      holds({ fieldId: 'f', test: name, operands, negated }, fieldOf('f', type), value, viewer),
    ),
  );
  expect(results).toEqual([true, false, false, true]);
});
